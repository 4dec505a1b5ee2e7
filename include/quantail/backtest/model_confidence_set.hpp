#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <ostream>
#include <quantail/backtest/forecast_days.hpp>
#include <quantail/backtest/result.hpp>
#include <quantail/core/random.hpp>
#include <quantail/core/text_table.hpp>
#include <utility>
#include <vector>

namespace quantail {

/// How `model_confidence_set` resamples.
struct ModelConfidenceSetOptions {
  double significance = 0.1;
  /// The mean block of the stationary bootstrap: above the overlap, and unless told ∛n plus twice the overlap.
  std::optional<std::size_t> block_length{};
  std::size_t simulations = 1'999;  ///< from 99 to 1e7, and at most 1e8 over all the forecasts
  std::uint64_t seed = 0;
};

/// The forecasts that cannot be told from the best. Each is known by its index among the losses given.
class ModelConfidenceSet {
 public:
  ModelConfidenceSet(std::vector<double> mean_losses, std::vector<double> p_values, double significance,
                     std::size_t failures)
      : mean_losses_(std::move(mean_losses)),
        p_values_(std::move(p_values)),
        significance_(significance),
        failures_(failures) {}

  /// For each forecast, the largest significance at which it stays in the set. The best has 1.
  [[nodiscard]] std::vector<double> p_values() const { return p_values_; }
  /// For each forecast, its mean loss on the days that all have.
  [[nodiscard]] std::vector<double> mean_losses() const { return mean_losses_; }
  /// The days left out because some forecast failed.
  [[nodiscard]] std::size_t failures() const { return failures_; }

  /// Throws InvalidArgument past the last forecast.
  [[nodiscard]] bool contains(std::size_t index) const {
    detail::require_count("index", index, 0, p_values_.size() - 1);
    return p_values_[index] >= significance_;
  }

  /// The indices in the set, rising.
  [[nodiscard]] std::vector<std::size_t> members() const {
    std::vector<std::size_t> inside;
    for (std::size_t i = 0; i < p_values_.size(); ++i)
      if (contains(i)) inside.push_back(i);
    return inside;
  }

  friend std::ostream& operator<<(std::ostream& out, const ModelConfidenceSet& set) {
    detail::TextTable table({"Forecast", "Mean loss", "p-value", "In the set"});
    for (std::size_t i = 0; i < set.p_values_.size(); ++i)
      table.add({detail::message(i), detail::significant(set.mean_losses_[i]), detail::fixed(set.p_values_[i], 3),
                 set.contains(i) ? "yes" : "no"});
    out << table.text();
    return set.failures_ == 0 ? out : out << detail::message("Failed days left out: ", set.failures_, "\n");
  }

