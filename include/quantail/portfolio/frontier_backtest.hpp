#pragma once
#include <ostream>
#include <quantail/backtest/variance.hpp>
#include <quantail/portfolio/estimate_moments.hpp>
#include <quantail/portfolio/frontier.hpp>
#include <utility>
#include <vector>

namespace quantail {

/// How `backtest_frontier` forecasts sigma and judges it.
struct FrontierBacktestOptions {
  std::size_t points = 20;   ///< portfolios tested, evenly spaced in mean
  double decay = 0.97;       ///< of the exponentially weighted variance
  std::size_t warm_up = 30;  ///< periods that start the variance and are not scored; at least 2
  double significance = 0.05;
};

/// The variance test of each of some frontier portfolios.
class FrontierBacktest {
 public:
  FrontierBacktest(const Frontier& frontier, std::vector<Portfolio> portfolios,
                   std::vector<ChiSquaredVarianceResult> tests, double significance)
      : trusted_(frontier), portfolios_(std::move(portfolios)), tests_(std::move(tests)), significance_(significance) {
    std::size_t longest = 0, run = 0;
    for (std::size_t i = 0; i < tests_.size(); ++i) {
      run = tests_[i].rejects(significance) ? 0 : run + 1;
      if (run <= longest) continue;
      longest = run;
      trusted_ = frontier.between(portfolios_[i + 1 - run].mean(), portfolios_[i].mean());
    }
    if (longest == 0 && !frontier.empty())
      trusted_.why_empty_ = detail::message("none of ", tests_.size(), " frontier portfolios passes the variance test");
  }

  /// The portfolios tested, by rising mean, and the test of each. One without risk has no test, and is left out.
  [[nodiscard]] std::vector<Portfolio> portfolios() const { return portfolios_; }
  [[nodiscard]] std::vector<ChiSquaredVarianceResult> tests() const { return tests_; }
  /// The longest unbroken stretch that passes, on which a limit can be trusted. It may be empty.
  [[nodiscard]] Frontier trusted() const { return trusted_; }

  friend std::ostream& operator<<(std::ostream& out, const FrontierBacktest& backtest) {
    using detail::significant;
    if (backtest.tests_.empty()) return out << backtest.trusted_;
    detail::TextTable table({"mean", "sigma", "variance of return/sigma", "p-value", "verdict"});
    for (std::size_t i = 0; i < backtest.tests_.size(); ++i) {
      const auto& test = backtest.tests_[i];
      table.add({significant(backtest.portfolios_[i].mean(), 4), significant(backtest.portfolios_[i].sigma(), 4),
                 detail::fixed(test.variance(), 4), detail::fixed(test.p_value(), 4),
                 test.rejects(backtest.significance_) ? "fails" : "passes"});
    }
    out << table.text() << "variances from " << backtest.tests_[0].band(backtest.significance_) << " pass; ";
    if (backtest.trusted_.empty()) return out << backtest.trusted_;
    return out << "trusted for means from " << significant(backtest.trusted_.min_variance().mean(), 4) << " to "
               << significant(backtest.trusted_.max_return().mean(), 4) << '\n';
  }

 private:
  Frontier trusted_;
  std::vector<Portfolio> portfolios_;
  std::vector<ChiSquaredVarianceResult> tests_;
  double significance_;
};

namespace detail {

// With fixed weights, w'Σw under exponential weights is the weighted variance of the portfolio's own returns.
inline ChiSquaredVarianceResult test_ewma_sigma(const Series& returns, const FrontierBacktestOptions& options) {
  const View all = returns;
  OnlineMoments past(1, options.decay);
  Numbers sigmas;
  for (std::size_t t = 0; t < all.size(); ++t) {
    if (t >= options.warm_up) sigmas.push_back(past.moments().sigmas()[0]);
    past.update(all.slice(t, 1));
  }
  return chi_squared_variance(all.slice(options.warm_up, sigmas.size()), sigmas);
}

}  // namespace detail

/// Holds each of some frontier portfolios through `returns`, forecasts each period's sigma from earlier periods only,
/// and tests that return over sigma has variance 1. Throws InvalidArgument for a bad option, and InvalidData for too
/// few periods, overlapping ones or other assets than the frontier's.
[[nodiscard]] inline FrontierBacktest backtest_frontier(const Frontier& frontier, const AssetReturns& returns,
                                                        const FrontierBacktestOptions& options = {}) {
  detail::require_count("points", options.points, 2, 100'000);
  detail::require_moment_decay(options.decay);
  detail::require_probability("significance", options.significance);
  detail::require(options.warm_up >= 2, "warm_up is ", options.warm_up, "; it must be at least 2");
  detail::require<InvalidData>(returns.periods() >= 2 && returns.periods() - 2 >= options.warm_up, "returns has ",
                               returns.periods(), " periods; at least 2 must follow the warm_up of ", options.warm_up);
  std::vector<Portfolio> tested;
  std::vector<ChiSquaredVarianceResult> tests;
  for (Portfolio& portfolio : frontier.points(options.points)) {
    const bool riskless =
        portfolio.variance() == 0 || detail::largest_magnitude(detail::span_of(portfolio.weights())) == 0;
    if (riskless || (!tested.empty() && portfolio.mean() <= tested.back().mean())) continue;
    tests.push_back(detail::test_ewma_sigma(returns.weighted(portfolio.weights()), options));
    tested.push_back(std::move(portfolio));
  }
  return {frontier, std::move(tested), std::move(tests), options.significance};
}

}  // namespace quantail
