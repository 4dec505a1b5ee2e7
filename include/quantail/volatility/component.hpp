#pragma once
#include <quantail/volatility/lags.hpp>
#include <string>

namespace quantail {

/// Engle and Lee's variance about a moving trend: q = omega + rho q₋ + phi (ε₋² − σ₋²), and
/// σ² = q + alpha1 (ε₋² − q₋) + beta1 (σ₋² − q₋).
struct ComponentGarch {
  double omega = 0.01;  ///< in squared units of the returns
  double alpha = 0.05, beta = 0.8, rho = 0.99, phi = 0.03;

  static constexpr std::size_t size = 5;
  [[nodiscard]] std::string name() const { return "component GARCH"; }

  void declare(ParameterList& list) {
    list.add("omega", omega, detail::variance_intercept);
    list.add("alpha1", alpha, detail::not_negative);
    list.add("beta1", beta);
    list.add("rho", rho);
    list.add("phi", phi, detail::not_negative);
  }

  void constrain(Constraints& constraints) const {
    constraints.at_least_zero("phi <= beta1", beta - phi);
    constraints.at_least_zero("alpha1 + beta1 <= rho", rho - alpha - beta);
  }

  [[nodiscard]] Starts starts() const {
    return {{0.01, 0.07, 0.75, 0.99, 0.04},   {0.02, 0.1, 0.2, 0.98, 0.06},      {0.001, 0.08, 0.87, 0.999, 0.005},
            {0.002, 0.2, 0.55, 0.998, 0.01},  {0.1, 0.05, 0.4, 0.9, 0.12},       {0.005, 0.15, 0.05, 0.995, 0.015},
            {0.001, 0.01, 0.5, 0.999, 0.002}, {0.5, 0.1, 0.2, 0.5, 0.05},        {0.01, 0.3, 0.6, 0.99, 0.1},
            {0.002, 0.02, 0.96, 0.998, 0.01}, {0.0002, 0.15, 0.72, 0.9998, 0.0}, {0.0002, 0.15, 0.3, 0.9998, 0.0}};
  }

  [[nodiscard]] double power() const { return 2; }
  [[nodiscard]] double intercept(HalfMoments) const { return omega; }
  [[nodiscard]] double persistence(HalfMoments) const { return rho; }

  [[nodiscard]] detail::State auto start(Parameters auto p, const detail::Past auto& past) const {
    auto state = past.state(past.variance(), past.variance());
    step(p, state, past.variance());
    return state;
  }

  void update(Parameters auto p, detail::State auto& state, const Number auto& e) const {
    step(p, state, math::square(e));
  }

 private:
  static void step(Parameters auto p, detail::State auto& state, const Number auto& shock) {
    const auto [w, a, b, r, f] = p;
    const auto variance = state[0], trend = state[1];
    state[1] = w + r * trend + f * (shock - variance);
    state[0] = state[1] + a * (shock - trend) + b * (variance - trend);
  }
};

}  // namespace quantail
