// Markowitz's frontier under a VaR limit, and the stretch on which that limit can be trusted.
//   var_limited_frontier [PRICES.csv[,MORE.csv...] [LENDING BORROWING [LIMIT]]]
// One file holds a column of prices for each asset; several files hold an asset each. The rates are in percent a year
// (Tehran's were 13 and 15.96), and the limit is in percent over 15 days.
#include <iostream>
#include <quantail/io.hpp>
#include <quantail/portfolio.hpp>
#include <quantail/report/frontier_plot.hpp>
#include <quantail/report/html_page.hpp>
#include <quantail/statistics/normality.hpp>
#include <sstream>

using namespace quantail;

namespace {

constexpr std::size_t days_a_period = 15, scored_periods = 157, warm_up = 30;
constexpr double decay = 0.97, risk_aversion = 4;
const Confidence level{0.95};

AssetReturns period_returns(const std::string& files) {
  std::vector<Series> each;
  std::istringstream list(files);
  for (std::string file; files.find(',') != std::string::npos && std::getline(list, file, ',');) {
    const Series price = read_csv(file).series();
    each.emplace_back(price.dates(), price.values(), file.substr(file.find_last_of('/') + 1));
  }
  const AssetReturns all =
      simple_returns(each.empty() ? read_csv(files).panel() : align(each), {.periods = days_a_period});
  if (all.dates().size() < 2 * warm_up) throw InvalidData(files + ": the backtest needs at least 901 dated prices");
  const std::size_t count = (std::min)(all.periods(), warm_up + scored_periods);
  return all.slice(all.periods() - count, count);
}

double percent(const std::string& text) {
  std::istringstream in(text);
  double value = 0;
  if (!(in >> value) || !in.eof()) throw InvalidArgument("'" + text + "' is not a number");
  return value / 100;
}

double rate_a_period(double yearly, const std::vector<Date>& dates) {
  const double years = static_cast<double>((dates.back() - dates.front()).count()) / 365.25;
  return std::pow(1 + yearly, years / static_cast<double>(dates.size() - 1)) - 1;
}

void show(HtmlPage& page, const std::string& heading, const auto&... parts) {
  std::ostringstream text;
  (text << ... << parts);
  std::cout << "\n== " << heading << "\n" << text.str() << '\n';
  page.subheading(heading).preformatted(text.str());
}

void study(HtmlPage& page, const std::string& title, const Frontier& frontier, const AssetReturns& returns,
           const VarLimit& limit) {
  std::cout << "\n==== " << title << '\n';
  page.heading(title).plot(plot_frontier(frontier, limit, {.unit = "fraction over 15 days"}));
  const LimitedFrontier allowed = frontier.within(limit);
  show(page, "The frontier's corners", frontier);
  show(page, "Under the limit", allowed);
  show(page, "The portfolio of least VaR", allowed.min_risk());

  const FrontierBacktest backtest =
      backtest_frontier(frontier, returns, {.points = 12, .decay = decay, .warm_up = warm_up});
  show(page, "Backtest of each portfolio's sigma", backtest);
  show(page, "Under the limit, where it can be trusted", backtest.trusted().within(limit));

  const double v = limit.limit();
  show(page, "Sensitivity to the level and the limit",
       limit_sensitivity(frontier, limit, {{Confidence{0.9}, level, Confidence{0.99}}, {v / 2, v, 2 * v, 4 * v}}));
  show(page, "The choice at a risk aversion of 4", frontier.at_risk_aversion(risk_aversion));
  if (!allowed.empty()) show(page, "The same under the limit", allowed.at_risk_aversion(risk_aversion));
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> args(argv + 1, argv + argc);
  if (args.size() == 2 || args.size() > 4)
    throw InvalidArgument("the arguments are [PRICES.csv [LENDING BORROWING [LIMIT]]]");
  const AssetReturns returns = period_returns(args.empty() ? QUANTAIL_DATA_DIR "/euro_rates.csv" : args[0]);
  const double lending = rate_a_period(args.size() > 2 ? percent(args[1]) : 0.01, returns.dates());
  const double borrowing = rate_a_period(args.size() > 2 ? percent(args[2]) : 0.03, returns.dates());
  HtmlPage page("The frontier under a VaR limit");

  // A value-weighted portfolio is one that is bought and held; here it starts with equal values.
  std::vector equal(returns.assets(), 1 / static_cast<double>(returns.assets()));
  const Series market = walk_forward([&](const AssetReturns&) { return equal; }, returns,
                                     {.window = warm_up, .rebalance_every = returns.periods()})
                            .returns();
  show(page, "Is the value-weighted portfolio normal?", market.size(), " periods; ", kolmogorov_smirnov(market));

  // Rather than drop assets to keep the covariance positive definite, shrink it.
  Moments moments = ewma_moments(returns, decay);
  show(page, "Exponentially weighted moments", moments);
  if (CovarianceCheck(moments.covariance()).rank() < moments.assets()) {
    const ShrunkMoments shrunk = ledoit_wolf(returns);
    moments = Moments{moments.mean(), shrunk.covariance(), moments.names()};
    show(page, "Ledoit and Wolf's covariance is used instead", "shrinkage ", shrunk.shrinkage());
  }

  // Unless it is given, the limit lies halfway between the least VaR and that of the highest mean.
  const Frontier risky = efficient_frontier(moments);
  const double halfway =
      (risky.min_value_at_risk(level).value_at_risk(level) + risky.max_return().value_at_risk(level)) / 2;
  const VarLimit limit{level, args.size() > 3 ? percent(args[3]) : std::ceil(1000 * halfway) / 1000};
  study(page, "Risky assets alone", risky, returns, limit);
  study(page,
        "With lending at " + std::to_string(lending) + " and borrowing at " + std::to_string(borrowing) + " a period",
        efficient_frontier(moments, {.lending_rate = lending, .borrowing_rate = borrowing}), returns, limit);
  page.save("var_limited_frontier.html");
  std::cout << "The figures are in var_limited_frontier.html\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << "var_limited_frontier: " << error.what() << '\n';
  return 1;
}
