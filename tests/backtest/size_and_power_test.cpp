#include <functional>

#include "forecasts.hpp"

namespace backtest_size_and_power {
using namespace backtest_support;

enum class Fault : std::uint8_t { none, too_narrow, clustered };

// Standard normal forecasts at 95%. Wrong ones miss that sigma is 1.5, or that it is 2.5 in one spell of four.
Forecasts simulated(Fault fault, std::uint64_t seed) {
  std::vector<double> returns = support::normals(400, seed);
  for (std::size_t t = 0; t < returns.size(); ++t) {
    if (fault == Fault::too_narrow) returns[t] *= 1.5;
    if (fault == Fault::clustered) returns[t] *= t / 50 % 4 == 0 ? 2.5 : 0.5;
  }
  return {returns, std::vector(returns.size(), 1.0), Confidence{0.95}};
}

struct Case {
  Fault fault;  // that the test is meant to find
  double power;
  std::function<BacktestResult(const Forecasts&, std::uint64_t seed)> run;
};

TEST_CASE("each test rejects a right model at about its level, and a wrong one far more often") {
  using F = const Forecasts&;
  using Seed = std::uint64_t;
  constexpr auto exact = PValueMethod::exact;
  const std::vector<Case> cases{
      {Fault::too_narrow, 0.9, [](F f, Seed) { return kupiec(f.breaches()); }},
      {Fault::too_narrow, 0.9, [](F f, Seed) { return kupiec(f.breaches(), exactly); }},
      {Fault::too_narrow, 0.9, [](F f, Seed) { return binomial_test(f.breaches()); }},
      {Fault::too_narrow, 0.9, [](F f, Seed) { return traffic_light(f.breaches()); }},
      {Fault::clustered, 0.5, [](F f, Seed) { return christoffersen_independence(f.breaches(), exactly); }},
      {Fault::too_narrow, 0.9, [](F f, Seed) { return conditional_coverage(f.breaches(), exactly); }},
      // At 95% even a breach on the first day has a chance of 5%, so this one is tried at 99%.
      {Fault::clustered, 0.2,
       [](F f, Seed) { return time_to_first_failure(Forecasts(f.realized, f.sigma).breaches()); }},
      {Fault::clustered, 0.9, [](F f, Seed s) { return time_between_failures(f.breaches(), {exact, 99, s}); }},
      {Fault::clustered, 0.8, [](F f, Seed s) { return weibull_duration(f.breaches(), {exact, 99, s}); }},
      {Fault::clustered, 0.8,
       [](F f, Seed s) { return dynamic_quantile(f.breaches(), {.simulations = 99, .seed = s}); }},
      {Fault::too_narrow, 0.9, [](F f, Seed) { return chi_squared_variance(f.realized, f.sigma); }},
      {Fault::too_narrow, 0.9, [](F f, Seed) { return berkowitz(f.transforms); }},
      {Fault::too_narrow, 0.9, [](F f, Seed) { return berkowitz_tail(f.transforms, f.level); }},
      {Fault::too_narrow, 0.9, [](F f, Seed) { return du_escanciano(f.transforms, f.level); }},
      {Fault::clustered, 0.8,
       [](F f, Seed s) { return du_escanciano_independence(f.transforms, f.level, {.simulations = 99, .seed = s}); }},
      {Fault::too_narrow, 0.9,
       [](F f, Seed s) {
         return mcneil_frey(f.realized, f.value_at_risk, f.shortfall, {.simulations = 99, .seed = s});
       }},
      {Fault::too_narrow, 0.9,
       [](F f, Seed s) {
         return acerbi_szekely(f.realized, f.value_at_risk, f.shortfall, f.level, {.simulations = 99, .seed = s});
       }},
      // Z1 depends on the shape of the tail, which for a normal at this level is about -0.1.
      {Fault::too_narrow, 0.8,
       [](F f, Seed s) {
         return acerbi_szekely_conditional(f.realized, f.value_at_risk, f.shortfall, f.level,
                                           {.tail_shape = -0.1, .simulations = 99, .seed = s});
       }},
  };
  std::vector<Forecasts> right;
  for (Seed seed = 0; seed < 400; ++seed) right.push_back(simulated(Fault::none, seed));
  for (const Case& one : cases) {
    double size = 0, power = 0;
    for (Seed seed = 0; seed < 400; ++seed) size += one.run(right[seed], 1000 + seed).rejects() ? 1.0 / 400 : 0;
    for (Seed seed = 0; seed < 60; ++seed)
      power += one.run(simulated(one.fault, seed), 1000 + seed).rejects() ? 1.0 / 60 : 0;
    INFO(one.run(right[0], 0).name(), ": size ", size, ", power ", power);
    // Three standard errors above 5%; below it, a discrete statistic cannot use up its level.
    CHECK((size > 0.01 && size < 0.083));
    CHECK(power > one.power);
  }
}

TEST_CASE("comparisons of equally good forecasts seldom find a difference") {
  double mariano = 0, excluded = 0, found = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    std::vector<std::vector<double>> losses;
    for (std::uint64_t j = 0; j < 3; ++j) losses.push_back(support::normals(150, 3 * seed + j));
    for (double& x : losses[2]) x += 0.6;
    mariano += diebold_mariano(losses[0], losses[1]).rejects() ? 1.0 / 300 : 0;
    const auto set = model_confidence_set(losses, {.simulations = 99, .seed = seed + 1000});
    excluded += set.contains(0) && set.contains(1) ? 0 : 1.0 / 300;
    found += !set.contains(2) && diebold_mariano(losses[0], losses[2]).rejects() ? 1.0 / 300 : 0;
  }
  CHECK((mariano > 0.012 && mariano < 0.088));
  CHECK((excluded > 0.048 && excluded < 0.152));
  CHECK(found > 0.9);
}

}  // namespace backtest_size_and_power
