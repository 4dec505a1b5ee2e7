#pragma once
#include <cstdint>
#include <optional>
#include <quantail/distribution/normal.hpp>
#include <quantail/distribution/student_t.hpp>
#include <quantail/portfolio/moments.hpp>

namespace quantail {

/// The joint law of standardised returns: `Normal{}` or `StudentT{nu}`, under which every portfolio has that same law.
class Elliptical {
 public:
  Elliptical() = default;
  Elliptical(Normal /*unused*/) {}
  Elliptical(StudentT t) : nu_(t.nu) { t.validate(); }

  /// The degrees of freedom; none for the normal.
  [[nodiscard]] std::optional<double> nu() const { return nu_; }

 private:
  std::optional<double> nu_;
};

/// How `simulate_returns` and `simulated_risk` draw.
struct ScenarioOptions {
  Elliptical distribution{};
  std::size_t paths = 100'000;  ///< from 2 to 1e8, and at most 1e9 returns in all
  std::uint64_t seed = 0;
};

namespace detail {

inline TailRisk tail_risk(const Elliptical& law, Confidence level, Position position = Position::long_side) {
  const auto nu = law.nu();
  return nu ? tail_risk(StudentT{*nu}, level, position) : tail_risk(Normal{}, level, position);
}

// Uncorrelated values of variance 1. Under a t they share one scale, so that extremes come together.
inline void draw_spherical(const Elliptical& law, Random& random, std::span<double> z) {
  const auto nu = law.nu();
  const double scale = nu ? std::sqrt((*nu - 2) / (2 * random.gamma(*nu / 2))) : 1;
  for (double& x : z) x = scale * random.normal();
}

inline void require_scenario_size(std::string_view name, std::size_t rows, std::size_t assets) {
  require_count(name, rows, 2, max_paths);
  const double size = static_cast<double>(rows) * static_cast<double>(assets);
  require(size <= 1e9, name, " times assets is ", size, "; it must be at most 1e9");
}

}  // namespace detail

/// Independent scenarios with these moments; the covariance may be singular. Throws InvalidArgument for a bad size.
[[nodiscard]] inline AssetReturns simulate_returns(const Moments& moments, const ScenarioOptions& options = {}) {
  detail::require_scenario_size("paths", options.paths, moments.assets());
  const detail::CovarianceRoot root(moments.covariance());
  Eigen::MatrixXd returns = detail::zero_matrix(options.paths, moments.assets());
  Random random(options.seed);
  detail::Numbers z(root.rank());
  for (std::size_t t = 0; t < options.paths; ++t) {
    detail::draw_spherical(options.distribution, random, z);
    for (std::size_t j = 0; j < moments.assets(); ++j)
      detail::column_of(returns, j)[t] = detail::span_of(moments.mean())[j] + root.times(j, z);
  }
  return {returns, moments.names()};
}

}  // namespace quantail
