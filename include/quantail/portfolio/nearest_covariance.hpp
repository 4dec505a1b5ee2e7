#pragma once
#include <Eigen/Eigenvalues>
#include <quantail/portfolio/moments.hpp>

// These are templates so that only a program that calls them compiles the eigenvalue solver.
namespace quantail {

namespace detail {

// The symmetric part, with its negative eigenvalues set to zero. As a Gram matrix it is valid whatever the rounding.
template <EigenDense Matrix>
Matrix positive_part(Matrix a) {
  for (Eigen::Index j = 0; j < a.cols(); ++j)
    for (Eigen::Index i = 0; i < j; ++i) a(j, i) = a(i, j) / 2 + a(j, i) / 2;
  const Eigen::SelfAdjointEigenSolver<Matrix> solver(a);
  require<NoSolution>(solver.info() == Eigen::Success, "the eigenvalues of the matrix were not found");
  for (Eigen::Index k = 0; k < a.cols(); ++k) {
    const double root = std::sqrt((std::max)(solver.eigenvalues()[k], 0.0));
    for (Eigen::Index i = 0; i < a.rows(); ++i) a(k, i) = root * solver.eigenvectors()(i, k);
  }
  return cross_products(a, 1);
}

template <EigenDense>
struct DynamicMatrixFor {
  using Type = Eigen::MatrixXd;
};

}  // namespace detail

/// The symmetric positive semi-definite matrix nearest in the Frobenius norm (Higham, 1988); a valid matrix comes back
/// as it is. Throws InvalidData unless the matrix is square and finite.
template <detail::EigenDense Matrix>
[[nodiscard]] Eigen::MatrixXd nearest_covariance(const Matrix& matrix) {
  typename detail::DynamicMatrixFor<Matrix>::Type a = matrix;
  if (CovarianceCheck(a).valid()) return a;
  return detail::positive_part(a);
}

/// The nearest valid matrix with a unit diagonal, by Higham's (2002) alternating projections. Throws InvalidData unless
/// the matrix is square and finite, and NoSolution if it is too far from any correlation matrix to converge.
template <detail::EigenDense Matrix>
[[nodiscard]] Eigen::MatrixXd nearest_correlation(const Matrix& matrix) {
  typename detail::DynamicMatrixFor<Matrix>::Type shifted = matrix;
  static_cast<void>(CovarianceCheck(shifted));
  // With Dykstra's correction only the diagonal of the projected matrix ever changes.
  for (Eigen::Index j = 0; j < shifted.cols(); ++j) shifted(j, j) = 1;
  double gap = 0;
  for (int round = 0; round < 5000; ++round) {
    Eigen::MatrixXd projected = detail::positive_part(shifted);
    gap = 0;
    for (Eigen::Index j = 0; j < shifted.cols(); ++j) {
      shifted(j, j) += 1 - projected(j, j);
      gap = (std::max)(gap, std::abs(1 - projected(j, j)));
    }
    if (gap > 1e-11) continue;
    const detail::Numbers mean(detail::row_count(projected));
    return Moments(detail::KnownValid{}, mean, std::move(projected), {}).correlation();
  }
  detail::fail<NoSolution>("after 5000 projections the diagonal is still ", gap,
                           " from 1; the matrix is far from any correlation matrix");
}

}  // namespace quantail
