#pragma once
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace quantail {

/// How to weigh fit against size: −2 ln L plus, for each parameter, nothing, 2 (Akaike) or ln n (Schwarz).
/// The likelihood alone always favours the larger of two nested models.
enum class FitCriterion : std::uint8_t { log_likelihood, aic, bic };

namespace detail {

// Lower is better.
inline double criterion_value(FitCriterion criterion, double log_likelihood, std::size_t parameters,
                              std::size_t observations) {
  const double penalty = criterion == FitCriterion::bic   ? std::log(static_cast<double>(observations))
                         : criterion == FitCriterion::aic ? 2
                                                          : 0;
  return penalty * static_cast<double>(parameters) - 2 * log_likelihood;
}

}  // namespace detail
}  // namespace quantail
