#pragma once
#include <quantail/mean/concept.hpp>
#include <string>

namespace quantail {

/// r = ε.
struct ZeroMean {
  static constexpr std::size_t size = 0, memory = 0;
  [[nodiscard]] std::string name() const { return "zero mean"; }
  void declare(ParameterList&) {}
  [[nodiscard]] Starts starts() const { return {{}}; }
  [[nodiscard]] double expected(Parameters auto, const detail::State auto&) const { return 0; }
};

/// r = mu + ε.
struct ConstantMean {
  double mu = 0;  ///< in the units of the returns

  static constexpr std::size_t size = 1, memory = 0;
  [[nodiscard]] std::string name() const { return "constant mean"; }
  void declare(ParameterList& list) { list.add("mu", mu, {.unit = 1, .location = true}); }
  [[nodiscard]] Starts starts() const { return {{0}}; }
  [[nodiscard]] Number auto expected(Parameters auto p, const detail::State auto&) const {
    const auto [level] = p;
    return level;
  }
};

}  // namespace quantail
