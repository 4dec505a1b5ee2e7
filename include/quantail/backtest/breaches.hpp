#pragma once
#include <cstddef>
#include <ostream>
#include <quantail/backtest/forecast_days.hpp>
#include <quantail/core/confidence.hpp>
#include <vector>

namespace quantail {
namespace detail {

// A History, known by its shape so that backtests need no model header.
template <class H>
concept RolledForecasts =
    requires(const H& history, Confidence level) { history.position_returns(), history.value_at_risk(level); };

// What the tests read: the days with a forecast, numbered from 0 with no gaps, and those among them that breached.
struct Hits {
  std::size_t observations = 0;
  std::vector<std::size_t> days{};
};

}  // namespace detail

/// The days on which a loss exceeded its VaR. A NaN VaR marks a day whose forecast failed: it is counted, and left out.
class Breaches {
 public:
  /// `realized` is what the position earned, and VaR a loss in the same units. Throws InvalidData if the lengths or
  /// dates differ, a return is not finite, a VaR is infinite, or no day has a forecast.
  Breaches(const View& realized, const View& value_at_risk, Confidence level) : level_(level) {
    const auto days = detail::forecast_days(realized, {{"value_at_risk", value_at_risk}});
    const auto dates = realized.dates().empty() ? value_at_risk.dates() : realized.dates();
    realized_ = {{dates.begin(), dates.end()}, {realized.begin(), realized.end()}, "realized", days.overlap};
    value_at_risk_ = {realized_.dates(), {value_at_risk.begin(), value_at_risk.end()}, "value_at_risk", days.overlap};
    observations_ = days.kept.size();
    for (const std::size_t i : days.kept)
      if (realized[i] < -value_at_risk[i]) indices_.push_back(i);
  }

  /// From the result of `roll`, long or short. Throws InvalidArgument for a level that was not rolled.
  template <detail::RolledForecasts Rolled>
  Breaches(const Rolled& history, Confidence level)
      : Breaches(history.position_returns(), history.value_at_risk(level), level) {}

  [[nodiscard]] Confidence level() const { return level_; }
  [[nodiscard]] std::size_t count() const { return indices_.size(); }
  /// The days that have a forecast.
  [[nodiscard]] std::size_t observations() const { return observations_; }
  /// The days that have none.
  [[nodiscard]] std::size_t failures() const { return realized_.size() - observations_; }
  /// Breaches an observation, as a fraction.
  [[nodiscard]] double rate() const { return detail::real(count()) / detail::real(observations_); }
  /// The mean count under a right model.
  [[nodiscard]] double expected_count() const { return detail::real(observations_) * level_.tail(); }
  /// How many later forecasts share a period with each. Tests refuse anything but 0.
  [[nodiscard]] std::size_t overlap() const { return realized_.overlap(); }

  /// The inputs, failed days included.
  [[nodiscard]] Series realized() const { return realized_; }
  [[nodiscard]] Series value_at_risk() const { return value_at_risk_; }
  /// Where the breaches stand in the inputs.
  [[nodiscard]] std::vector<std::size_t> indices() const { return indices_; }

  /// The dates of the breaches; empty for inputs without dates.
  [[nodiscard]] std::vector<Date> dates() const {
    std::vector<Date> when;
    if (realized_.dates().empty()) return when;
    for (const std::size_t i : indices_) when.push_back(realized_.dates()[i]);
    return when;
  }

  /// The latest `days` days that have a forecast, or all if there are fewer. Throws InvalidArgument for 0.
  [[nodiscard]] Breaches last(std::size_t days) const {
    detail::require(days > 0, "days is 0; it must be at least 1");
    std::size_t first = realized_.size();
    for (std::size_t found = 0; first > 0 && found < days;) found += std::isnan(value_at_risk_[--first]) ? 0U : 1U;
    const std::size_t length = realized_.size() - first;
    return {View(realized_).slice(first, length), View(value_at_risk_).slice(first, length), level_};
  }

  friend std::ostream& operator<<(std::ostream& out, const Breaches& b) {
    out << detail::message(b.count(), b.count() == 1 ? " breach" : " breaches", " of the ", 100 * b.level_.value(),
                           "% VaR in ", b.observations_, " forecasts (", detail::fixed(100 * b.rate(), 2), "%), with ",
                           detail::significant(b.expected_count(), 4), " expected");
    return b.failures() == 0 ? out : out << detail::message("; failed days left out: ", b.failures());
  }

 private:
  Confidence level_;
  Series realized_, value_at_risk_;
  std::vector<std::size_t> indices_;
  std::size_t observations_ = 0;
};

/// The breaches among forecasts that share no period, from index `first`. Throws as for a series.
[[nodiscard]] inline Breaches without_overlap(const Breaches& breaches, std::size_t first = 0) {
  return {without_overlap(breaches.realized(), first), without_overlap(breaches.value_at_risk(), first),
          breaches.level()};
}

namespace detail {

// Closing the gaps leaves the breaches of a right model independent, so every test keeps its size.
inline Hits independent_hits(const Breaches& breaches) {
  require_no_overlap(breaches.overlap());
  const Series value_at_risk = breaches.value_at_risk();
  Hits hits{.observations = breaches.observations(), .days = breaches.indices()};
  std::size_t i = 0, failed = 0;
  for (std::size_t& day : hits.days) {
    for (; i < day; ++i) failed += std::isnan(value_at_risk[i]) ? 1U : 0U;
    day -= failed;
  }
  return hits;
}

}  // namespace detail
}  // namespace quantail
