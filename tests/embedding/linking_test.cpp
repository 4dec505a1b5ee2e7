// That this program links shows that no header defines a symbol twice.
#include "garch.hpp"
#include "second_unit.hpp"

namespace embedding {

using namespace quantail;

TEST_CASE("files built with different -march flags share a model safely") {
  const auto returns = support::dem2gbp();
  const double published = -1106.607881;  // Fiorentini, Calzolari and Panattoni's benchmark, as fGarch gives it
  CHECK(fit(garch(), returns).log_likelihood() == support::near(published, 1e-8));
  CHECK(fit_in_second_unit(returns) == support::near(published, 1e-8));

  const Series here = roll(garch(), returns, {.window = 1800}).sigma();
  const Series there = roll_in_second_unit(returns, 1800).sigma();
  REQUIRE(here.size() == there.size());
  for (std::size_t i = 0; i < here.size(); ++i) CHECK(here[i] == support::near(there[i], 1e-3));
}

#ifdef QUANTAIL_PACKAGE_VERSION
TEST_CASE("the headers and the CMake package have one version") {
  CHECK(detail::message(version_major, ".", version_minor, ".", version_patch) == QUANTAIL_PACKAGE_VERSION);
}
#endif

}  // namespace embedding
