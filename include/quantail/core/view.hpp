#pragma once
#include <chrono>
#include <concepts>
#include <cstddef>
#include <memory>
#include <quantail/core/checks.hpp>
#include <span>
#include <vector>

namespace quantail {

/// A calendar day.
using Date = std::chrono::sys_days;

namespace detail {

// Eigen's types are recognised by shape, so that a program without them does not pay for the include.
template <class T>
concept EigenDense = std::same_as<typename T::Scalar, double> && requires(const T& x) { x.eval()(0, 0), x.cols(); };

template <class T>
concept DatedValues = requires(const T& x) { x.values().data(), x.dates().data(), x.overlap(); };

template <class T>
concept PlainValues = !EigenDense<T> && !DatedValues<T> && std::convertible_to<const T&, std::span<const double>>;

}  // namespace detail

/// What every function takes as data: a `std::vector`, `std::span`, Eigen vector or `Series`, oldest value first.
/// It borrows them, so use it as an argument and do not store it.
class View {
 public:
  View() = default;

  template <detail::PlainValues Values>
  View(const Values& values) : values_(values) {}

  template <detail::DatedValues Values>
  View(const Values& series) : values_(series.values()), dates_(series.dates()), overlap_(series.overlap()) {}

  /// An Eigen row or expression is copied. Throws InvalidArgument for a matrix.
  template <detail::EigenDense Vector>
  View(const Vector& vector) {
    detail::require(vector.rows() <= 1 || vector.cols() <= 1, "a ", vector.rows(), " by ", vector.cols(),
                    " matrix was given where one series is needed; pass a column of it");
    const auto count = static_cast<std::size_t>(vector.size());
    if constexpr (bool(Vector::IsVectorAtCompileTime) && requires { vector.data(), vector.innerStride(); }) {
      if (vector.innerStride() == 1) {
        values_ = {vector.data(), count};
        return;
      }
    }
    const auto& plain = vector.eval();
    copy_ = std::make_shared<const std::vector<double>>(plain.data(), plain.data() + count);
    values_ = *copy_;
  }

  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] bool empty() const { return values_.empty(); }
  [[nodiscard]] const double* data() const { return values_.data(); }
  [[nodiscard]] const double* begin() const { return data(); }
  [[nodiscard]] const double* end() const { return data() + size(); }
  [[nodiscard]] double operator[](std::size_t i) const { return values_[i]; }

  /// One date a value, or none.
  [[nodiscard]] std::span<const Date> dates() const { return dates_; }
  /// Where this view starts in the data that it was sliced from. It keeps regressors aligned.
  [[nodiscard]] std::size_t origin() const { return origin_; }
  /// How many later values share a period with each value: 9 for daily ten-day returns, and usually 0.
  [[nodiscard]] std::size_t overlap() const { return overlap_; }

  /// `count` values from index `first`. Throws InvalidArgument past the end.
  [[nodiscard]] View slice(std::size_t first, std::size_t count) const {
    detail::require(first <= size() && count <= size() - first, "a slice of ", count, " values from index ", first,
                    " does not fit in ", size(), " values");
    View part = *this;
    part.values_ = values_.subspan(first, count);
    if (!dates_.empty()) part.dates_ = dates_.subspan(first, count);
    part.origin_ += first;
    return part;
  }

  /// The same values, taken to start at this row of any regressors.
  [[nodiscard]] View with_origin(std::size_t row) const {
    View moved = *this;
    moved.origin_ = row;
    return moved;
  }

 private:
  std::span<const double> values_;
  std::span<const Date> dates_;
  std::size_t origin_ = 0, overlap_ = 0;
  std::shared_ptr<const std::vector<double>> copy_;
};

}  // namespace quantail
