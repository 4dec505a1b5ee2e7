#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <quantail/core/confidence.hpp>
#include <span>

namespace quantail::detail {

// n × tail probability, made whole when only rounding keeps it from being so.
inline double tail_count(std::size_t n, Confidence level) {
  const double size = static_cast<double>(n), count = size * level.tail(), whole = std::round(count);
  return whole > 0 && std::abs(count - whole) <= 1e-15 * size ? whole : count;
}

// How many of the worst losses VaR and ES read.
inline std::size_t tail_depth(std::size_t n, Confidence level) {
  return static_cast<std::size_t>(tail_count(n, level)) + 1;
}

// `worst` holds at least the tail_depth largest of n losses, largest first.
inline double empirical_value_at_risk(std::span<const double> worst, std::size_t n, Confidence level) {
  return worst[tail_depth(n, level) - 1];
}

inline double empirical_shortfall(std::span<const double> worst, std::size_t n, Confidence level) {
  const std::size_t depth = tail_depth(n, level);
  const double threshold = worst[depth - 1];
  double excess = 0;  // Summing excesses keeps ES at or above VaR whatever the rounding.
  for (const double loss : worst.first(depth - 1)) excess += loss - threshold;
  return threshold + excess / tail_count(n, level);
}

// The sampling error of empirical VaR: half the distance between the ranks one binomial deviation either side.
// `sorted` holds every loss, largest first.
inline double value_at_risk_error(std::span<const double> sorted, Confidence level) {
  const double count = tail_count(sorted.size(), level), deviation = (std::max)(1.0, std::sqrt(count * level.value()));
  const auto at = [&](double rank) {
    return sorted[(std::min)(static_cast<std::size_t>((std::max)(std::round(rank), 0.0)), sorted.size() - 1)];
  };
  return (at(count - deviation) - at(count + deviation)) / 2;
}

// The sampling error of empirical ES, from the variance of the excess over VaR.
inline double shortfall_error(std::span<const double> sorted, Confidence level) {
  const std::size_t n = sorted.size();
  const double threshold = empirical_value_at_risk(sorted, n, level);
  double sum = 0, squares = 0;
  for (const double loss : sorted.first(tail_depth(n, level))) {
    sum += loss - threshold;
    squares += (loss - threshold) * (loss - threshold);
  }
  return std::sqrt((std::max)(0.0, squares - sum * sum / static_cast<double>(n))) / tail_count(n, level);
}

}  // namespace quantail::detail
