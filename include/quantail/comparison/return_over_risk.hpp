#pragma once
#include <quantail/comparison/performance.hpp>
#include <quantail/core/estimator.hpp>
#include <quantail/risk/cornish_fisher.hpp>
#include <string_view>

namespace quantail {
namespace detail {

template <Estimator E>
ForecastOf<E> converged_forecast(const E& estimator, const View& returns, Confidence level) {
  ForecastOf<E> risk = forecast(estimator, returns, {.levels = {level}});
  require<NoSolution>(status_of(risk) == Status::success, "the estimator's search ", describe(status_of(risk)));
  return risk;
}

inline double per_unit_of_risk(double excess, std::string_view name, double risk) {
  require<NoSolution>(risk > 0 && risk < infinity, name, " is ", risk, "; the ratio needs a positive, finite one");
  return excess / risk;
}

}  // namespace detail

/// The mean excess return over the estimator's VaR of a long position for the next period. Throws as `sharpe_ratio`
/// and the estimator do, and NoSolution if its search fails or VaR is not positive. For its warnings, call `forecast`.
template <Estimator E>
[[nodiscard]] double return_over_value_at_risk(const E& estimator, const View& returns, Confidence level,
                                               double risk_free) {
  const double excess = detail::mean_excess_return(returns, "risk_free", risk_free);
  return detail::per_unit_of_risk(excess, "VaR",
                                  detail::converged_forecast(estimator, returns, level).value_at_risk(level));
}

/// The same over ES, which must also be finite.
template <Estimator E>
[[nodiscard]] double return_over_expected_shortfall(const E& estimator, const View& returns, Confidence level,
                                                    double risk_free) {
  const double excess = detail::mean_excess_return(returns, "risk_free", risk_free);
  return detail::per_unit_of_risk(excess, "ES",
                                  detail::converged_forecast(estimator, returns, level).expected_shortfall(level));
}

/// Favre and Galeano's modified Sharpe ratio: the mean excess return over the VaR of `CornishFisher`, which moves
/// skewness and kurtosis into the expansion's valid range. Throws as `return_over_value_at_risk` does.
[[nodiscard]] inline double modified_sharpe_ratio(const View& returns, Confidence level, double risk_free) {
  return return_over_value_at_risk(CornishFisher{}, returns, level, risk_free);
}

}  // namespace quantail
