// GARCH(1,1), and how its time grows with threads, window and history.
#include <cmath>
#include <quantail/risk.hpp>

#include "models.hpp"

using namespace quantail;

namespace {

std::vector<double> simulated_returns(std::size_t count) {
  Random random(1);
  std::vector<double> returns(count);
  double variance = 1;
  for (double& r : returns) {
    r = std::sqrt(variance) * StudentT{7}.sample(random);
    variance = 0.02 + 0.08 * r * r + 0.9 * variance;
  }
  return returns;
}

}  // namespace

int main(int argc, char** argv) {
  const Model garch_t{ConstantMean{}, Garch<1, 1>{}, StudentT{}};
  peers::Works works;
  peers::add_model(works, "garch_t", garch_t);
  peers::add_model(works, "garch", Model{ConstantMean{}, Garch<1, 1>{}, Normal{}});
  peers::add_model(works, "zero_mean_garch", Model{ZeroMean{}, Garch<1, 1>{}, Normal{}});
  peers::add_model(works, "zero_mean_garch_t", Model{ZeroMean{}, Garch<1, 1>{}, StudentT{}});
  works["roll/garch_evt"] = [&] { return peers::timed_roll(Filtered{garch_t, PeaksOverThreshold{}}); };

  const auto whole_roll = [&](std::size_t window, std::size_t windows, std::size_t threads, double (*clock)()) {
    return [=] {
      const std::vector<double> returns = simulated_returns(window + windows);
      const RollOptions options{.window = window, .threads = threads};
      return peers::timed(1, [&] { return std::vector{roll(garch_t, returns, options).sigma()[0]}; }, clock);
    };
  };
  works["scale/usual"] = whole_roll(1000, 4000, 1, peers::cpu_clock);
  works["scale/window"] = whole_roll(10'000, 4000, 1, peers::cpu_clock);
  works["scale/history"] = whole_roll(1000, 40'000, 1, peers::cpu_clock);
  works["threads/1"] = whole_roll(1000, 16'000, 1, peers::wall_clock);
  works["threads/2"] = whole_roll(1000, 16'000, 2, peers::wall_clock);
  works["scale/million"] = [&] {
    return peers::timed_on_each({simulated_returns(1'000'000)},
                                [&](const auto& returns) { return fit(garch_t, returns).log_likelihood(); });
  };
  return peers::serve(works, argc, argv);
}
