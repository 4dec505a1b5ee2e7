// A volatility model of one's own, fitted, rolled and backtested like those built in.
//   own_volatility [PRICES.csv [COLUMN]]
#include <iostream>
#include <quantail/backtest/christoffersen.hpp>
#include <quantail/backtest/coverage.hpp>
#include <quantail/backtest/traffic_light.hpp>
#include <quantail/distribution/student_t.hpp>
#include <quantail/io/read_csv.hpp>
#include <quantail/mean/constant.hpp>
#include <quantail/model.hpp>
#include <quantail/rolling.hpp>

using namespace quantail;

// Engle and Ng's NAGARCH: σ² = omega + alpha (ε₋ − theta σ₋)² + beta σ₋². With theta > 0, a fall raises the variance
// more than a rise does.
struct Nagarch {
  double omega = 0.05, alpha = 0.05, theta = 0, beta = 0.9;

  static constexpr std::size_t size = 4;
  [[nodiscard]] std::string name() const { return "NAGARCH"; }

  // Bounds and starts are for returns of variance 1. `unit = 2` says that omega scales as their square.
  void declare(ParameterList& list) {
    list.add("omega", omega, {.lower = 1e-8, .unit = 2});
    list.add("alpha", alpha, {.lower = 0});
    list.add("theta", theta, {.lower = -10, .upper = 10});
    list.add("beta", beta, {.lower = 0});
  }
  [[nodiscard]] Starts starts() const { return {{0.02, 0.08, 0, 0.9}, {0.03, 0.06, 1, 0.85}, {0.3, 0.2, 0, 0.5}}; }

  // Optional: with it, a fit keeps to the persistence cap.
  [[nodiscard]] double persistence(HalfMoments) const { return alpha * (1 + theta * theta) + beta; }

  // These two take the parameters from `p`, not from the members, and functions from `math`. The library then runs
  // them on numbers that carry exact derivatives, for several windows at once. The variance is `state[0]`.
  [[nodiscard]] auto start(Parameters auto p, const auto& past) const {
    const auto [w, a, t, b] = p;
    return past.state(w + (a * (1 + t * t) + b) * past.variance());
  }

  void update(Parameters auto p, auto& state, const Number auto& e) const {
    const auto [w, a, t, b] = p;
    state[0] = w + a * math::square(e - t * math::sqrt(state[0])) + b * state[0];
  }
};
static_assert(VolatilityModel<Nagarch>);

int main(int argc, char** argv) try {
  const Table file = read_csv(argc > 1 ? argv[1] : QUANTAIL_DATA_DIR "/wti_oil.csv");
  const Series returns = rescale(log_returns(file.series(argc > 2 ? argv[2] : "")), 100).last(2000);
  const Model model{ConstantMean{}, Nagarch{}, StudentT{}};
  const Confidence level{0.99};

  // With theta held at zero it is plain GARCH.
  const Model symmetric{ConstantMean{}, Nagarch{}, StudentT{}, FitOptions{.fixed = {{"theta", 0.0}}}};
  const auto fitted = fit(model, returns);
  std::cout << fitted << "\nAgainst GARCH. " << likelihood_ratio(fit(symmetric, returns), fitted) << '\n'
            << "99% VaR in percent: " << fitted.forecast().value_at_risk(level) << " over one day, "
            << fitted.forecast({.horizon = 10}).value_at_risk(level) << " over ten\n\n";

  const Breaches breaches{roll(model, returns, {.window = 1000, .levels = {level}}), level};
  std::cout << breaches << '\n'
            << kupiec(breaches) << '\n'
            << christoffersen_independence(breaches) << '\n'
            << traffic_light(breaches) << '\n';
  return 0;
} catch (const Error& error) {
  std::cerr << "own_volatility: " << error.what() << '\n';
  return 1;
}
