// Says: Confidence
#include <quantail/distribution/normal.hpp>

const double loss = quantail::Normal{}.value_at_risk(0.99);
