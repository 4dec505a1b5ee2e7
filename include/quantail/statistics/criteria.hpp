#pragma once
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>

namespace quantail {

/// How to weigh fit against size: −2 ln L plus, for each parameter, 2 (Akaike) or ln n (Schwarz). Lower is better.
enum class InformationCriterion : std::uint8_t { aic, bic };

namespace detail {

inline double criterion_value(InformationCriterion criterion, double log_likelihood, std::size_t parameters,
                              std::size_t observations) {
  const double penalty = criterion == InformationCriterion::aic ? 2 : std::log(static_cast<double>(observations));
  return penalty * static_cast<double>(parameters) - 2 * log_likelihood;
}

// The normal log-likelihood at the best variance, of residuals whose squares were summed in `unit`.
inline double concentrated_log_likelihood(double residual_squares, std::size_t observations, double unit = 1) {
  const auto n = static_cast<double>(observations);
  return -n / 2 * (std::log(2 * std::numbers::pi * residual_squares / n) + 1) - n * std::log(unit);
}

}  // namespace detail
}  // namespace quantail
