#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <quantail/numeric/region.hpp>
#include <vector>

namespace quantail::detail {

// What the searches on one function share.
struct Landscape {
  Region region;
  Numbers stiffness;  // a little curvature in each coordinate, which keeps a step sane where the function is flat
  std::vector<bool> kinked;  // the coordinates along which the slope may jump
  double tolerance = 1e-6;   // of the decrease still to be had
  double kink_tolerance = 1e-4;
  std::size_t max_evaluations = 1000;
};

// A function at a point: a sum of terms whose gradients, when asked for, also give an outer product.
struct Probe {
  double value = 0;
  Numbers gradient;
  SquareMatrix outer_product;
};

// Minimises within a region by sequential quadratic steps, one evaluation at a time so that many searches can share
// the lanes. The curvature starts as the outer product of the scores and then follows BFGS.
class Search {
 public:
  enum class Phase : std::uint8_t { running, converged, stalled, exhausted, failed };

  void start(const Numbers& point, bool hold_kinks = false) {
    x_ = point, holding_ = hold_kinks, release_ = hold_kinks;
    restart(true), fresh_ = true;
  }

  // Goes on from the last optimum and curvature, on a function that has changed a little.
  void resume(Landscape& land) {
    const bool worn = holding_ || refusals_ > 1 || evaluations_ > 10;
    if (phase_ == Phase::converged && !worn) add_multiple(x_, 1, direction_);
    holding_ = release_ = fresh_ = false;
    restart(worn);
    if (!land.region.restore(trial_, inverse_)) phase_ = Phase::failed;
  }

  [[nodiscard]] Phase phase() const { return phase_; }
  [[nodiscard]] bool running() const { return phase_ == Phase::running; }
  [[nodiscard]] const Numbers& trial() const { return trial_; }
  [[nodiscard]] bool wants_outer_product() const { return reseed_; }
  [[nodiscard]] const Numbers& point() const { return x_; }
  [[nodiscard]] const Numbers& gradient() const { return gradient_; }
  [[nodiscard]] double value() const { return value_; }
  // Twice the decrease that the quadratic model still expects.
  [[nodiscard]] double promise() const { return promise_; }
  [[nodiscard]] double variance(std::size_t i) const { return inverse_(i, i); }
  [[nodiscard]] std::size_t evaluations() const { return evaluations_; }
  // The decrease since the search last started or resumed.
  [[nodiscard]] double gain() const { return first_value_ - value_; }
  // Whether no step has been refused, and whether the search ended where the slope is far from zero on both sides.
  [[nodiscard]] bool direct() const { return refusals_ == 0 && confirmations_ == 0; }
  [[nodiscard]] bool at_cusp() const { return jump_ > 0.02; }
  [[nodiscard]] bool holding() const { return holding_; }
  [[nodiscard]] bool fresh() const { return fresh_; }
  void settle() { phase_ = Phase::converged; }

  // Takes the function at the trial point. True if the search has moved there.
  bool absorb(const Probe& probe, Landscape& land) {
    const bool moved = weigh(probe, land);
    if (++evaluations_ >= land.max_evaluations && running()) phase_ = Phase::exhausted;
    return moved;
  }

 private:
  void restart(bool reseed) {
    trial_ = x_, value_ = checkpoint_ = promise_ = HUGE_VAL, reseed_ = reseed, in_place_ = true;
    phase_ = Phase::running, evaluations_ = refusals_ = steps_ = confirmations_ = 0, jump_ = 0;
  }

  bool weigh(const Probe& probe, Landscape& land) {
    const bool finite = std::isfinite(probe.value + inner_product(probe.gradient, probe.gradient));
    if (in_place_ && !finite) return phase_ = Phase::failed, false;
    const double noise = 2e-15 * std::abs(value_) + 1e-12;
    const bool accepted = in_place_ || (finite && probe.value <= value_ - 1e-4 * length_ * promise_ + noise);
    if (!accepted) return retreat(probe, finite, land), false;
    const bool learned = reseed_ ? seed(probe.outer_product, land) : in_place_ || learn(probe.gradient);
    if (steps_ == 0) first_value_ = probe.value;
    if (in_place_ && reseed_ && confirmations_ > 0) note_jump(probe, land);
    x_ = trial_, value_ = probe.value, gradient_ = probe.gradient, in_place_ = false, ++steps_;
    reseed_ = !learned || (fresh_ && steps_ <= 2) || steps_ % 24 == 0;
    if (!plan(land)) {
      conclude(land, false);
    } else if (promise_ < 2 * land.tolerance) {
      conclude(land, true);
    } else {
      reseed_ = reseed_ && promise_ > 1;
      propose(1, land);
    }
    return true;
  }

  // The squared slope that is left along a kinked coordinate, in standard errors.
  void note_jump(const Probe& probe, const Landscape& land) {
    jump_ = 0;
    for (std::size_t i = 0; i < x_.size(); ++i)
      if (land.kinked[i])
        jump_ = (std::max)(jump_, probe.gradient[i] * probe.gradient[i] / (probe.outer_product(i, i) + 1));
  }

