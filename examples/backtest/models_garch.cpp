#include <quantail/risk/filtered.hpp>
#include <quantail/risk/historical.hpp>
#include <quantail/risk/peaks_over_threshold.hpp>

#include "families.hpp"

void program::add_garch(Catalogue& catalogue) {
  using namespace quantail;
  add_family(catalogue, "GARCH", ConstantMean{}, Garch<1, 1>{});
  const Model model{ConstantMean{}, Garch<1, 1>{}, StudentT{}};
  catalogue.push_back({{"GARCH-t-GPD", Filtered{model, PeaksOverThreshold{}}},
                       "GARCH-t with a generalised Pareto tail: McNeil and Frey's GARCH-EVT"});
  catalogue.push_back({{"GARCH-t-FHS", Filtered{model, Historical{}}}, "historical simulation filtered by GARCH-t"});
  add_family(catalogue, "GARCH22", ConstantMean{}, Garch<2, 2>{});
}
