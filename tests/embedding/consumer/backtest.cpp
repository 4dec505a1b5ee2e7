// Backtests a GARCH model on returns that follow one, and fails if Kupiec's test rejects it.
#include <Eigen/Core>
#include <cmath>
#include <iostream>
#include <quantail/backtest/coverage.hpp>
#include <quantail/distribution.hpp>
#include <quantail/mean.hpp>
#include <quantail/model.hpp>
#include <quantail/rolling.hpp>
#include <quantail/volatility.hpp>

using namespace quantail;

int main() {
  Random random(1);
  Eigen::VectorXd returns(800);
  double variance = 1;
  for (double& r : returns) {
    r = std::sqrt(variance) * random.normal();
    variance = 0.05 + 0.1 * r * r + 0.85 * variance;
  }

  const Confidence level{0.95};
  const Model model{ConstantMean{}, Garch<1, 1>{}, Normal{}};
  const History history = roll(model, returns, {.window = 500, .levels = {level}, .threads = 2, .refit_every = 20});
  const Breaches breaches{history, level};
  std::cout << breaches.count() << " breaches in " << breaches.observations() << " days\n";
  return breaches.observations() == 300 && kupiec(breaches).p_value() > 0.01 ? 0 : 1;
}