 private:
  std::vector<double> mean_losses_, p_values_;
  double significance_;
  std::size_t failures_;
};

namespace detail {

// Each forecast's mean loss, and how far each resample's mean strays from it.
struct BootstrapMeans {
  std::vector<double> means;
  std::vector<std::vector<double>> deviations;
};

// Politis and Romano's stationary bootstrap. Running sums over two laps make a block cost one subtraction.
inline BootstrapMeans bootstrap_means(const std::vector<View>& losses, const std::vector<std::size_t>& days,
                                      std::size_t block, const ModelConfidenceSetOptions& options) {
  const std::size_t n = days.size(), m = losses.size();
  BootstrapMeans result{std::vector<double>(m), std::vector(m, std::vector<double>(options.simulations))};
  std::vector<double> running((2 * n + 1) * m), sums;
  for (std::size_t j = 0; j < m; ++j) {
    for (const std::size_t i : days) result.means[j] += losses[j][i] / real(n);
    for (std::size_t t = 0; t < 2 * n; ++t)
      running[(t + 1) * m + j] = running[t * m + j] + (losses[j][days[t % n]] - result.means[j]);
  }
  Random random(options.seed);
  const double log_continue = std::log1p(-1 / real(block));
  for (std::size_t b = 0; b < options.simulations; ++b) {
    sums.assign(m, 0);
    for (std::size_t left = n; left > 0;) {
      const std::size_t start = random.index(n);
      const auto length = (std::min)(left, 1 + static_cast<std::size_t>(std::log(random.uniform()) / log_continue));
      for (std::size_t j = 0; j < m; ++j) sums[j] += running[(start + length) * m + j] - running[start * m + j];
      left -= length;
    }
    for (std::size_t j = 0; j < m; ++j) result.deviations[j][b] = sums[j] / real(n);
  }
  return result;
}

// Drops, one at a time, the loser of the pair with the largest t-ratio. That order needs no resampled statistic, so
// the sets are then rebuilt from the winner outwards, and each pair is visited once.
inline std::vector<double> elimination_p_values(const BootstrapMeans& bootstrap) {
  const auto& means = bootstrap.means;
  const auto& deviations = bootstrap.deviations;
  const std::size_t m = means.size(), draws = deviations.front().size();
  std::vector<double> errors(m * m);
  for (std::size_t i = 0; i < m; ++i)
    for (std::size_t j = 0; j < i; ++j) {
      double squares = 0;
      for (std::size_t b = 0; b < draws; ++b) squares += std::pow(deviations[i][b] - deviations[j][b], 2);
      errors[i * m + j] = errors[j * m + i] = std::sqrt(squares / real(draws));
    }
  const auto t_ratio = [&](std::size_t i, std::size_t j, double gap) { return gap == 0 ? 0 : gap / errors[i * m + j]; };

  std::vector<std::size_t> order(m);
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::vector<double> ranges(m);
  for (std::size_t size = m; size > 1; --size) {
    std::size_t worst = 0;
    for (std::size_t a = 0; a < size; ++a)
      for (std::size_t c = 0; c < size; ++c)
        if (const double t = t_ratio(order[a], order[c], means[order[a]] - means[order[c]]); t > ranges[size - 1])
          ranges[size - 1] = t, worst = a;
    std::swap(order[worst], order[size - 1]);
  }

  std::vector<double> resampled(draws), stage(m, 1), p_values(m);
  for (std::size_t k = 1; k < m; ++k) {
    for (std::size_t c = 0; c < k; ++c)
      for (std::size_t b = 0, i = order[k], j = order[c]; b < draws; ++b)
        resampled[b] = (std::max)(resampled[b], std::abs(t_ratio(i, j, deviations[i][b] - deviations[j][b])));
    stage[k] = simulated_p_value(ranges[k], draws, [&, b = std::size_t{0}]() mutable { return resampled[b++]; });
  }
  double so_far = 0;
  for (std::size_t k = m; k-- > 0;) p_values[order[k]] = so_far = (std::max)(so_far, stage[k]);
  return p_values;
}

}  // namespace detail

/// Hansen, Lunde and Nason's model confidence set, by their range statistic, from 1 to 1000 series of daily losses.
/// Throws InvalidData unless they align and share 10 days, and InvalidArgument for an option out of range.
[[nodiscard]] inline ModelConfidenceSet model_confidence_set(const std::vector<View>& losses,
                                                             const ModelConfidenceSetOptions& options = {}) {
  detail::require_count("the number of loss series", losses.size(), 1, 1000);
  detail::require_probability("significance", options.significance);
  detail::require_simulations(options.simulations);
  detail::require_count("simulations times the number of series", options.simulations * losses.size(), 1, 100'000'000);
  std::vector<std::string> names(losses.size());
  std::vector<detail::NamedView> columns;
  for (std::size_t j = 0; j < losses.size(); ++j)
    columns.push_back({names[j] = detail::message("losses[", j, "]"), losses[j]});
  const auto days = detail::forecast_days(columns);
  const std::size_t n = days.kept.size();
  detail::require<InvalidData>(n >= 10 + days.overlap, "the losses share ", n, " days; at least ", 10 + days.overlap,
                               " are needed");
  const auto usual = static_cast<std::size_t>(std::cbrt(detail::real(n))) + 2 * days.overlap;
  const std::size_t block = options.block_length.value_or((std::min)(usual, n));
  detail::require_count("block_length", block, days.overlap + 1, n);
  const auto bootstrap = detail::bootstrap_means(losses, days.kept, block, options);
  return {bootstrap.means, detail::elimination_p_values(bootstrap), options.significance, days.failures};
}

/// The same for a vector of `LossSeries`, or of anything else that is data.
template <std::convertible_to<View> Losses>
[[nodiscard]] ModelConfidenceSet model_confidence_set(const std::vector<Losses>& losses,
                                                      const ModelConfidenceSetOptions& options = {}) {
  return model_confidence_set(std::vector<View>(losses.begin(), losses.end()), options);
}

}  // namespace quantail
