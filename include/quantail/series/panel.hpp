#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <ostream>
#include <quantail/core/text_table.hpp>
#include <quantail/series/returns.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace quantail {

/// What `align` does with a date that some series lack. No policy invents a value.
enum class Alignment : std::uint8_t {
  common_dates,  ///< Drop it from all.
  all_dates,     ///< Keep it, with NaN where a series has no value.
  same_dates,    ///< Throw InvalidData.
};

/// Series on one set of dates, with a record of what aligning them dropped. `align` makes one.
class Panel {
 public:
  /// Throws InvalidData unless there is a series, and all have the same dates and size.
  explicit Panel(std::vector<Series> series, std::vector<std::vector<Date>> dropped = {})
      : series_(std::move(series)), dropped_(std::move(dropped)) {
    detail::require<InvalidData>(!series_.empty(), "a panel needs at least one series");
    for (std::size_t j = 1; j < columns(); ++j)
      detail::require<InvalidData>(series_[j].size() == rows() && series_[j].dates() == series_[0].dates(), "series ",
                                   j, " differs from the first in its size or dates; align them");
    dropped_.resize(columns());
  }

  [[nodiscard]] std::size_t rows() const { return series_.front().size(); }
  [[nodiscard]] std::size_t columns() const { return series_.size(); }
  [[nodiscard]] std::vector<Date> dates() const { return series_.front().dates(); }
  [[nodiscard]] auto begin() const -> std::vector<Series>::const_iterator { return series_.begin(); }
  [[nodiscard]] auto end() const -> std::vector<Series>::const_iterator { return series_.end(); }

  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> all;
    for (const Series& one : series_) all.push_back(one.name());
    return all;
  }

  /// Both throw InvalidArgument if there is no such series.
  [[nodiscard]] Series series(std::size_t j) const { return series_[checked(j)]; }
  [[nodiscard]] Series series(std::string_view name) const {
    for (const Series& one : series_)
      if (one.name() == name) return one;
    detail::fail("the panel has no series named '", name, "'");
  }

  /// The dates on which series j had a value that the panel lacks. Throws InvalidArgument past the last series.
  [[nodiscard]] std::vector<Date> dropped(std::size_t j) const { return dropped_[checked(j)]; }

  /// `count` rows from index `first`; `dropped` stays that of the whole. Throws InvalidArgument past the end.
  [[nodiscard]] Panel slice(std::size_t first, std::size_t count) const {
    std::vector<Series> parts;
    for (const Series& one : series_) parts.push_back(one.slice(first, count));
    return Panel(std::move(parts), dropped_);
  }
  /// The newest `count` rows, or all if there are fewer.
  [[nodiscard]] Panel last(std::size_t count) const { return count < rows() ? slice(rows() - count, count) : *this; }

  /// A copy with one row a date and one column a series: `panel.matrix<Eigen::MatrixXd>()`.
  template <detail::EigenDense Matrix>
  [[nodiscard]] Matrix matrix() const {
    Matrix values(static_cast<std::ptrdiff_t>(rows()), static_cast<std::ptrdiff_t>(columns()));
    for (std::size_t j = 0; j < columns(); ++j)
      for (std::size_t i = 0; i < rows(); ++i)
        values(static_cast<std::ptrdiff_t>(i), static_cast<std::ptrdiff_t>(j)) = series_[j][i];
    return values;
  }

  friend std::ostream& operator<<(std::ostream& out, const Panel& panel) {
    detail::TextTable table({"series", "values", "dropped", "first dropped", "last dropped"});
    for (std::size_t j = 0; j < panel.columns(); ++j) {
      const auto& lost = panel.dropped_[j];
      table.add({panel.series_[j].name(), std::to_string(drop_missing(panel.series_[j]).size()),
                 std::to_string(lost.size()), lost.empty() ? "" : iso_text(lost.front()),
                 lost.empty() ? "" : iso_text(lost.back())});
    }
    return out << table.text();
  }

 private:
  [[nodiscard]] std::size_t checked(std::size_t j) const {
    detail::require(j < columns(), "there is no series at index ", j, " in a panel of ", columns());
    return j;
  }

  std::vector<Series> series_;
  std::vector<std::vector<Date>> dropped_;
};

namespace detail {

inline std::vector<Date> joint_dates(const std::vector<Series>& series, Alignment policy) {
  std::vector<Date> joint = series.front().dates();
  for (const Series& one : series) {
    const auto& own = one.dates();
    std::vector<Date> next;
    if (policy == Alignment::common_dates)
      std::set_intersection(joint.begin(), joint.end(), own.begin(), own.end(), std::back_inserter(next));
    else
      std::set_union(joint.begin(), joint.end(), own.begin(), own.end(), std::back_inserter(next));
    joint = std::move(next);
  }
  return joint;
}

inline Panel panel_returns(const Panel& prices, ReturnKind kind, const ReturnOptions& options) {
  std::vector<Series> returns;
  std::vector<std::vector<Date>> dropped;
  for (const Series& one : prices) {
    dropped.push_back(prices.dropped(returns.size()));
    returns.push_back(returns_of(one, one.name(), kind, options));
  }
  return Panel(std::move(returns), std::move(dropped));
}

}  // namespace detail

/// Puts series on one set of dates; NaN counts as no value. Align prices and then take returns, so that a move on
/// a dropped day is not lost. Series that all lack dates must be of one size.
/// Throws InvalidData if no date is left, or only some series have dates.
[[nodiscard]] inline Panel align(std::vector<Series> series, Alignment policy = Alignment::common_dates) {
  if (std::all_of(series.begin(), series.end(), [](const Series& one) { return one.dates().empty(); }))
    return Panel(std::move(series));
  for (Series& one : series) {
    detail::require<InvalidData>(!one.dates().empty(), "the series '", one.name(), "' has no dates to align by");
    one = drop_missing(one);
  }
  const std::vector<Date> dates = detail::joint_dates(series, policy);
  detail::require<InvalidData>(!dates.empty(), "the ", series.size(), " series have no date in common");
  std::vector<std::vector<Date>> dropped;
  for (Series& one : series) {
    const auto& own = one.dates();
    std::set_difference(own.begin(), own.end(), dates.begin(), dates.end(), std::back_inserter(dropped.emplace_back()));
    std::vector<double> values;
    std::size_t i = 0;
    for (const Date date : dates) {
      while (i < own.size() && own[i] < date) ++i;
      const bool present = i < own.size() && own[i] == date;
      if (!present && policy == Alignment::same_dates)
        detail::fail<InvalidData>("the series '", one.name(), "' has no value on ", iso_text(date),
                                  "; Alignment::common_dates drops such days");
      values.push_back(present ? one[i] : detail::not_a_number);
    }
    one = Series(dates, std::move(values), one.name(), one.overlap());
  }
  return Panel(std::move(series), std::move(dropped));
}

/// `log_returns` of every series.
[[nodiscard]] inline Panel log_returns(const Panel& prices, const ReturnOptions& options = {}) {
  return detail::panel_returns(prices, ReturnKind::log, options);
}

/// `simple_returns` of every series.
[[nodiscard]] inline Panel simple_returns(const Panel& prices, const ReturnOptions& options = {}) {
  return detail::panel_returns(prices, ReturnKind::simple, options);
}

}  // namespace quantail