  bool plan(Landscape& land) {
    if (!land.region.step(x_, inverse_, gradient_, direction_, push_)) return false;
    promise_ = -inner_product(gradient_, direction_);
    if (promise_ >= 0) return true;
    double steepest = 1e4;  // A point may lie a rounding error outside the region, and coming back then costs.
    for (const double slope : gradient_) steepest = (std::max)(steepest, std::abs(slope));
    return promise_ > -20 * Region::rounding * steepest;
  }

  void propose(double length, Landscape& land) {
    for (length_ = length; length_ > 1e-12; length_ /= 3) {
      trial_ = x_, add_multiple(trial_, length_, direction_);
      if (land.region.restore(trial_, inverse_)) return;
    }
    conclude(land, false);
  }

  // A refused step still teaches the curvature. At a kink that turns the next step along the ridge.
  void retreat(const Probe& probe, bool finite, Landscape& land) {
    const double hoped = length_ * promise_, rise = probe.value - value_;
    ++refusals_;
    if (hoped < 2 * land.kink_tolerance) return conclude(land, promise_ < 1e-2);
    const bool mild = finite && rise < 2 * hoped + 1;
    const double share = finite ? std::clamp(hoped / (2 * (rise + hoped)), 0.1, 0.5) : 0.2;
    if (!mild) return propose(length_ * share, land);
    if (!learn(probe.gradient) || !plan(land)) return conclude(land, false);
    if (promise_ < 2 * land.tolerance) return conclude(land, true);
    propose((std::min)(1.0, 0.6 * hoped / promise_), land);
  }

  // Refused steps may have bent the curvature into a false optimum. Then the search must find no more from fresh
  // curvature, by turns with the kinked coordinates held, where the function is smooth, and with them free.
  void conclude(Landscape& land, bool optimal) {
    const bool gained = checkpoint_ - value_ > 10 * land.kink_tolerance;
    const bool quick = !fresh_ && evaluations_ < 8;
    const bool trusted = optimal && !release_ && (holding_ ? !gained || !fresh_ : refusals_ < 2 || quick);
    if (trusted || (confirmations_ >= 2 && !gained) || confirmations_ >= 8) {
      phase_ = optimal || was_optimal_ ? Phase::converged : Phase::stalled;
      if (!trusted) direction_.assign(x_.size(), 0.0);
      return;
    }
    was_optimal_ = optimal, checkpoint_ = value_, ++confirmations_;
    holding_ = !holding_, release_ = false;
    trial_ = x_, reseed_ = in_place_ = true, refusals_ = 0;
  }

  bool seed(const SquareMatrix& outer_product, const Landscape& land) {
    const std::size_t n = x_.size();
    for (double ridge = 1e-9; ridge < 1e4; ridge *= 1e3) {
      inverse_ = outer_product;
      for (std::size_t i = 0; i < n; ++i) inverse_(i, i) += ridge * inverse_(i, i) + land.stiffness[i];
      for (std::size_t i = 0; i < n && holding_; ++i)
        if (land.kinked[i])
          for (std::size_t j = 0; j < n; ++j) inverse_(i, j) = inverse_(j, i) = i == j ? 1 : 0;
      if (!inverse_.invert()) continue;
      for (std::size_t i = 0; i < n && holding_; ++i)
        if (land.kinked[i]) inverse_(i, i) = 0;
      return true;
    }
    inverse_.reset(n);
    return false;
  }

  // The BFGS update of the inverse, damped as Powell does where the function curves less than was thought.
  bool learn(const Numbers& new_gradient) {
    const std::size_t n = x_.size();
    s_.resize(n), y_.resize(n), image_.resize(n);
    for (std::size_t i = 0; i < n; ++i) s_[i] = trial_[i] - x_[i], y_[i] = new_gradient[i] - gradient_[i];
    const double expected = length_ * inner_product(s_, push_), found = inner_product(s_, y_);
    if (found < 0.3 * expected) {
      const double share = 0.7 * expected / (expected - found);
      for (std::size_t i = 0; i < n; ++i) y_[i] = share * y_[i] + (1 - share) * length_ * push_[i];
    }
    const double curvature = inner_product(s_, y_);
    if (!(curvature > 0 && expected > 0)) return false;
    inverse_.multiply(y_, image_);
    const double rho = 1 / curvature, half = (1 + rho * inner_product(y_, image_)) / 2;
    for (std::size_t i = 0; i < n; ++i) image_[i] = rho * (half * s_[i] - image_[i]);
    for (std::size_t i = 0; i < n; ++i)
      for (std::size_t j = 0; j <= i; ++j) inverse_(j, i) = inverse_(i, j) += s_[i] * image_[j] + image_[i] * s_[j];
    return true;
  }

  Numbers x_, gradient_, trial_, direction_, push_, s_, y_, image_;
  SquareMatrix inverse_;
  double value_ = HUGE_VAL, promise_ = HUGE_VAL, length_ = 1, first_value_ = 0, jump_ = 0, checkpoint_ = HUGE_VAL;
  std::size_t evaluations_ = 0, refusals_ = 0, steps_ = 0, confirmations_ = 0;
  Phase phase_ = Phase::failed;
  bool fresh_ = true, reseed_ = true, in_place_ = true, holding_ = false, release_ = false, was_optimal_ = false;
};

}  // namespace quantail::detail
