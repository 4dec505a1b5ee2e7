#pragma once
#include <quantail/portfolio/allocation.hpp>
#include <quantail/portfolio/constraints.hpp>
#include <quantail/portfolio/moments.hpp>
#include <utility>

namespace quantail {

/// How `risk_parity` shares out the risk.
struct RiskParityOptions {
  PerAsset budgets = 1.0;  ///< each asset's share of the variance, in any positive proportions
};

namespace detail {

// Spinu's form: the minimum of ½ y'Ry − Σ b ln y has y_i (R y)_i = b_i. With every b at least 1 it is self-concordant,
// so Newton's method, damped, converges from anywhere if there is a minimum.
inline Numbers equalise_risk(const Eigen::MatrixXd& correlation, const Numbers& budgets) {
  const std::size_t n = budgets.size();
  const auto objective = [&](const Numbers& y) {
    double value = inner(y, matrix_times(correlation, y)) / 2;
    for (std::size_t i = 0; i < n; ++i) value -= y[i] > 0 ? budgets[i] * std::log(y[i]) : -infinity;
    return value;
  };
  Numbers y(n);
  for (std::size_t i = 0; i < n; ++i) y[i] = std::sqrt(budgets[i] / static_cast<double>(n));
  for (int round = 0; round < 300; ++round) {
    Numbers descent = matrix_times(correlation, y);
    if (!(inner(y, descent) > 1e-12 * total_of(y) * total_of(y))) break;
    GrowingCholesky hessian;
    for (std::size_t i = 0; i < n; ++i) {
      descent[i] = budgets[i] / y[i] - descent[i];
      const auto above = column_of(correlation, i).first(i);
      Numbers row = hessian.forward({above.begin(), above.end()});
      const double diagonal = std::sqrt(1 + budgets[i] / (y[i] * y[i]) - inner(row, row));
      hessian.append(std::move(row), diagonal);
    }
    const Numbers step = hessian.backward(hessian.forward(descent));
    const double decrement = std::sqrt((std::max)(inner(step, descent), 0.0));
    const double safe = decrement < 0.25 ? 1 : 1 / (1 + decrement), before = objective(y);
    for (double length = 1;; length = (std::max)(length / 2, safe)) {
      Numbers trial = y;
      add_scaled(trial, length, step);
      if (length > safe && !(objective(trial) <= before - length * decrement * decrement / 4)) continue;
      y = std::move(trial);
      break;
    }
    if (decrement < 1e-7) return y;
  }
  fail<NoSolution>(
      "risk cannot be shared out: some long-only mix of the assets has no variance; use a covariance of "
      "full rank, such as ledoit_wolf's");
}

}  // namespace detail

/// The long-only weights whose contributions to the variance are equal, or in proportion to the budgets. Throws
/// InvalidArgument for a budget that is not positive, and NoSolution if an asset or a long-only mix has no risk.
[[nodiscard]] inline Portfolio risk_parity(const Moments& moments, const RiskParityOptions& options = {}) {
  detail::Numbers budgets = options.budgets.expand("budgets", moments.assets());
  const Eigen::VectorXd sigmas = moments.sigmas();
  const auto sigma = detail::span_of(sigmas);
  for (std::size_t j = 0; j < budgets.size(); ++j) {
    detail::require_positive(detail::message("budgets[", j, "]"), budgets[j]);
    detail::require<NoSolution>(sigma[j] > 0, "asset ", j, " has a variance of 0, so it can bear no share of the risk");
  }
  const double smallest = *std::min_element(budgets.begin(), budgets.end());
  for (double& budget : budgets) budget /= smallest;
  detail::require(detail::largest_magnitude(budgets) <= 1e12, "the budgets differ by a factor of ",
                  detail::largest_magnitude(budgets), "; it must be at most 1e12");
  detail::Numbers weights = detail::equalise_risk(moments.correlation(), budgets);
  for (std::size_t j = 0; j < weights.size(); ++j) weights[j] /= sigma[j];
  const double total = detail::total_of(weights);
  for (double& weight : weights) weight /= total;
  return {weights, detail::share_names(moments.names()), detail::inner(weights, detail::span_of(moments.mean())),
          detail::inner(weights, detail::matrix_times(moments.covariance(), weights))};
}

}  // namespace quantail
