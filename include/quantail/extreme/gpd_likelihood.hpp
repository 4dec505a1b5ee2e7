#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <quantail/extreme/gpd.hpp>
#include <quantail/extreme/likelihood_tools.hpp>
#include <quantail/numeric/lanes.hpp>
#include <span>
#include <vector>

namespace quantail::detail {

struct GpdOptimum {
  Gpd distribution;
  double log_likelihood = 0;
};

inline namespace QUANTAIL_LANES {

// The likelihood of a GPD for the losses over a threshold, with excesses y scaled so that the largest is 1.
// Grimshaw's reduction: at a given θ = shape/scale the best scale is the mean of ln(1 + θy)/θ.
class GpdLikelihood {
 public:
  GpdLikelihood(std::span<const double> losses, double threshold)
      : excesses_((losses.size() + lane_count - 1) / lane_count * lane_count),  // Zeros add nothing to any sum.
        size_(losses.size()),
        count_(static_cast<double>(size_)),
        threshold_(threshold),
        unit_(*std::max_element(losses.begin(), losses.end()) - threshold) {
    require<InvalidData>(unit_ < infinity, "the largest excess is ", unit_, "; it must be finite");
    for (std::size_t i = 0; i < size_; ++i) excesses_[i] = (std::max)((losses[i] - threshold) / unit_, 1e-30);
  }

  // The highest point with a shape of −1 or more. On that bound the law is uniform up to the largest excess.
  [[nodiscard]] GpdOptimum maximum() const {
    double scale = 1, shape = -1, best = 0;
    const auto consider = [&](double bend) {
      const double theta = std::expm1(bend), trial = best_scale(theta).value;
      const double height = -std::log(trial) - theta * trial - 1;
      if (theta * trial > -1 && height > best) best = height, scale = trial, shape = theta * trial;
    };
    for_each_peak([this](double bend) { return slope(std::expm1(bend)); }, least_bend(size_), greatest_bend(), 0.4,
                  consider);
    return {{threshold_, scale * unit_, shape}, count_ * (best - std::log(unit_))};
  }

  // The highest log-likelihood of the laws under which `excess` is passed with probability exp(−depth).
  [[nodiscard]] double profile(double excess, double depth) const {
    const double z = excess / unit_, stretch = (std::max)(1.0, z);
    const auto height = [&](double bend) {
      const double theta = std::expm1(bend) / stretch, scale = shaped_log(theta, z) / depth;
      const double mean = best_scale(theta).value;
      return -std::log(scale) - theta * mean - mean / scale;
    };
    const double least = (std::max)(std::expm1(-depth) * stretch / z, -1 + 1e-14);  // Keeps the shape from below −1.
    return count_ * (greatest_value(height, std::log1p(least), 70) - std::log(unit_));
  }

 private:
  struct Scale {
    double value, slope;
  };

  // The derivative in θ of the mean log-likelihood, −ln scale − θ scale − 1.
  [[nodiscard]] double slope(double theta) const {
    const Scale scale = best_scale(theta);
    return -scale.slope / scale.value - scale.value - theta * scale.slope;
  }

  // A stationary point needs mean(1/y) (1 + ln(1 + θ)) to exceed θ.
  [[nodiscard]] double greatest_bend() const {
    double inverse = 0, bend = 70;
    for (std::size_t i = 0; i < size_; ++i) inverse += 1 / excesses_[i];
    for (int i = 0; i < 3; ++i) bend = std::log1p(inverse / count_ * (1 + bend));
    return bend;
  }

  [[nodiscard]] Scale best_scale(double theta) const {
    if (std::abs(theta) < 0.02) return best_scale_by_series(theta);
    LogSum logarithms;
    Lanes ratios = 0.0;
    for (std::size_t i = 0; i < excesses_.size(); i += lane_count) {
      const Lanes y = Lanes::load(&excesses_[i]), term = 1.0 + theta * y;
      logarithms.add(term), ratios += y / term;
      if (i / lane_count % 8 == 7) logarithms.renormalize();
    }
    const double value = mean(logarithms.value()) / theta;
    return {value, (mean(ratios) - value) / theta};
  }

  // Near θ = 0 the quotients above lose their digits.
  [[nodiscard]] Scale best_scale_by_series(double theta) const {
    Lanes values = 0.0, slopes = 0.0;
    for (std::size_t i = 0; i < excesses_.size(); i += lane_count) {
      const Lanes y = Lanes::load(&excesses_[i]), x = -theta * y;
      Lanes value = 0.0, derivative = 0.0;
      for (const double coefficient : {1. / 9, 1. / 8, 1. / 7, 1. / 6, 1. / 5, 1. / 4, 1. / 3, 1. / 2, 1.})
        derivative = derivative * x + value, value = value * x + coefficient;
      values += y * value, slopes += -y * y * derivative;
    }
    return {mean(values), mean(slopes)};
  }

  [[nodiscard]] double mean(const Lanes& sums) const {
    double total = 0;
    for (std::size_t lane = 0; lane < lane_count; ++lane) total += sums[lane];
    return total / count_;
  }

  std::vector<double> excesses_;
  std::size_t size_;
  double count_, threshold_, unit_;
};

}  // namespace QUANTAIL_LANES
}  // namespace quantail::detail
