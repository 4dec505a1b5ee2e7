// Says: update
#include <quantail/distribution/normal.hpp>
#include <quantail/mean/constant.hpp>
#include <quantail/model/model.hpp>
#include <quantail/volatility/garch.hpp>
using namespace quantail;

struct HalfWritten {
  static constexpr std::size_t size = 0;
  std::string name() const { return "half written"; }
  void declare(ParameterList&) {}
  Starts starts() const { return {{}}; }
  auto start(Parameters auto, const auto& past) const { return past.state(past.variance()); }
};

const Model model{ConstantMean{}, HalfWritten{}, Normal{}};
