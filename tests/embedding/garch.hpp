#pragma once
#include <quantail/quantail.hpp>
#include <support/support.hpp>

namespace embedding {

inline auto garch() { return quantail::Model{quantail::ConstantMean{}, quantail::Garch<1, 1>{}, quantail::Normal{}}; }

inline std::vector<double> first_returns(std::size_t count) {
  std::vector<double> returns = support::dem2gbp();
  returns.resize(count);
  return returns;
}

}  // namespace embedding
