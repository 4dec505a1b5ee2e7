#pragma once
#include <quantail/volatility/concept.hpp>
#include <string>

namespace quantail {

/// σ² = (1 − decay) ε₋² + decay σ₋². Using it throws InvalidArgument unless 0 < decay ≤ 1.
struct Ewma {
  double decay = 0.94;
  bool estimated = false;  ///< whether a fit searches for the decay, from 0.01 to 1, or keeps it

  static constexpr std::size_t size = 1;
  static constexpr bool integrated = true;
  [[nodiscard]] std::string name() const { return estimated ? "EWMA" : detail::message("EWMA(", decay, ")"); }
  void declare(ParameterList& list) { list.add("decay", decay, {.lower = 0.01, .upper = 1, .fixed = !estimated}); }
  [[nodiscard]] Starts starts() const { return {{0.94}, {0.99}, {0.7}, {0.9995}}; }
  void validate() const {
    detail::require(decay > 0 && decay <= 1, "decay is ", decay, "; it must be above 0 and at most 1");
  }

  [[nodiscard]] double power() const { return 2; }
  [[nodiscard]] double persistence(HalfMoments) const { return 1; }

  [[nodiscard]] detail::State auto start(Parameters auto, const detail::Past auto& past) const {
    return past.state(past.variance());
  }
  void update(Parameters auto p, detail::State auto& state, const Number auto& e) const {
    const auto [lambda] = p;
    state[0] = (1 - lambda) * math::square(e) + lambda * state[0];
  }
};

}  // namespace quantail
