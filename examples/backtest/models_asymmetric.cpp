#include "families.hpp"

void program::add_asymmetric(Catalogue& catalogue) {
  using namespace quantail;
  add_family(catalogue, "EGARCH", ConstantMean{}, Egarch<1, 1>{});
  add_family(catalogue, "GJR", ConstantMean{}, Gjr<1, 1>{});
  add_family(catalogue, "APARCH", ConstantMean{}, Aparch<1, 1>{});
}
