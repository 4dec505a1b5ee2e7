#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <quantail/core/status.hpp>
#include <quantail/statistics/autocorrelation.hpp>
#include <quantail/statistics/qr.hpp>
#include <span>
#include <utility>
#include <vector>

namespace quantail::detail {

inline std::vector<double> autoregression_of(std::span<const double> partials) {
  std::vector<double> phi;
  for (const double partial : partials) append_partial_autocorrelation(phi, partial);
  return phi;
}

// Levinson's steps backwards, for a stationary autoregression.
inline std::vector<double> partials_of(std::vector<double> phi) {
  for (std::size_t k = phi.size(); k-- > 1;) {
    const std::vector<double> old = phi;
    for (std::size_t j = 0; j < k; ++j) phi[j] = (old[j] + old[k] * old[k - 1 - j]) / (1 - old[k] * old[k]);
  }
  return phi;
}

// An ARMA model as the mean, p partial autocorrelations of the AR side and q of the MA side. A box on the partials
// keeps it stationary and invertible.
struct ArmaPoint {
  static constexpr double bound = 0.9999;

  std::size_t p = 0, q = 0;
  std::vector<double> x{0.0};
  double squares = infinity;
  Status status = Status::failed;

  // Each side's polynomial is 1 − Σ c Lᵏ, so the MA coefficients have the opposite sign to the usual ones.
  [[nodiscard]] std::vector<double> ar() const { return autoregression_of(std::span(x).subspan(1, p)); }
  [[nodiscard]] std::vector<double> ma() const { return autoregression_of(std::span(x).subspan(1 + p, q)); }

  // The same process, written with more lags.
  [[nodiscard]] ArmaPoint padded(std::size_t more_ar, std::size_t more_ma) const {
    ArmaPoint larger{.p = p + more_ar, .q = q + more_ma, .x = x};
    larger.x.insert(larger.x.begin() + static_cast<std::ptrdiff_t>(1 + p), more_ar, 0.0);
    larger.x.resize(1 + larger.p + larger.q);
    return larger;
  }

  // The same process, with both sides multiplied by 1 − Σ factor Lᵏ. Other optima lie near such cancelling roots.
  [[nodiscard]] ArmaPoint with_common_factor(const std::vector<double>& factor) const {
    ArmaPoint larger{.p = p + factor.size(), .q = q + factor.size(), .x = {x[0]}};
    for (const std::vector<double>& side : {ar(), ma()}) {
      std::vector<double> product = side;
      product.resize(side.size() + factor.size());
      for (std::size_t j = 0; j < factor.size(); ++j) {
        product[j] += factor[j];
        for (std::size_t i = 0; i < side.size(); ++i) product[i + j + 1] -= side[i] * factor[j];
      }
      for (const double partial : partials_of(product)) larger.x.push_back(std::clamp(partial, -bound, bound));
    }
    return larger;
  }
};

// Minimises the sum of squared ARMA residuals, all deviations and residuals before the sample being zero.
// The data have mean 0 and variance 1.
class ArmaSearch {
 public:
  explicit ArmaSearch(std::span<const double> data) : data_(data) {}

  [[nodiscard]] std::vector<double> residuals(const ArmaPoint& point) const {
    std::vector<double> e(data_.begin(), data_.end());
    for (double& value : e) value -= point.x[0];
    return divided(multiplied(e, point.ar()), point.ma());
  }

  // Levenberg and Marquardt's method, holding the partials that press on the box.
  [[nodiscard]] ArmaPoint minimize(ArmaPoint point) const {
    const auto n = static_cast<double>(data_.size());
    std::vector<double> e = residuals(point);
    point.squares = sum_of_products(e.data(), e.data(), e.size());
    double damping = 1e-3;
    for (int iteration = 0; iteration < 2000; ++iteration) {
      const Linearized local = linearize(point, e);
      point.status = Status::success;
      if (n * step(local, 1e-6 * point.squares).gain < 1e-6 * point.squares) return point;
      for (double growth = 2;; damping *= growth, growth *= 2) {
        point.status = Status::stalled;
        if (damping > 1e12) return point;
        const Step move = step(local, damping * point.squares);
        ArmaPoint trial = point;
        trial.x[0] += move.change[0];
        for (std::size_t j = 1; j < trial.x.size(); ++j)
          trial.x[j] = std::clamp(trial.x[j] + move.change[j], -ArmaPoint::bound, ArmaPoint::bound);
        e = residuals(trial);
        trial.squares = sum_of_products(e.data(), e.data(), e.size());
        if (!(trial.squares < point.squares)) continue;
        const double agreement = 2 * (point.squares - trial.squares) / move.gain - 1;  // Nielsen's rule
        damping = (std::max)(1e-9, damping * (std::max)(1.0 / 3, 1 - agreement * agreement * agreement));
        point = std::move(trial);
        break;
      }
    }
    point.status = Status::evaluation_limit;
    return point;
  }

