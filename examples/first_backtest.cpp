// From a file of prices to tomorrow's VaR, and a test of how that forecast has done.
#include <iostream>
#include <quantail/quantail.hpp>

int main() {
  using namespace quantail;
  const Series prices = read_csv(QUANTAIL_DATA_DIR "/euro_rates.csv").series("USD");
  const Series returns = rescale(log_returns(prices), 100).last(3000);  // in percent
  const Model model{ConstantMean{}, Garch<1, 1>{}, StudentT{}};
  const Confidence level{0.99};

  const auto fitted = fit(model, returns);
  std::cout << fitted << "\nTomorrow's 99% VaR: " << fitted.forecast().value_at_risk(level) << "%\n";

  // Each day is forecast by a new fit to the 1000 days before it.
  const History history = roll(model, returns, {.window = 1000, .levels = {level}});
  const Breaches breaches{history, level};
  std::cout << breaches << '\n' << kupiec(breaches) << '\n';
  return 0;
}
