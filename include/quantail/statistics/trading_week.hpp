#pragma once
#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <ostream>
#include <quantail/series/dates.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace quantail {
namespace detail {

inline constexpr std::chrono::days one_day{1};

// In lower case, as parameters and groups are named.
inline std::string weekday_name(std::chrono::weekday day) {
  constexpr std::array names{"sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"};
  require(day.ok(), "weekday ", day.c_encoding(), " is not a day of the week");
  return names[day.c_encoding()];
}

inline void require_dated_returns(const View& returns) {
  require_sample("returns", returns);
  require<InvalidData>(!returns.dates().empty(), "returns has no dates; calendar effects need a dated Series");
  require<InvalidData>(returns.overlap() == 0, "the returns overlap; calendar effects need one return a day");
}

}  // namespace detail

/// The days of the week on which a market trades. The others are its weekend.
class TradingWeek {
 public:
  /// Every day from `first` to `last`, such as `{Sunday, Thursday}`. Throws InvalidArgument for an invalid day.
  TradingWeek(std::chrono::weekday first, std::chrono::weekday last) : open_(bit(first) | bit(last)) {
    for (auto day = first; day != last; ++day) open_ |= bit(day);
  }

  [[nodiscard]] static TradingWeek monday_to_friday() { return {std::chrono::Monday, std::chrono::Friday}; }
  [[nodiscard]] static TradingWeek saturday_to_wednesday() { return {std::chrono::Saturday, std::chrono::Wednesday}; }

  /// Any set of days. Throws InvalidArgument for none, or an invalid one.
  [[nodiscard]] static TradingWeek of(const std::vector<std::chrono::weekday>& days) {
    detail::require(!days.empty(), "a trading week needs at least one day");
    TradingWeek week(days.front(), days.front());
    for (const auto day : days) week.open_ |= bit(day);
    return week;
  }

  /// The weekdays that occur over half as often as the commonest, so that a stray session is not taken for the rule.
  /// Throws InvalidData for under 14 dates.
  [[nodiscard]] static TradingWeek infer(std::span<const Date> dates) {
    detail::require<InvalidData>(dates.size() >= 14, "there are ", dates.size(),
                                 " dates; at least 14 are needed to infer a trading week");
    std::array<std::size_t, 7> counts{};
    for (const Date date : dates) ++counts[std::chrono::weekday{date}.c_encoding()];
    const std::size_t most = *std::max_element(counts.begin(), counts.end());
    std::vector<std::chrono::weekday> days;
    for (unsigned day = 0; day < 7; ++day)
      if (2 * counts[day] > most) days.emplace_back(day);
    return of(days);
  }

  /// Whether the market trades on that day of the week; holidays are not known.
  [[nodiscard]] bool contains(std::chrono::weekday day) const { return (open_ & bit(day)) != 0; }

  /// The trading days in order, from the one after the longest break, or from Monday if there is none.
  [[nodiscard]] std::vector<std::chrono::weekday> days() const {
    auto first = std::chrono::Monday;
    for (unsigned i = 1; i <= 7; ++i) {
      const std::chrono::weekday day{i};
      if (contains(day) && (!contains(first) || closed_before(day) > closed_before(first))) first = day;
    }
    std::vector<std::chrono::weekday> open;
    for (int i = 0; i < 7; ++i, ++first)
      if (contains(first)) open.push_back(first);
    return open;
  }

  /// How many weekend days come just before that day: 2 for Monday in a week of Monday to Friday.
  [[nodiscard]] std::size_t closed_before(std::chrono::weekday day) const {
    std::size_t count = 0;
    while (!contains(--day)) ++count;
    return count;
  }

  friend bool operator==(TradingWeek, TradingWeek) = default;

  friend std::ostream& operator<<(std::ostream& out, TradingWeek week) {
    std::string text;
    for (const auto day : week.days()) text += (text.empty() ? "" : ", ") + detail::weekday_name(day);
    return out << text;
  }

 private:
  static unsigned bit(std::chrono::weekday day) {
    detail::require(day.ok(), "weekday ", day.c_encoding(), " is not a day of the week");
    return 1U << day.c_encoding();
  }

  unsigned open_;
};

/// The returns that fall on the week's trading days. Throws InvalidData unless they are dated, daily and finite.
[[nodiscard]] inline Series on_trading_days(const View& returns, TradingWeek week) {
  detail::require_dated_returns(returns);
  std::vector<Date> dates;
  std::vector<double> values;
  for (std::size_t t = 0; t < returns.size(); ++t)
    if (week.contains(returns.dates()[t])) dates.push_back(returns.dates()[t]), values.push_back(returns[t]);
  return {std::move(dates), std::move(values)};
}

}  // namespace quantail
