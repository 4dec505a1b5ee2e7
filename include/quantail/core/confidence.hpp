#pragma once
#include <cmath>
#include <quantail/core/checks.hpp>

namespace quantail {

/// A confidence level, from 0.5 up to but not including 1.
class Confidence {
 public:
  /// Throws InvalidArgument outside that range, and says what was probably meant.
  explicit Confidence(double level) : level_(level), tail_(1 - level) {
    if (level >= 0.5 && level < 1) return;
    if (level > 0 && level < 0.5)
      detail::fail("confidence is ", level, ", which looks like a tail probability; write Confidence{", 1 - level,
                   "} or Confidence::from_tail(", level, ")");
    if (level >= 50 && level < 100)
      detail::fail("confidence is ", level, ", which looks like a percentage; write Confidence{", level / 100, "}");
    detail::fail("confidence is ", level, "; it must be at least 0.5 and below 1");
  }

  /// The level that leaves `probability`, from 1e-15 to 0.5, in the tail. Throws InvalidArgument otherwise.
  [[nodiscard]] static Confidence from_tail(double probability) {
    detail::require(probability >= 1e-15 && probability <= 0.5, "the tail probability is ", probability,
                    "; it must be from 1e-15 to 0.5, such as 0.01 for 99% confidence");
    Confidence level{1 - probability};
    level.tail_ = probability;
    return level;
  }

  /// The level as a fraction, such as 0.99.
  [[nodiscard]] double value() const { return level_; }
  /// The probability of a breach, such as 0.01.
  [[nodiscard]] double tail() const { return tail_; }

  /// Equal up to the rounding of 1 − x.
  friend bool operator==(Confidence a, Confidence b) { return std::abs(a.tail_ - b.tail_) <= 2.3e-16; }

 private:
  double level_, tail_;
};

}  // namespace quantail
