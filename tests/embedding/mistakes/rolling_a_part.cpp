// Says: Estimator
#include <quantail/rolling/roll.hpp>
#include <quantail/volatility/garch.hpp>
using namespace quantail;

const History history = roll(Garch<1, 1>{}, std::vector<double>(2000));
