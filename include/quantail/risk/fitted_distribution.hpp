#pragma once
#include <quantail/mean/constant.hpp>
#include <quantail/model/fit.hpp>
#include <quantail/volatility/constant.hpp>
#include <utility>

namespace quantail {

/// Independent returns from one distribution, whose mean, sigma and shape are fitted by maximum likelihood.
/// It is a Model, so `fit`, `roll` and every horizon rule apply.
template <Distribution D>
[[nodiscard]] Model<ConstantMean, ConstantVariance, D> fitted_distribution(D distribution, FitOptions options = {}) {
  return {ConstantMean{}, ConstantVariance{}, std::move(distribution), std::move(options)};
}

}  // namespace quantail
