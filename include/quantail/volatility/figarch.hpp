#pragma once
#include <array>
#include <cmath>
#include <quantail/volatility/lags.hpp>
#include <string>

namespace quantail {

/// Baillie, Bollerslev and Mikkelsen's FIGARCH(1, d, 1): (1 − beta1 L) σ² = omega + (1 − beta1 L − (1 − phi1 L)(1 −
/// L)^d) ε². No lag is cut off, and a day takes constant time.
struct Figarch {
  double omega = 0.05;  ///< in squared units of the returns
  double phi = 0.2, d = 0.4, beta = 0.5;

  static constexpr std::size_t size = 4;
  static constexpr bool integrated = true;
  [[nodiscard]] std::string name() const { return "FIGARCH(1,d,1)"; }

  void declare(ParameterList& list) {
    list.add("omega", omega, detail::variance_intercept);
    list.add("phi1", phi, detail::not_negative);
    list.add("d", d, {.lower = 1e-6, .upper = 1 - 1e-6});
    list.add("beta1", beta, detail::not_negative);
  }

  // Bollerslev and Mikkelsen's conditions for positive weights.
  void constrain(Constraints& constraints) const {
    constraints.at_least_zero("phi1 <= (1 - d)/2", (1 - d) / 2 - phi);
    constraints.at_least_zero("beta1 <= d + phi1", d + phi - beta);
  }

  [[nodiscard]] Starts starts() const {
    return {{0.03, 0.2, 0.45, 0.55}, {0.05, 0.05, 0.3, 0.2}, {0.01, 0.05, 0.8, 0.78},  {0.05, 0.4, 0.1, 0.4},
            {0.1, 0.1, 0.6, 0.3},    {0.02, 0.0, 0.98, 0.9}, {0.05, 0.35, 0.25, 0.55}, {0.05, 0.05, 0.05, 0.05}};
  }
  void validate() const { detail::require(d > 0 && d < 1, "d is ", d, "; it must lie strictly between 0 and 1"); }

  [[nodiscard]] double power() const { return 2; }
  [[nodiscard]] double persistence(HalfMoments) const { return 1; }

 private:
  // In 1 − (1 − L)^d, lag k has the weight ∫ exp(−k s) (exp(s) − 1)^d ds / (Γ(d) Γ(1 − d)). The trapezoid rule in ln s
  // turns the lags after the first into a few exponential averages, each weight to about five digits.
  static constexpr std::size_t nodes = 30;
  static constexpr double spacing = 0.6, fastest = 12;

  template <Parameters P, Number X>
  struct Weights {
    P parameters;
    std::array<double, nodes> decay{};
    std::array<X, nodes> share{};
    X remainder{};  // of the lags too distant for any node, which all lie before the sample
  };

  template <Number Level, Number Shock>
  struct Memory {
    Level variance, average;
    Shock before;
    std::array<Shock, nodes> smoothed;
    Level& operator[](std::size_t) { return variance; }
    const Level& operator[](std::size_t) const { return variance; }
  };

 public:
  template <Parameters P>
  [[nodiscard]] std::copyable auto prepare(P p) const {
    using namespace math;
    const auto order = p.template get<2>();
    Weights<P, decltype(p.template get<2>())> weights{p};
    const auto front = exp(-log_gamma(order) - log_gamma(1 - order));
    weights.remainder = 1 - order;
    for (std::size_t j = 0; j < nodes; ++j) {
      const double s = fastest * std::exp(-spacing * static_cast<double>(j));
      weights.decay[j] = std::exp(-s);
      weights.share[j] = front * exp(order * std::log(std::expm1(s)) - 2 * s) * (spacing * s / -std::expm1(-s));
      weights.remainder = weights.remainder - weights.share[j];
    }
    return weights;
  }

  template <Parameters P, Number X, detail::Past T>
  [[nodiscard]] detail::State auto start(const Weights<P, X>& weights, const T& past) const {
    const auto [w, f, order, b] = weights.parameters;
    Memory<typename T::Level, decltype(past.variance())> state{
        w + past.variance(), past.variance(), past.variance(), {}};
    state.smoothed.fill(past.variance());
    return state;
  }

  template <Parameters P, Number X>
  void update(const Weights<P, X>& weights, detail::State auto& state, const Number auto& e) const {
    const auto [w, f, order, b] = weights.parameters;
    const auto shock = math::square(e);
    auto average = order * shock + weights.remainder * state.before;
    for (std::size_t j = 0; j < nodes; ++j) {
      average = average + weights.share[j] * state.smoothed[j];
      state.smoothed[j] = shock + weights.decay[j] * (state.smoothed[j] - shock);
    }
    state.variance = w + average + b * (state.variance - shock) + f * (shock - state.average);
    state.average = average;
  }
};

}  // namespace quantail
