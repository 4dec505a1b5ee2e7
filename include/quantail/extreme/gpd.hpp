#pragma once
#include <cmath>
#include <quantail/core/confidence.hpp>
#include <quantail/core/random.hpp>
#include <quantail/extreme/shape_functions.hpp>

namespace quantail {

/// The generalised Pareto distribution of a loss: P(L > x) = (1 + shape (x − location)/scale)^(−1/shape).
/// Every member throws InvalidArgument for a parameter or an argument outside its range.
struct Gpd {
  double location = 0;  ///< the least loss: the threshold
  double scale = 1;     ///< positive, in the units of the loss
  double shape = 0;     ///< positive for a heavy tail, 0 for the exponential, negative for a bounded one

  [[nodiscard]] double density(double x) const { return std::exp(log_density(x)); }

  [[nodiscard]] double log_density(double x) const {
    const double y = reduced(x);
    if (shape == -1) return x >= location && x - location <= scale ? -std::log(scale) : -detail::infinity;
    return x < location || std::isinf(y) ? -detail::infinity : -std::log(scale) - (1 + shape) * y;
  }

  [[nodiscard]] double cdf(double x) const {
    const double y = reduced(x);
    return y > 0 ? -std::expm1(-y) : 0;
  }

  [[nodiscard]] double survival(double x) const {
    const double y = reduced(x);
    return y > 0 ? std::exp(-y) : 1;
  }

  /// For p strictly between 0 and 1.
  [[nodiscard]] double quantile(double p) const {
    detail::require_probability("p", p);
    return at_reduced(-std::log1p(-p));
  }

  /// The loss that is exceeded with the level's tail probability.
  [[nodiscard]] double value_at_risk(Confidence level) const { return at_reduced(-std::log(level.tail())); }

  /// Infinite for a shape of 1 or more.
  [[nodiscard]] double expected_shortfall(Confidence level) const { return over(level.tail()).mean(); }

  /// The law of the losses in the worst `share` of this one, for a share above 0 and at most 1.
  [[nodiscard]] Gpd over(double share) const {
    detail::require(share > 0 && share <= 1, "share is ", share, "; it must be above 0 and at most 1");
    const double y = -std::log(share);
    return {at_reduced(y), scale * std::exp(shape * y), shape};
  }

  /// Infinite for a shape of 1 or more.
  [[nodiscard]] double mean() const {
    detail::require_tail_parameters(location, scale, shape);
    return shape < 1 ? location + scale / (1 - shape) : detail::infinity;
  }

  /// Infinite for a shape of one half or more.
  [[nodiscard]] double variance() const {
    detail::require_tail_parameters(location, scale, shape);
    return shape < 0.5 ? scale * scale / ((1 - shape) * (1 - shape) * (1 - 2 * shape)) : detail::infinity;
  }

  [[nodiscard]] double sample(Random& random) const { return quantile(random.uniform()); }

 private:
  [[nodiscard]] double reduced(double x) const { return detail::reduced_variate(x, location, scale, shape); }

  [[nodiscard]] double at_reduced(double y) const {
    detail::require_tail_parameters(location, scale, shape);
    return location + scale * detail::shaped_exp(shape, y);
  }
};

}  // namespace quantail
