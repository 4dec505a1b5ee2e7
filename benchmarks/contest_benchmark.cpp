// A contest on the shipped oil prices, and the backtests that judge it.
#include <benchmark/benchmark.h>

#include <quantail/backtest.hpp>
#include <quantail/comparison/contest.hpp>
#include <quantail/distribution/student_t.hpp>
#include <quantail/io/read_csv.hpp>
#include <quantail/mean/constant.hpp>
#include <quantail/risk/filtered.hpp>
#include <quantail/risk/historical.hpp>
#include <quantail/risk/peaks_over_threshold.hpp>
#include <quantail/volatility/garch.hpp>
#include <vector>

namespace contest_benchmarks {
using namespace quantail;

const Confidence level{0.99};
constexpr std::int64_t days = 5000;

Series oil_returns() {
  const Series all = log_returns(read_csv(QUANTAIL_DATA_DIR "/wti_oil.csv").series());
  return Series({all.end() - days - 1000, all.end()});
}

template <std::invocable Work>
void measure(benchmark::State& state, const Work& work) {
  for ([[maybe_unused]] auto step : state) benchmark::DoNotOptimize(work());
  state.SetItemsProcessed(state.iterations() * days);
}

// One to three estimators on one model: the later ones should add no fits.
void contest_on_one_model(benchmark::State& state) {
  const Model model{ConstantMean{}, Garch<1, 1>{}, StudentT{}};
  const std::vector<AnyEstimator> all{
      {"GARCH-t", model}, {"FHS", Filtered{model, Historical{}}}, {"EVT", Filtered{model, PeaksOverThreshold{}}}};
  const std::vector field(all.begin(), all.begin() + state.range(0));
  const Series returns = oil_returns();
  measure(state, [&] { return contest(field, returns).cells().size(); });
}

void exact_conditional_coverage(benchmark::State& state) {
  const Breaches breaches{roll(Historical{}, oil_returns()), level};
  measure(state, [&] { return conditional_coverage(breaches, {.method = PValueMethod::exact}).p_value(); });
}

void simulated_dynamic_quantile(benchmark::State& state) {
  const Breaches breaches{roll(Historical{}, oil_returns()), level};
  measure(state, [&] { return dynamic_quantile(breaches).p_value(); });
}

void confidence_set_of_21(benchmark::State& state) {
  const History history = roll(Historical{}, oil_returns());
  std::vector<LossSeries> losses;
  losses.reserve(21);
  for (int i = 0; i < 21; ++i)
    losses.push_back(quantile_loss(history.realized(), rescale(history.value_at_risk(level), 0.8 + 0.02 * i), level));
  measure(state, [&] { return model_confidence_set(losses).members().size(); });
}

BENCHMARK(contest_on_one_model)->DenseRange(1, 3)->Unit(benchmark::kMillisecond);
BENCHMARK(exact_conditional_coverage)->Unit(benchmark::kMillisecond);
BENCHMARK(simulated_dynamic_quantile)->Unit(benchmark::kMillisecond);
BENCHMARK(confidence_set_of_21)->Unit(benchmark::kMillisecond);

}  // namespace contest_benchmarks
