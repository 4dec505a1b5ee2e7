// Ranks companies by Sharpe's ratio and by mean return over VaR, and asks whether the two differ.
//   var_sharpe_ranking [PRICES.csv...] [--window 500] [--days 250] [--refit 1]
// Each company's model is chosen on the first window, and backtested on the days after it.
#include <quantail/comparison.hpp>
#include <quantail/mean/arma.hpp>
#include <quantail/model/risk_metrics.hpp>
#include <quantail/report/history_plots.hpp>
#include <quantail/report/sample_plots.hpp>
#include <quantail/risk/money.hpp>
#include <quantail/statistics/arch_effects.hpp>
#include <quantail/statistics/arma_order.hpp>
#include <quantail/statistics/summary.hpp>
#include <quantail/statistics/unit_root.hpp>
#include <quantail/volatility/garch.hpp>

#include "study.hpp"

using namespace examples;

namespace {

constexpr double risk_free = 0;
const Confidence usual{0.95};
const std::vector<Confidence> levels{usual, Confidence{0.99}, Confidence{0.999}};

// An ARMA mean with GARCH where its residuals show ARCH effects, and RiskMetrics where they do not.
AnyEstimator choose_model(const Series& returns, ResultTable& table) {
  const ArmaCandidate mean = select_arma(returns, {.max_ar = 2, .max_ma = 2}).best();
  const ArchLmResult arch = arch_lm(mean.residuals(), 5);
  const Model garch{Arma<2, 2>{}, Garch<1, 1>{}, Normal{}, FitOptions{.fixed = mean.absent_lags(2, 2)}};
  AnyEstimator model = arch.rejects() ? AnyEstimator("GARCH", garch) : AnyEstimator("RiskMetrics", risk_metrics(0.94));
  const auto days = static_cast<double>(returns.size());
  table.add_row({{"Company", returns.name()},
                 {"Mean", mean.name()},
                 {"AIC a day", mean.aic() / days},
                 {"BIC a day", mean.bic() / days},
                 {"Durbin-Watson", mean.durbin_watson()},
                 {"ARCH-LM p", arch.p_value()},
                 {"Model", model.name()}});
  return model;
}

void test_unit_root(const Series& returns, ResultTable& table) {
  const UnitRootResult dickey = adf(returns), perron = phillips_perron(returns);
  table.add_row({{"Company", returns.name()},
                 {"ADF", dickey.statistic()},
                 {"Phillips-Perron", perron.statistic()},
                 {"5% critical", dickey.critical_value()},
                 {"Stationary", dickey.rejects() && perron.rejects() ? "yes" : "no"}});
}

void forecast_risk(const AnyEstimator& model, const Series& returns, ResultTable& table) {
  const Holding million{.value = 1e6, .percent = true};
  const auto day = forecast(model, returns);
  const auto ten_days = forecast(model, returns, {.horizon = 10, .rule = HorizonRule::square_root_of_time});
  for (const Confidence level : levels) {
    const double one = day.value_at_risk(level), ten = ten_days.value_at_risk(level);
    table.add_row({{"Company", returns.name()},
                   {"Level", 100 * level.value()},
                   {"1 day, %", one},
                   {"10 days, %", ten},
                   {"1 day, money", money_loss(one, million)},
                   {"10 days, money", money_loss(ten, million)},
                   {"Warnings", doubts(day.warnings(level))}});
  }
}

void test_coverage(const std::string& company, const Breaches& breaches, ResultTable& table) {
  const AcceptanceBand band = acceptance_band(breaches.observations(), breaches.level());
  const BacktestResult test = kupiec(breaches);
  table.add_row({{"Company", company},
                 {"Level", 100 * breaches.level().value()},
                 {"Days", breaches.observations()},
                 {"Breaches", breaches.count()},
                 {"Rate, %", 100 * breaches.rate()},
                 {"Band from", 100 * band.lower()},
                 {"to", 100 * band.upper()},
                 {"Kupiec", test.statistic()},
                 {"p", test.p_value()},
                 {"Verdict", test.rejects() ? "rejected" : "passed"}});
}

}  // namespace

int main(int argc, char** argv) try {
  const Arguments arguments(argc, argv, {{"--window", "500"}, {"--days", "250"}, {"--refit", "1"}});
  const std::size_t window = arguments.count("--window"), refit = arguments.count("--refit");
  Study study("Ranking by a VaR-based Sharpe ratio");
  const Panel companies = study.read_returns(arguments.files(), window + arguments.count("--days"));

  ResultTable roots, models, risks, backtests, ranks;
  std::vector<double> sharpe, over_var;
  for (const Series& company : companies) {
    const Series returns = rescale(company, 100), early = returns.slice(0, window);
    test_unit_root(returns, roots);
    const AnyEstimator model = choose_model(early, models);
    forecast_risk(model, returns, risks);
    const History history = roll(model, returns, {.window = window, .levels = levels, .refit_every = refit});
    for (const Confidence level : levels) test_coverage(company.name(), {history, level}, backtests);
    sharpe.push_back(sharpe_ratio(returns, risk_free));
    over_var.push_back(return_over_value_at_risk(model, returns, usual, risk_free));
    ranks.add_row({{"Company", company.name()},
                   {"Mean, %", summarize(returns).mean()},
                   {"Sigma, %", summarize(returns).sigma()}});

    study.heading(company.name() + ": " + model.name())
        .plots({plot_correlogram(correlogram(early, 12)), plot_partial_correlogram(correlogram(early, 12))})
        .plot(plot_breaches({history, usual}, {.unit = "%"}));
  }

  const Ranking by_sharpe(companies.names(), sharpe), by_var(companies.names(), over_var);
  ranks.add("Sharpe", sharpe)
      .add("Mean/VaR", over_var)
      .add("Rank by Sharpe", by_sharpe.ranks())
      .add("by mean/VaR", by_var.ranks());
  study.heading("All companies");
  study.show("Unit roots", roots);
  study.show(text("Models, chosen on the first ", window, " days"), models);
  study.show("The next VaR, in percent and of a holding of a million", risks);
  study.show(text("Kupiec's test and the 95% band of the breach rate; days between refits: ", refit), backtests);
  study.show("Ranks, at the one-day 95% VaR and a risk-free rate of zero", ranks, '\n',
             wilcoxon_signed_rank(by_sharpe, by_var, {.method = PValueMethod::asymptotic}), '\n');
  study.plot(Plot({.title = "The two ratios", .x_label = "Sharpe's ratio", .y_label = "Mean return over VaR"})
                 .points("", sharpe, over_var));
  study.finish("var_sharpe_ranking.html");
  return 0;
} catch (const Error& error) {
  std::cerr << "var_sharpe_ranking: " << error.what() << '\n';
  return 1;
}
