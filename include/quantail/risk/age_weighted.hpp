#pragma once
#include <algorithm>
#include <cstddef>
#include <functional>
#include <quantail/risk/unconditional_forecast.hpp>
#include <span>
#include <string>
#include <vector>

namespace quantail {
namespace detail {

// The law that gives each loss of a sample its own weight.
class WeightedLosses {
 public:
  static constexpr bool draws_from_sample = true;

  // Some weight is positive.
  WeightedLosses(std::span<const double> losses, std::span<const double> weights) {
    points_.reserve(losses.size());
    double total = 0, reached = 0, squares = 0;
    for (std::size_t i = 0; i < losses.size(); ++i)
      if (weights[i] > 0) points_.push_back({losses[i], weights[i], 0}), total += weights[i];
    std::sort(points_.begin(), points_.end(),
              [](const Point& a, const Point& b) { return a.loss != b.loss ? a.loss > b.loss : a.weight > b.weight; });
    for (Point& point : points_) {
      point.weight /= total, point.reached = reached += point.weight;
      mean_ += point.weight * point.loss, squares += point.weight * point.weight;
    }
    effective_size_ = 1 / squares;
  }

  [[nodiscard]] double value_at_risk(Confidence level) const { return first_past(slack(level)).loss; }

  [[nodiscard]] double expected_shortfall(Confidence level) const {
    const double threshold = value_at_risk(level);
    double excess = 0;
    for (auto point = points_.begin(); point->loss > threshold; ++point)
      excess += point->weight * (point->loss - threshold);
    return threshold + excess / level.tail();
  }

  // As rank_probability, with the number of equal weights that would be as precise.
  [[nodiscard]] double tail_probability(double loss) const {
    const auto end =
        std::partition_point(points_.begin(), points_.end(), [loss](const Point& p) { return p.loss >= loss; });
    const double reached = end == points_.begin() ? 0 : (end - 1)->reached;
    return (reached * effective_size_ + 0.5) / (effective_size_ + 1);
  }

  [[nodiscard]] double sample(Random& random) const { return first_past(random.uniform()).loss; }
  [[nodiscard]] double mean() const { return mean_; }

  [[nodiscard]] Warnings warnings(Confidence level) const {
    Warnings all;
    if (points_.front().weight > slack(level)) all.add(Warning::beyond_sample);
    return all;
  }

 private:
  struct Point {
    double loss, weight, reached;
  };

  // A sum of weights that equals the tail probability but for rounding does not pass it.
  static double slack(Confidence level) { return level.tail() * (1 + 1e-11); }

  [[nodiscard]] const Point& first_past(double probability) const {
    return *std::partition_point(points_.begin(), points_.end() - 1,
                                 [=](const Point& p) { return p.reached <= probability; });
  }

  std::vector<Point> points_;
  double mean_ = 0, effective_size_ = 0;
};

}  // namespace detail

/// Boudoukh, Richardson and Whitelaw's historical simulation, in which a return's weight falls with its age.
struct AgeWeighted {
  double decay = 0.99;  ///< a return's weight over that of the next one: above 0 and at most 1, which is Historical

  [[nodiscard]] std::string name() const { return detail::message("Age-weighted ", decay); }

  /// Throws InvalidData for returns that are empty or not finite, and InvalidArgument for a bad decay.
  [[nodiscard]] UnconditionalForecast<detail::WeightedLosses> forecast(const View& returns,
                                                                       const ForecastOptions& options = {}) const {
    return {{detail::losses_of(returns, options.position), weights(returns.size())}, returns, options};
  }

  /// What `bootstrap_risk` uses: each return that is drawn keeps its age.
  [[nodiscard]] std::function<UnconditionalForecast<detail::WeightedLosses>(std::span<const std::size_t>)> resampler(
      const View& returns, const ForecastOptions& options) const {
    return [=, by_age = weights(returns.size())](std::span<const std::size_t> drawn) {
      std::vector<double> total(returns.size());
      for (const std::size_t i : drawn) total[i] += (std::max)(by_age[i], 1e-300);
      return UnconditionalForecast(detail::WeightedLosses(detail::losses_of(returns, options.position), total), returns,
                                   options);
    };
  }

 private:
  [[nodiscard]] std::vector<double> weights(std::size_t count) const {
    detail::require(decay > 0 && decay <= 1, "decay is ", decay, "; it must be above 0 and at most 1");
    std::vector<double> by_age(count);
    double weight = 1;
    for (std::size_t i = count; i > 0 && weight > 1e-300; --i) by_age[i - 1] = weight, weight *= decay;
    return by_age;
  }
};

}  // namespace quantail
