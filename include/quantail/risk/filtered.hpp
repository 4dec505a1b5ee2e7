#pragma once
#include <quantail/model/fit.hpp>
#include <string>
#include <utility>

namespace quantail {
namespace detail {

template <Estimator E>
std::string label_of(const E& estimator) {
  if constexpr (requires { estimator.name(); }) return estimator.name();
  return "custom estimator";
}

// The sums of simulated paths have no order in time, and are not in units of sigma.
template <Estimator E>
bool suits_paths([[maybe_unused]] const E& estimator) {
  if constexpr (requires { estimator.threshold.has_value(); }) return !estimator.threshold.has_value();
  return !OnModel<E> && !requires { &E::resampler; };
}

}  // namespace detail

/// An estimator applied to a model's standardised residuals, then scaled by the model's mean and sigma. With Historical
/// it is filtered historical simulation, and with PeaksOverThreshold it is McNeil and Frey's GARCH-EVT.
template <detail::ModelType M, Estimator E>
struct Filtered {
  M model;
  E estimator;

  Filtered() = default;
  Filtered(M filter, E tail) : model(std::move(filter)), estimator(std::move(tail)) {}

  /// Such as "constant mean, GARCH(1,1), t + GPD".
  [[nodiscard]] std::string name() const { return model.name() + " + " + detail::label_of(estimator); }

  /// Fits the model first. Under a rule that draws paths, the estimator is applied to their summed returns. Throws as
  /// `fit` and the estimator do, and InvalidArgument for such a rule if the estimator needs residuals in time order or
  /// a threshold in sigmas.
  [[nodiscard]] ConditionalForecast forecast(const View& returns, const ForecastOptions& options = {}) const {
    return detail::forecast_on_model(*this, returns, options);
  }

  /// These two let `roll` fit the model its own way, and share the fits.
  [[nodiscard]] const M& underlying_model() const { return model; }
  [[nodiscard]] ConditionalForecast forecast_from(const detail::FittedWindow<M>& window,
                                                  ForecastOptions options) const {
    if (!detail::suits_paths(estimator)) {
      detail::require(!detail::draws_paths(options.rule), "rule is ", describe(options.rule), ", but '",
                      detail::label_of(estimator),
                      "' as it is set applies only to residuals; use HorizonRule::summed_variance");
      if (options.rule == HorizonRule::automatic) options.rule = HorizonRule::summed_variance;
    }
    ForecastOptions one_period = options;
    one_period.horizon = 1, one_period.rule = HorizonRule::automatic;
    return window.forecast([&](const View& residuals) { return estimator.forecast(residuals, one_period); }, options);
  }
};

}  // namespace quantail
