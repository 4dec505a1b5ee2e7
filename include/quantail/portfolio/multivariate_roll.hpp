#pragma once
#include <optional>
#include <quantail/portfolio/multivariate_fit.hpp>
#include <quantail/rolling/roll_windows.hpp>
#include <utility>

namespace quantail {

namespace detail {

// Rolls over a portfolio's own returns, and reads the assets' from where each window lies.
struct PortfolioEstimator {
  MultivariateModel model;
  AssetReturns returns;
  Numbers weights;

  struct Slider {
    const PortfolioEstimator* estimator;
    ForecastOptions request;
    std::optional<JointState> state{};
    std::size_t next_period = 0;

    ConditionalForecast operator()(const View& window) {
      state = JointFitter::fit(estimator->model, estimator->returns, window.origin(), window.size()).state;
      next_period = window.origin() + window.size();
      return state->forecast(estimator->weights, request);
    }

    ConditionalForecast between_refits(const View& window) {
      if (!state) return (*this)(window);
      JointState moved = *state;  // A return that one asset refuses must leave the others as they were.
      const std::size_t end = window.origin() + window.size();
      for (std::size_t t = next_period; t < end; ++t) moved.update(estimator->returns.period(t));
      state = std::move(moved), next_period = end;
      return state->forecast(estimator->weights, request);
    }
  };

  [[nodiscard]] Slider slider(const ForecastOptions& request) const { return {this, request}; }
  [[nodiscard]] ConditionalForecast forecast(const View& window, const ForecastOptions& request) const {
    return slider(request)(window);
  }
};

}  // namespace detail

/// Forecasts each period's return of a portfolio with these fixed weights, from the assets' returns before it.
/// Between refits the parameters stand and the filters move on. Throws as `roll` and `MultivariateFit::forecast` do.
template <std::derived_from<MultivariateModel> M>
[[nodiscard]] History roll(const M& model, const AssetReturns& returns, const View& weights,
                           const RollOptions& options = {}) {
  const Series realized = returns.weighted(weights);
  detail::require<InvalidData>(detail::largest_magnitude(weights) > 0,
                               "every weight is 0, so there is no risk to forecast");
  const detail::PortfolioEstimator estimator{model, returns, {weights.begin(), weights.end()}};
  return detail::roll_windows(estimator, detail::Schedule(realized, options), options);
}

}  // namespace quantail
