// QuantLib's Garch11, which has a zero mean and normal innovations.
#include <cmath>
#include <ql/models/volatility/garch.hpp>

#include "contestant.hpp"

int main(int argc, char** argv) {
  const auto next_sigma = [](const std::vector<double>& returns) {
    QuantLib::Garch11 model(0, 0, 0);
    model.calibrate(returns.begin(), returns.end());
    double variance = model.ltVol();
    for (const double r : returns) variance = model.forecast(r, variance);
    return std::sqrt(variance);
  };
  const auto fit = [&] { return peers::timed_on_each(peers::fresh_windows(), next_sigma); };
  return peers::serve({{"fit/zero_mean_garch", fit}}, argc, argv);
}
