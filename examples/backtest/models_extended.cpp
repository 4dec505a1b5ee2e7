#include "families.hpp"

void program::add_extended(Catalogue& catalogue) {
  using namespace quantail;
  add_family(catalogue, "GARCH-M", InMean{ConstantMean{}, Premium::variance}, Garch<1, 1>{});
  add_family(catalogue, "CGARCH", ConstantMean{}, ComponentGarch{});
}
