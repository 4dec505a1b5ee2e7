// Says: starts
#include <quantail/distribution/normal.hpp>
#include <quantail/mean/constant.hpp>
#include <quantail/model/model.hpp>
#include <quantail/volatility/garch.hpp>
using namespace quantail;

struct HalfWritten {
  static constexpr std::size_t size = 0, memory = 0;
  std::string name() const { return "half written"; }
  void declare(ParameterList&) {}
  auto expected(Parameters auto, const auto&) const { return 0.0; }
};

const Model model{HalfWritten{}, Garch<1, 1>{}, Normal{}};
