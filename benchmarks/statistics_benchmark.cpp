// Tests and regressions on simulated data. Sizes ten times apart show whether time grows in proportion.
#include <benchmark/benchmark.h>

#include <numeric>
#include <quantail/core/random.hpp>
#include <quantail/statistics/arch_effects.hpp>
#include <quantail/statistics/arma_order.hpp>
#include <quantail/statistics/least_squares.hpp>
#include <quantail/statistics/unit_root.hpp>
#include <vector>

namespace statistics_benchmarks {
using namespace quantail;

std::vector<double> noise(const benchmark::State& state, std::uint64_t seed = 1) {
  Random random(seed);
  std::vector<double> values(static_cast<std::size_t>(state.range(0)));
  for (double& x : values) x = random.normal();
  return values;
}

template <std::invocable Work>
void measure(benchmark::State& state, const Work& work) {
  for ([[maybe_unused]] auto step : state) benchmark::DoNotOptimize(work());
  state.SetItemsProcessed(state.iterations() * state.range(0));
}

void arch_lm_5_lags(benchmark::State& state) {
  const auto x = noise(state);
  measure(state, [&] { return arch_lm(x, 5).p_value(); });
}

void adf_4_lags(benchmark::State& state) {
  auto walk = noise(state);
  std::partial_sum(walk.begin(), walk.end(), walk.begin());
  measure(state, [&] { return adf(walk, {.lags = 4}).p_value(); });
}

void ljung_box_10_lags(benchmark::State& state) {
  const auto x = noise(state);
  measure(state, [&] { return ljung_box(x, 10).p_value(); });
}

void least_squares_newey_west(benchmark::State& state) {
  const auto y = noise(state);
  Regressors columns;
  for (std::uint64_t seed = 2; seed < 7; ++seed) columns.add("", noise(state, seed));
  measure(state,
          [&] { return least_squares(y, columns, {.errors = RegressionErrors::newey_west}).f_test().p_value(); });
}

void select_among_16_arma_orders(benchmark::State& state) {
  const auto x = noise(state);
  measure(state, [&] { return select_arma(x).best().bic(); });
}

BENCHMARK(arch_lm_5_lags)->Arg(100'000)->Arg(1'000'000)->Unit(benchmark::kMillisecond);
BENCHMARK(adf_4_lags)->Arg(100'000)->Arg(1'000'000)->Unit(benchmark::kMillisecond);
BENCHMARK(ljung_box_10_lags)->Arg(100'000)->Unit(benchmark::kMillisecond);
BENCHMARK(least_squares_newey_west)->Arg(100'000)->Unit(benchmark::kMillisecond);
BENCHMARK(select_among_16_arma_orders)->Arg(1000)->Unit(benchmark::kMillisecond);

}  // namespace statistics_benchmarks
