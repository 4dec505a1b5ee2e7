#pragma once
#include <algorithm>
#include <cmath>
#include <concepts>
#include <numbers>
#include <utility>

namespace quantail::detail {

template <class F>
concept RealFunction = requires(F& f, double x) {
  { f(x) } -> std::convertible_to<double>;
};

// A root between two points at which f differs in sign, to rounding error. Chandrupatla's method: inverse quadratic
// interpolation where that is safe, and bisection where it is not.
template <RealFunction F>
double find_root(F f, double low, double high) {
  double a = low, b = high, fa = f(a), fb = f(b), t = 0.5;
  if (fa == 0 || fb == 0) return fa == 0 ? a : b;
  for (int i = 0; i < 300; ++i) {
    const double x = a + t * (b - a), fx = f(x);
    const bool crossed = (fx > 0) != (fa > 0);
    const double c = crossed ? b : a, fc = crossed ? fb : fa;
    if (crossed) b = a, fb = fa;
    a = x, fa = fx;
    const double margin = (4e-16 * std::abs(a) + 1e-300) / std::abs(b - a);
    if (fa == 0 || margin >= 0.5) break;
    const double xi = (a - b) / (c - b), phi = (fa - fb) / (fc - fb);
    const bool safe = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi;
    t = safe ? fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb) : 0.5;
    t = std::clamp(t, margin, 1 - margin);
  }
  return std::abs(fa) < std::abs(fb) ? a : b;
}

// Where a function with one minimum between low and high has it, to about eight digits. Brent's method.
template <RealFunction F>
double find_minimum(F f, double low, double high) {
  struct Point {
    double x, f;
  };
  const double golden = 2 - std::numbers::phi, first = low + golden * (high - low), least = 1e-11 * (high - low);
  Point best{first, f(first)}, second = best, third = best;
  double step = 0, earlier = 0;
  for (int i = 0; i < 200; ++i) {
    const double middle = (low + high) / 2, tolerance = 1.5e-8 * std::abs(best.x) + least;
    if (std::abs(best.x - middle) <= 2 * tolerance - (high - low) / 2) break;
    const double r = (best.x - second.x) * (best.f - third.f), q = (best.x - third.x) * (best.f - second.f);
    const double parabolic = ((best.x - second.x) * r - (best.x - third.x) * q) / (2 * (q - r));
    const double vertex = best.x + parabolic;
    if (std::abs(earlier) > tolerance && std::abs(parabolic) < std::abs(earlier) / 2 && vertex > low && vertex < high) {
      const bool at_edge = vertex - low < 2 * tolerance || high - vertex < 2 * tolerance;
      earlier = std::exchange(step, at_edge ? std::copysign(tolerance, middle - best.x) : parabolic);
    } else {
      earlier = (best.x < middle ? high : low) - best.x, step = golden * earlier;
    }
    const double x = best.x + (std::abs(step) >= tolerance ? step : std::copysign(tolerance, step));
    const Point trial{x, f(x)};
    if (trial.f <= best.f) {
      (x < best.x ? high : low) = best.x;
      third = second, second = best, best = trial;
    } else {
      (x < best.x ? low : high) = x;
      if (trial.f <= second.f || second.x == best.x) {
        third = second, second = trial;
      } else if (trial.f <= third.f || third.x == best.x || third.x == second.x) {
        third = trial;
      }
    }
  }
  return best.x;
}

// The integral from `low` to `high`, which may be infinite, by Takahasi and Mori's double-exponential rule.
// It copes with a kink or a cusp at either end, and with a tail that falls off as a power.
template <RealFunction F>
double integrate(F f, double low, double high) {
  constexpr double step = 1.0 / 24, half_pi = std::numbers::pi / 2;
  double sum = 0;
  for (int k = -96; k <= (std::isinf(high) ? 146 : 96); ++k) {
    const double u = std::exp(half_pi * std::sinh(k * step)), du = u * half_pi * std::cosh(k * step);
    if (std::isinf(high)) {
      sum += f(low + u) * du;
    } else {
      sum += f(low + (high - low) * u / (1 + u)) * (high - low) * du / ((1 + u) * (1 + u));
    }
  }
  return sum * step;
}

}  // namespace quantail::detail
