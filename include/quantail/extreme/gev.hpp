#pragma once
#include <cmath>
#include <numbers>
#include <quantail/core/confidence.hpp>
#include <quantail/core/random.hpp>
#include <quantail/extreme/shape_functions.hpp>

namespace quantail {

/// The generalised extreme value distribution of a loss: P(L ≤ x) = exp(−(1 + shape (x − location)/scale)^(−1/shape)).
/// Every member throws InvalidArgument for a parameter or an argument outside its range.
struct Gev {
  double location = 0;  ///< in the units of the loss
  double scale = 1;     ///< positive, in the units of the loss
  double shape = 0;     ///< positive for Fréchet's heavy tail, 0 for Gumbel's, negative for Weibull's bounded one

  [[nodiscard]] double density(double x) const { return std::exp(log_density(x)); }

  [[nodiscard]] double log_density(double x) const {
    const double y = reduced(x);
    if (shape == -1 && x - location == scale) return -std::log(scale);
    return std::isinf(y) ? -detail::infinity : -std::log(scale) - (1 + shape) * y - std::exp(-y);
  }

  [[nodiscard]] double cdf(double x) const { return std::exp(-std::exp(-reduced(x))); }
  [[nodiscard]] double survival(double x) const { return -std::expm1(-std::exp(-reduced(x))); }

  /// For p strictly between 0 and 1.
  [[nodiscard]] double quantile(double p) const {
    detail::require_probability("p", p);
    return at_reduced(-std::log(-std::log(p)));
  }

  /// The loss that is exceeded with the level's tail probability.
  [[nodiscard]] double value_at_risk(Confidence level) const {
    return at_reduced(-std::log(-std::log1p(-level.tail())));
  }

  /// Infinite for a shape of 1 or more.
  [[nodiscard]] double expected_shortfall(Confidence level) const {
    const double threshold = value_at_risk(level), t = -std::log1p(-level.tail());
    if (shape >= 1) return detail::infinity;
    // The mean excess by the series of an incomplete gamma function, in which nothing cancels at shape 0.
    double sum = 0, term = t;
    for (int j = 1; j <= 20; ++j) sum += term / (j - shape), term *= -t / (j + 1);
    return threshold + scale * std::pow(t, -shape) * sum / level.tail();
  }

  /// The law of the largest of `count` independent draws. A count of 1/m goes from a block of m periods to one.
  [[nodiscard]] Gev maximum_of(double count) const {
    detail::require_positive("count", count);
    return {at_reduced(std::log(count)), scale * std::pow(count, shape), shape};
  }

  /// Infinite for a shape of 1 or more.
  [[nodiscard]] double mean() const {
    detail::require_tail_parameters(location, scale, shape);
    return shape < 1 ? at_reduced(std::numbers::egamma + shape * detail::log_gamma_remainder(shape)) : detail::infinity;
  }

  /// Infinite for a shape of one half or more.
  [[nodiscard]] double variance() const {
    detail::require_tail_parameters(location, scale, shape);
    if (shape >= 0.5) return detail::infinity;
    const double spread = scale * std::tgamma(1 - shape);
    const double gap = 4 * detail::log_gamma_remainder(2 * shape) - 2 * detail::log_gamma_remainder(shape);
    return spread * spread * detail::shaped_exp(shape * shape, gap);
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
