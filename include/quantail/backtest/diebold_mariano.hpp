#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <quantail/backtest/forecast_days.hpp>
#include <quantail/backtest/result.hpp>
#include <quantail/numeric/special.hpp>
#include <quantail/statistics/sample.hpp>
#include <vector>

namespace quantail {

/// How `diebold_mariano` allows for dependence.
struct DieboldMarianoOptions {
  /// Of Newey and West's variance: at least the overlap, and unless told 4 (n/100)^(2/9) plus twice the overlap.
  std::optional<std::size_t> lags{};
};

/// The two-sided test that two forecasts have the same mean loss, on the days that both have. The statistic is
/// negative when the first is better, and is read against Student's t. Overlapping forecasts are allowed for.
/// Throws InvalidData unless the series align and share 3 days, and InvalidArgument for lags out of range.
[[nodiscard]] inline BacktestResult diebold_mariano(const View& first_losses, const View& second_losses,
                                                    const DieboldMarianoOptions& options = {}) {
  const auto days = detail::forecast_days({{"first_losses", first_losses}, {"second_losses", second_losses}});
  std::vector<double> differences;
  for (const std::size_t i : days.kept) differences.push_back(first_losses[i] - second_losses[i]);
  detail::require_sample("the difference of the losses", differences, days.overlap + 3);
  differences = detail::unit_free(differences);
  const std::size_t size = differences.size();
  const double n = detail::real(size), mean = detail::mean_of(differences);
  const auto usual = static_cast<std::size_t>(4 * std::pow(n / 100, 2.0 / 9)) + 2 * days.overlap;
  const std::size_t lags = options.lags.value_or((std::min)(usual, size - 1));
  detail::require_count("lags", lags, days.overlap, size - 1);

  detail::remove_mean(differences);
  const double long_run = detail::bartlett_long_run_variance(differences, lags) * n / (n - 1);
  const detail::BacktestFacts facts{.observations = size, .failures = days.failures};
  const char* const name = "Diebold and Mariano";
  if (long_run <= 0 && mean == 0) return detail::untestable(name, facts, "the two losses are the same on every day");
  if (long_run <= 0) return {name, std::copysign(detail::infinity, mean), 0, facts};
  const double statistic = mean / std::sqrt(long_run / n);
  return {name, statistic, 2 * detail::student_cdf(-std::abs(statistic), n - 1), facts};
}

}  // namespace quantail
