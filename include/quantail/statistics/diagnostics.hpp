#pragma once
#include <concepts>
#include <cstddef>
#include <ostream>
#include <quantail/statistics/arch_effects.hpp>
#include <quantail/statistics/autocorrelation.hpp>
#include <quantail/statistics/normality.hpp>
#include <quantail/statistics/summary.hpp>
#include <string>
#include <vector>

namespace quantail {

/// Options of `diagnose`.
struct DiagnosticsOptions {
  std::size_t lags = 10;  ///< of both Ljung-Box tests and of ARCH-LM; it must exceed the number of ARMA terms
};

/// What a model left unexplained, as tests of its standardised residuals z. A small p-value shows a fault.
class Diagnostics {
 public:
  /// For residuals from any source; `arma_terms` were estimated in the mean. Throws as the tests do.
  Diagnostics(const View& standardized_residuals, const View& residuals, std::size_t arma_terms,
              const DiagnosticsOptions& options = {})
      : summary_(standardized_residuals),
        ljung_box_(quantail::ljung_box(standardized_residuals, options.lags, {.fitted_parameters = arma_terms})),
        squares_(of_squares(standardized_residuals, options.lags)),
        jarque_bera_(quantail::jarque_bera(standardized_residuals)),
        arch_lm_(quantail::arch_lm(standardized_residuals, options.lags)),
        sign_bias_(quantail::sign_bias(standardized_residuals, residuals)) {}

  /// The mean should be near 0 and sigma near 1.
  [[nodiscard]] SampleSummary summary() const { return summary_; }
  /// Autocorrelation that the mean missed.
  [[nodiscard]] ChiSquaredResult ljung_box() const { return ljung_box_; }
  /// Clustering that the volatility missed, by two tests.
  [[nodiscard]] ChiSquaredResult ljung_box_squares() const { return squares_; }
  [[nodiscard]] ArchLmResult arch_lm() const { return arch_lm_; }
  /// Asymmetry that the volatility missed.
  [[nodiscard]] SignBiasResult sign_bias() const { return sign_bias_; }
  /// A rejection is a fault only if the model's innovations are normal.
  [[nodiscard]] ChiSquaredResult jarque_bera() const { return jarque_bera_; }

  friend std::ostream& operator<<(std::ostream& out, const Diagnostics& d) {
    detail::TextTable table({"Standardised residuals", "statistic", "p-value", "at 5%"});
    const auto add = [&](const TestResult& test, const char* finding) {
      table.add({test.name(), detail::significant(test.statistic(), 5), detail::significant(test.p_value(), 4),
                 test.rejects() ? finding : "passes"});
    };
    add(d.ljung_box_, "autocorrelation remains");
    add(d.squares_, "clustering remains");
    add(d.arch_lm_, "clustering remains");
    add(d.sign_bias_, "asymmetry remains");
    add(d.jarque_bera_, "not normal");
    return out << table.text() << d.summary_;
  }

 private:
  static ChiSquaredResult of_squares(const View& z, std::size_t lags) {
    std::vector<double> squares = detail::unit_free(z);
    for (double& x : squares) x *= x;
    return {detail::message("Ljung-Box on squares (lags: ", lags, ")"), quantail::ljung_box(squares, lags).statistic(),
            lags};
  }

  SampleSummary summary_;
  ChiSquaredResult ljung_box_, squares_, jarque_bera_;
  ArchLmResult arch_lm_;
  SignBiasResult sign_bias_;
};

namespace detail {

template <class F>
concept FitWithResiduals = requires(const F& fitted, std::string name) {
  View(fitted.standardized_residuals());
  View(fitted.residuals());
  { fitted.parameter_names() } -> std::convertible_to<std::vector<std::string>>;
  { fitted.parameter(name) } -> std::convertible_to<double>;
};

inline bool is_arma_term(const std::string& name) {
  return (name.starts_with("ar") || name.starts_with("ma")) && name.size() > 2 &&
         name.find_first_not_of("0123456789", 2) == std::string::npos;
}

}  // namespace detail

/// Tests the standardised residuals of a fitted model. Each ARMA term not held at zero costs Ljung-Box a degree of
/// freedom. Throws InvalidData for too few residuals.
template <detail::FitWithResiduals F>
[[nodiscard]] Diagnostics diagnose(const F& fitted, const DiagnosticsOptions& options = {}) {
  std::size_t arma_terms = 0;
  for (const std::string& name : fitted.parameter_names())
    if (detail::is_arma_term(name) && fitted.parameter(name) != 0) ++arma_terms;
  return {fitted.standardized_residuals(), fitted.residuals(), arma_terms, options};
}

}  // namespace quantail
