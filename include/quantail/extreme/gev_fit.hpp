#pragma once
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <ostream>
#include <quantail/core/view.hpp>
#include <quantail/extreme/gev_likelihood.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace quantail {

/// How losses are cut into blocks.
struct BlockOptions {
  std::size_t block_length = 21;  ///< periods in a block; 1 for losses that are maxima already
  double extremal_index = 1;      ///< above 0 and at most 1: the inverse of the mean size of a cluster of extremes
};

/// The worst loss of each whole block. The last block ends with the last loss, so the oldest are left over.
/// Throws InvalidData for losses that are not finite, and InvalidArgument for a block of 0.
[[nodiscard]] inline std::vector<double> block_maxima(const View& losses, std::size_t block) {
  detail::require(block > 0, "block_length is 0; it must be at least 1");
  detail::require_finite("losses", losses);
  std::vector<double> maxima;
  for (std::size_t first = losses.size() % block; first < losses.size(); first += block)
    maxima.push_back(*std::max_element(losses.begin() + first, losses.begin() + first + block));
  return maxima;
}

/// A generalised extreme value law fitted to block maxima by maximum likelihood, and the risk of one period's loss
/// that follows from it. Figures are in the units of the losses. See `fit_gev`.
class GevFit {
 public:
  GevFit(const View& losses, const BlockOptions& options)
      : maxima_(block_maxima(losses, options.block_length)),
        periods_(static_cast<double>(options.block_length) * options.extremal_index) {
    detail::require(options.extremal_index <= 1 && periods_ >= 1, "extremal_index is ", options.extremal_index,
                    "; it must be from 1/block to 1");
    detail::require<InvalidData>(maxima_.size() >= 5, losses.size(), " losses make ", maxima_.size(), " blocks of ",
                                 options.block_length, "; at least 5 are needed");
    detail::require_varying("the series of block maxima", maxima_);
    optimum_ = detail::GevLikelihood(maxima_).maximum();
  }

  /// The law of a block's worst loss.
  [[nodiscard]] Gev distribution() const { return optimum_.distribution; }
  [[nodiscard]] double location() const { return distribution().location; }
  [[nodiscard]] double scale() const { return distribution().scale; }
  /// Never below −1, where the likelihood has no maximum.
  [[nodiscard]] double shape() const { return distribution().shape; }
  [[nodiscard]] double log_likelihood() const { return optimum_.log_likelihood; }
  /// The worst loss of each block, in time order.
  [[nodiscard]] std::vector<double> maxima() const { return maxima_; }

  /// `stalled` where the likelihood has no maximum, as when many blocks tie for the least; the law is then Gumbel's.
  [[nodiscard]] Status status() const { return optimum_.status; }
  [[nodiscard]] bool converged() const { return status() == Status::success; }

  [[nodiscard]] static std::vector<std::string> parameter_names() { return {"location", "scale", "shape"}; }
  /// Throws InvalidArgument for an unknown name.
  [[nodiscard]] double parameter(std::string_view name) const {
    return std::array{location(), scale(), shape()}[index_of(name)];
  }

  /// From the observed information; none at a shape of −0.5 or below. Throws InvalidArgument for an unknown name.
  [[nodiscard]] std::optional<double> standard_error(std::string_view name) const {
    const std::size_t index = index_of(name);
    if (!converged() || shape() <= detail::irregular_shape) return std::nullopt;
    const auto displaced = [&](std::array<double, 3> move) {
      const Gev law{move[0], 1 + move[1], shape() + move[2]};
      double sum = 0;
      for (const double x : maxima_) sum += law.log_density((x - location()) / scale());
      return sum;
    };
    double room = 1;  // To the end of the support.
    for (const double x : maxima_) room = (std::min)(room, 1 + shape() * (x - location()) / scale());
    const auto error = detail::curvature_error<3>(displaced, index, 1e-4 * (std::max)(room, 0.01));
    return error && index < 2 ? *error * scale() : error;
  }

  /// For one period's loss, not a block's.
  [[nodiscard]] double value_at_risk(Confidence level) const { return one_period().value_at_risk(level); }
  /// Infinite, with a warning, for a shape of 1 or more.
  [[nodiscard]] double expected_shortfall(Confidence level) const { return one_period().expected_shortfall(level); }
  /// The probability that one period's loss is at least this large. It is sound only in the tail.
  [[nodiscard]] double tail_probability(double loss) const { return one_period().survival(loss); }

  /// The profile-likelihood interval. Throws NoSolution if the fit failed or the likelihood bounds no interval.
  [[nodiscard]] RiskInterval value_at_risk_interval(Confidence level, Confidence coverage = Confidence{0.95}) const {
    detail::GevLikelihood likelihood(maxima_);
    const double floor = log_likelihood() - detail::profile_drop(coverage), estimate = value_at_risk(level);
    const double last_bend = likelihood.bend_below((std::max)(optimum_.bend, 0.0), floor);
    detail::require<NoSolution>(converged() && last_bend < detail::infinity, "the likelihood of these ", maxima_.size(),
                                " maxima is too flat to bound an interval");
    const auto margin = [&](double x) {
      return likelihood.profile(estimate + x * scale(), depth(level), last_bend) - floor;
    };
    const auto end = [&](double step) { return estimate + scale() * detail::first_crossing(margin, 0, step, 1e12); };
    return {estimate, end(-0.25), end(0.25), coverage};
  }

  /// What to doubt in the fit.
  [[nodiscard]] Warnings warnings() const {
    Warnings all = detail::tail_warnings(shape(), maxima_.size());
    if (!converged()) all.add(Warning::not_converged);
    return all;
  }

  /// Adds `inside_threshold` at a level so low that every block would be expected to pass it.
  [[nodiscard]] Warnings warnings(Confidence level) const {
    Warnings all = warnings();
    if (std::exp(-depth(level)) > std::log(static_cast<double>(maxima_.size()))) all.add(Warning::inside_threshold);
    return all;
  }

  friend std::ostream& operator<<(std::ostream& out, const GevFit& fitted) {
    return out << detail::message("Generalised extreme value law of ", fitted.maxima_.size(), " block maxima\n",
                                  detail::tail_fit_text(fitted));
  }

 private:
  [[nodiscard]] Gev one_period() const { return distribution().maximum_of(1 / periods_); }

  // Gumbel's variate of the probability that a whole block stays within VaR.
  [[nodiscard]] double depth(Confidence level) const { return -std::log(-periods_ * std::log1p(-level.tail())); }

  static std::size_t index_of(std::string_view name) {
    if (name == "location") return 0;
    detail::require(name == "scale" || name == "shape", "a GEV fit has no parameter named '", name,
                    "'; it has location, scale and shape");
    return name == "scale" ? 1 : 2;
  }

  std::vector<double> maxima_;
  double periods_;
  detail::GevOptimum optimum_;
};

/// Fits the block maxima of `losses`, which are positive when money is lost; for maxima, pass `{.block_length = 1}`.
/// Throws InvalidData unless they are finite and give 5 or more maxima that vary, and InvalidArgument for bad options.
[[nodiscard]] inline GevFit fit_gev(const View& losses, const BlockOptions& options = {}) { return {losses, options}; }

}  // namespace quantail
