// A result owns its data. The address sanitizer sees any slip here; without it, spoiling the input shows most.
#include <memory>

#include "garch.hpp"

namespace embedding {

using namespace quantail;

// What `make` gives for returns that are then overwritten and freed.
auto outliving_its_input(const auto& make) {
  auto returns = first_returns(600);
  auto result = make(returns);
  std::fill(returns.begin(), returns.end(), detail::not_a_number);
  return result;
}

TEST_CASE("a fit outlives its model and its returns, even for what it computes later") {
  const auto returns = first_returns(600);
  const auto wanted = fit(garch(), returns);
  const auto kept = outliving_its_input([](const auto& r) { return fit(garch(), r); });
  CHECK(kept.standard_error("alpha1", StandardErrors::robust).value() ==
        wanted.standard_error("alpha1", StandardErrors::robust).value());
  CHECK(kept.sigmas().values() == wanted.sigmas().values());
  CHECK(kept.forecast({.horizon = 5}).sigma() == wanted.forecast({.horizon = 5}).sigma());

  auto online = outliving_its_input([](const auto& r) { return OnlineModel{fit(garch(), r)}; });
  CHECK(online.forecast().sigma() == support::near(wanted.forecast().sigma()));
}

TEST_CASE("a forecast outlives its estimator and its returns") {
  const Confidence level{0.99};
  const auto check = [&](const auto& estimator) {
    const auto wanted = forecast(estimator, first_returns(600));
    const auto kept = outliving_its_input(
        [&](const auto& r) { return forecast(*std::make_unique<std::decay_t<decltype(estimator)>>(estimator), r); });
    CHECK(kept.value_at_risk(level) == wanted.value_at_risk(level));
    CHECK(kept.expected_shortfall(level) == wanted.expected_shortfall(level));
  };
  check(garch());
  check(Historical{});
  check(PeaksOverThreshold{});
  check(Filtered{garch(), Historical{}});
}

TEST_CASE("what is read from a temporary result stays valid") {
  const Confidence level{0.99};
  const auto rolled = [] { return roll(Historical{}, first_returns(600), {.window = 250}); };
  const History whole = rolled();

  const auto& values = rolled().value_at_risk(level).values();
  CHECK(values == whole.value_at_risk(level).values());
  const Breaches breaches{rolled().realized(), rolled().value_at_risk(level), level};
  CHECK(breaches.realized().values() == whole.realized().values());
  const auto test = kupiec(Breaches{rolled(), level});
  CHECK(test.p_value() == kupiec(breaches).p_value());

  const auto& model = fit(garch(), first_returns(600)).model();
  CHECK(model.parameter("beta1") == fit(garch(), first_returns(600)).parameter("beta1"));
}

}  // namespace embedding
