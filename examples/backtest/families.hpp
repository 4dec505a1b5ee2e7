#pragma once
#include <quantail/distribution.hpp>
#include <quantail/mean.hpp>
#include <quantail/volatility.hpp>

#include "catalogue.hpp"

namespace program {

// One mean and volatility under normal, t and GED innovations: three of the 21 models of the volatility set.
template <quantail::MeanModel Mean, quantail::VolatilityModel Volatility>
void add_family(Catalogue& catalogue, const std::string& name, const Mean& mean, const Volatility& volatility) {
  const auto add = [&](const char* suffix, auto innovation) {
    const quantail::Model model{mean, volatility, innovation};
    catalogue.push_back({{name + suffix, model}, model.name(), true});
  };
  add("-normal", quantail::Normal{});
  add("-t", quantail::StudentT{});
  add("-GED", quantail::Ged{});
}

}  // namespace program