 private:
  using Linearized = std::vector<std::vector<double>>;  // a small least-squares problem by column, the response last

  struct Step {
    std::vector<double> change;
    double gain;  // the fall in the sum of squares that the linear model promises
  };

  // (1 − Σ c Lᵏ) v, and its inverse.
  static std::vector<double> multiplied(const std::vector<double>& v, const std::vector<double>& c) {
    std::vector<double> out = v;
    for (std::size_t k = 0; k < c.size(); ++k)
      for (std::size_t t = k + 1; t < v.size(); ++t) out[t] -= c[k] * v[t - k - 1];
    return out;
  }

  static std::vector<double> divided(std::vector<double> v, const std::vector<double>& c) {
    for (std::size_t t = 1; t < v.size(); ++t) {
      double sum = v[t];
      for (std::size_t k = (std::min)(c.size(), t); k > 0; --k) sum += c[k - 1] * v[t - k];
      v[t] = sum;
    }
    return v;
  }

  [[nodiscard]] Linearized linearize(const ArmaPoint& point, const std::vector<double>& e) const {
    const std::size_t p = point.p, k = point.x.size();
    const std::vector<double> ar = point.ar(), ma = point.ma();
    // Minus the derivatives of the residuals by the mean and by the coefficients are lags of three series.
    const std::vector<double> by_mean = divided(multiplied(std::vector<double>(e.size(), 1.0), ar), ma);
    const std::vector<double> by_ar = divided(e, ar), by_ma = divided(e, ma);
    const RegressionQr qr(e.size(), k, [&](std::size_t t, double* row) {
      row[0] = by_mean[t], row[k] = e[t];
      for (std::size_t lag = 1; lag <= p; ++lag) row[lag] = lag <= t ? by_ar[t - lag] : 0;
      for (std::size_t lag = 1; lag <= point.q; ++lag) row[p + lag] = lag <= t ? -by_ma[t - lag] : 0;
    });
    Linearized columns(k + 1, std::vector<double>(k));
    columns[0][0] = qr.at(0, 0);
    for (std::size_t i = 0; i < k; ++i) columns[k][i] = qr.at(i, k);
    for (std::size_t j = 1; j < k; ++j) {
      ArmaPoint moved = point;
      moved.x[j] += 1;  // The coefficients are linear in each partial, so this difference is the exact derivative.
      const std::vector<double> before = j <= p ? ar : ma, after = j <= p ? moved.ar() : moved.ma();
      for (std::size_t c = 0; c < before.size(); ++c)
        for (std::size_t i = 0; i < k; ++i)
          columns[j][i] += qr.at(i, (j <= p ? 1 : 1 + p) + c) * (after[c] - before[c]);
      const bool outward = sum_of_products(columns[j].data(), columns[k].data(), k) * point.x[j] > 0;
      if (outward && std::abs(point.x[j]) >= ArmaPoint::bound) columns[j].assign(k, 0.0);
    }
    return columns;
  }

  static Step step(const Linearized& columns, double damping) {
    const std::size_t k = columns.size() - 1;
    const RegressionQr qr(2 * k, k, [&](std::size_t i, double* row) {
      for (std::size_t j = 0; j <= k; ++j) row[j] = i < k ? columns[j][i] : i - k == j ? std::sqrt(damping) : 0;
    });
    std::vector<double> change = qr.coefficients();
    const double gain = qr.explained_squares(0) + damping * sum_of_products(change.data(), change.data(), k);
    return {std::move(change), gain};
  }

  std::span<const double> data_;
};

}  // namespace quantail::detail
