#include <quantail/distribution/student_t.hpp>
#include <quantail/model/risk_metrics.hpp>
#include <quantail/risk/age_weighted.hpp>
#include <quantail/risk/block_maxima.hpp>
#include <quantail/risk/caviar.hpp>
#include <quantail/risk/cornish_fisher.hpp>
#include <quantail/risk/fitted_distribution.hpp>
#include <quantail/risk/historical.hpp>
#include <quantail/risk/peaks_over_threshold.hpp>

#include "catalogue.hpp"

void program::add_simple(Catalogue& catalogue) {
  using namespace quantail;
  catalogue.insert(catalogue.end(),
                   {{{"RiskMetrics", risk_metrics()}, "zero mean, a variance weighted by 0.94, normal"},
                    {{"Normal", fitted_distribution(Normal{})}, "one normal distribution for the window"},
                    {{"Student-t", fitted_distribution(StudentT{})}, "one t distribution for the window"},
                    {{"Cornish-Fisher", CornishFisher{}}, "the normal quantile, corrected for skewness and kurtosis"},
                    {{"Historical", Historical{}}, "the window's own losses"},
                    {{"Historical-linear", Historical{QuantileRule::linear}},
                     "the window's own losses, interpolated as by Excel and NumPy"},
                    {{"Age-weighted", AgeWeighted{}}, "the window's own losses, weighted by 0.99 a period"},
                    {{"GPD", PeaksOverThreshold{}}, "a generalised Pareto tail for the worst tenth of the losses"},
                    {{"GEV", BlockMaxima{}}, "a generalised extreme value law for the worst loss in 21 periods"},
                    {{"CAViaR", Caviar{}}, "Engle and Manganelli's quantile autoregression, symmetric"},
                    {{"CAViaR-asymmetric", Caviar{CaviarForm::asymmetric_slope}},
                     "CAViaR with a slope for losses and one for gains"},
                    {{"CAViaR-GARCH", Caviar{CaviarForm::indirect_garch}}, "CAViaR in squares, as GARCH implies"}});
}
