#pragma once
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

// The little linear algebra that a search needs. Eigen would double the time that a model takes to compile.
namespace quantail::detail {

using Numbers = std::vector<double>;

inline double inner_product(const double* a, const double* b, std::size_t count) {
  double sum = 0;
#pragma GCC unroll 1
  for (std::size_t i = 0; i < count; ++i) sum += a[i] * b[i];
  return sum;
}

inline double inner_product(std::span<const double> a, std::span<const double> b) {
  return inner_product(a.data(), b.data(), a.size());
}

inline void add_multiple(std::span<double> to, double factor, std::span<const double> of) {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] += factor * of[i];
}

class SquareMatrix {
 public:
  SquareMatrix() = default;
  explicit SquareMatrix(std::size_t size) { reset(size); }

  void reset(std::size_t size) { size_ = size, entries_.assign(size * size, 0.0); }
  [[nodiscard]] std::size_t size() const { return size_; }
  double& operator()(std::size_t i, std::size_t j) { return entries_[i * size_ + j]; }
  double operator()(std::size_t i, std::size_t j) const { return entries_[i * size_ + j]; }
  [[nodiscard]] std::span<double> row(std::size_t i) { return {entries_.data() + i * size_, size_}; }
  [[nodiscard]] std::span<const double> row(std::size_t i) const { return {entries_.data() + i * size_, size_}; }

  void multiply(std::span<const double> x, std::span<double> product) const {
    for (std::size_t i = 0; i < size_; ++i) product[i] = inner_product(row(i), x);
  }

  // Gauss-Jordan elimination in place. False, and spoilt, unless the matrix is positive definite and every pivot
  // keeps `least_share` of its diagonal entry.
  [[nodiscard]] bool invert(double least_share = 1e-14) {
    diagonal_.resize(size_);
    for (std::size_t k = 0; k < size_; ++k) diagonal_[k] = (*this)(k, k);
    for (std::size_t k = 0; k < size_; ++k) {
      const double pivot = (*this)(k, k), scale = 1 / pivot;
      if (!(pivot > least_share * std::abs(diagonal_[k])) || std::isinf(pivot)) return false;
      (*this)(k, k) = 1;
      for (double& x : row(k)) x *= scale;
      for (std::size_t i = 0; i < size_; ++i) {
        if (i == k) continue;
        const double factor = (*this)(i, k);
        (*this)(i, k) = 0;
        add_multiple(row(i), -factor, row(k));
      }
    }
    for (std::size_t i = 0; i < size_; ++i)
      for (std::size_t j = 0; j < i; ++j) (*this)(i, j) = (*this)(j, i);
    return true;
  }

 private:
  std::size_t size_ = 0;
  Numbers entries_, diagonal_;
};

}  // namespace quantail::detail
