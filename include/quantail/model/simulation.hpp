#pragma once
#include <cstdint>
#include <optional>
#include <quantail/model/filter.hpp>
#include <quantail/series/series.hpp>
#include <span>
#include <vector>

namespace quantail {

/// Where a simulation takes its innovations from.
enum class Innovations : std::uint8_t {
  drawn,         ///< the model's distribution
  bootstrapped,  ///< a fit's standardised residuals
};

/// How to simulate. Paths times periods may be at most 1e8.
struct SimulationOptions {
  std::uint64_t seed = 0;
  std::size_t paths = 1;
  Innovations innovations = Innovations::drawn;
  std::size_t burn_in = 0;  ///< periods to run and drop before each path
};

/// Simulated returns and the sigmas behind them.
class Simulation {
 public:
  Simulation(std::size_t periods, std::vector<double> returns, std::vector<double> sigmas)
      : periods_(periods), returns_(std::move(returns)), sigmas_(std::move(sigmas)) {}

  [[nodiscard]] std::size_t paths() const { return returns_.size() / periods_; }
  [[nodiscard]] std::size_t periods() const { return periods_; }
  /// Both throw InvalidArgument past the last path.
  [[nodiscard]] Series returns(std::size_t path = 0) const { return one(returns_, path, "return"); }
  [[nodiscard]] Series sigmas(std::size_t path = 0) const { return one(sigmas_, path, "sigma"); }

 private:
  [[nodiscard]] Series one(const std::vector<double>& all, std::size_t path, const char* name) const {
    detail::require(path < paths(), "there is no path at index ", path, " among ", paths());
    return Series({all.data() + path * periods_, all.data() + (path + 1) * periods_}, name);
  }

  std::size_t periods_;
  std::vector<double> returns_, sigmas_;
};

namespace detail {

template <class F>
concept StepObserver = std::invocable<F&, std::size_t, std::size_t, Outlook, double>;

// Tells `observe(path, period, outlook, return)` of every step. Innovations are drawn from `pool` if it is not empty.
template <ModelType M, StepObserver F>
void draw_paths(const Filter<M>& from, std::size_t periods, std::size_t paths, std::uint64_t seed,
                std::span<const double> pool, F observe) {
  Random random(seed);
  for (std::size_t path = 0; path < paths; ++path) {
    Filter<M> filter = from;
    for (std::size_t period = 0; period < periods; ++period)
      filter.step([&](Outlook today) {
        const double z = pool.empty() ? from.model().distribution.sample(random) : pool[random.index(pool.size())];
        const double r = today.mean + std::sqrt(today.variance) * z;
        observe(path, period, today, r);
        return r;
      });
  }
}

template <ModelType M>
Simulation simulate_from(const Filter<M>& from, std::size_t periods, const SimulationOptions& options,
                         std::span<const double> residuals) {
  require_count("periods", periods, 1, max_paths);
  require_count("burn_in", options.burn_in, 0, max_paths);
  require_count("paths", options.paths, 1, max_paths);
  require_count("paths times periods", options.paths * (periods + options.burn_in), 1, max_paths);
  const bool bootstrap = options.innovations == Innovations::bootstrapped;
  require(!bootstrap || !residuals.empty(), "bootstrapped innovations need residuals, so simulate from a fit");
  std::vector<double> returns, sigmas;
  returns.reserve(options.paths * periods), sigmas.reserve(options.paths * periods);
  draw_paths(from, options.burn_in + periods, options.paths, options.seed, bootstrap ? residuals : residuals.first(0),
             [&](std::size_t, std::size_t period, Outlook today, double r) {
               if (period >= options.burn_in) returns.push_back(r), sigmas.push_back(std::sqrt(today.variance));
             });
  return {periods, std::move(returns), std::move(sigmas)};
}

}  // namespace detail
}  // namespace quantail
