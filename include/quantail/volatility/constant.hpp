#pragma once
#include <quantail/volatility/lags.hpp>
#include <string>

namespace quantail {

/// σ² = omega.
struct ConstantVariance {
  double omega = 1;  ///< in squared units of the returns

  static constexpr std::size_t size = 1;
  [[nodiscard]] std::string name() const { return "constant variance"; }
  void declare(ParameterList& list) { list.add("omega", omega, detail::variance_intercept); }
  [[nodiscard]] Starts starts() const { return {{1}}; }

  [[nodiscard]] double power() const { return 2; }
  [[nodiscard]] double intercept(HalfMoments) const { return omega; }
  [[nodiscard]] double persistence(HalfMoments) const { return 0; }

  [[nodiscard]] detail::State auto start(Parameters auto p, const detail::Past auto& past) const {
    return past.state(p.template get<0>());
  }
  void update(Parameters auto p, detail::State auto& state, const Number auto&) const {
    state[0] = p.template get<0>();
  }
};

}  // namespace quantail
