// Rolling historical simulation, and the fit of a tail.
#include <quantail/extreme/gpd_fit.hpp>
#include <quantail/risk/historical.hpp>
#include <quantail/rolling/roll.hpp>

#include "contestant.hpp"

using namespace quantail;

int main(int argc, char** argv) {
  peers::Works works;
  works["roll/historical"] = [] {
    const std::vector<double> returns = peers::input("returns");
    return peers::timed(returns.size() - peers::window, [&] {
      return roll(Historical{}, returns, {.window = peers::window}).value_at_risk(Confidence{0.99}).values();
    });
  };
  works["fit/gpd"] = [] {
    const std::vector<double> all = peers::input("excesses");
    std::vector<std::vector<double>> samples;
    for (auto first = all.begin(); first != all.end(); first += 100) samples.emplace_back(first, first + 100);
    return peers::timed_on_each(samples, [](const auto& excesses) {
      return fit_gpd(excesses, {.threshold = 0.0}).distribution().quantile(0.9);
    });
  };
  return peers::serve(works, argc, argv);
}
