#pragma once
#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <utility>

namespace quantail::detail {

template <std::size_t N>
struct SimplexPoint {
  std::array<double, N> x{};
  double value = 0;
  bool converged = false;
};

// Nelder and Mead's search for a minimum, for a function with kinks. It has converged when the values at its corners
// agree to `tolerance`, which proves little until a restart finds nothing better.
template <std::size_t N, std::invocable<std::array<double, N>> F>
SimplexPoint<N> simplex_minimum(F& f, const std::array<double, N>& start, double step, double tolerance) {
  using Point = SimplexPoint<N>;
  const auto along = [&](std::array<double, N> from, const std::array<double, N>& to, double share) {
    for (std::size_t j = 0; j < N; ++j) from[j] += share * (to[j] - from[j]);
    return Point{from, f(from)};
  };
  std::array<Point, N + 1> corners;
  for (std::size_t i = 0; i <= N; ++i) {
    corners[i].x = start;
    if (i < N) corners[i].x[i] += step;
    corners[i].value = f(corners[i].x);
  }
  for (int round = 0; round < 1000; ++round) {
    for (std::size_t i = 1; i <= N; ++i)  // By insertion, which orders ties alike in every standard library.
      for (std::size_t j = i; j > 0 && corners[j].value < corners[j - 1].value; --j)
        std::swap(corners[j], corners[j - 1]);
    Point& worst = corners[N];
    if (worst.value - corners[0].value <= tolerance) return {corners[0].x, corners[0].value, true};
    std::array<double, N> centre{};
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) centre[j] += corners[i].x[j] / N;
    const Point reflected = along(centre, worst.x, -1);
    if (reflected.value < corners[0].value) {
      const Point expanded = along(centre, worst.x, -2);
      worst = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < corners[N - 1].value) {
      worst = reflected;
    } else if (const Point contracted = along(centre, worst.x, reflected.value < worst.value ? -0.5 : 0.5);
               contracted.value < (std::min)(worst.value, reflected.value)) {
      worst = contracted;
    } else {
      for (std::size_t i = 1; i <= N; ++i) corners[i] = along(corners[0].x, corners[i].x, 0.5);
    }
  }
  return corners[0];
}

}  // namespace quantail::detail
