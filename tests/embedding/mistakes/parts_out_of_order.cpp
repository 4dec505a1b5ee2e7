// Says: MeanModel
#include <quantail/distribution/normal.hpp>
#include <quantail/mean/constant.hpp>
#include <quantail/model/model.hpp>
#include <quantail/volatility/garch.hpp>
using namespace quantail;

const Model model{Garch<1, 1>{}, ConstantMean{}, Normal{}};
