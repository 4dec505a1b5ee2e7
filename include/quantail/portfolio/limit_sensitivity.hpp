#pragma once
#include <ostream>
#include <quantail/portfolio/frontier.hpp>
#include <utility>
#include <vector>

namespace quantail {

/// The grid of `limit_sensitivity`. An empty list stands for the limit's own value; each holds at most 1,000.
struct LimitSensitivityOptions {
  std::vector<Confidence> levels{};
  std::vector<double> limits{};
};

/// One limited frontier for each level and limit.
class LimitSensitivity {
 public:
  explicit LimitSensitivity(std::vector<LimitedFrontier> cases) : cases_(std::move(cases)) {}

  /// Level by level, and within a level limit by limit.
  [[nodiscard]] std::vector<LimitedFrontier> cases() const { return cases_; }

  friend std::ostream& operator<<(std::ostream& out, const LimitSensitivity& sensitivity) {
    using detail::significant;
    detail::TextTable table(
        {"measure", "limit", "frontier", "lowest mean", "highest mean", "its sigma", "shadow price"});
    for (const LimitedFrontier& one : sensitivity.cases_) {
      std::vector<std::string> row{one.limit().name(), significant(one.limit().limit(), 4),
                                   std::string(describe(one.effect()))};
      if (!one.empty()) row.push_back(significant(one.min_variance().mean(), 4));
      if (!one.bounded()) row.emplace_back("unbounded");
      if (!one.empty() && one.bounded())
        for (const double x : {one.max_return().mean(), one.max_return().sigma(), one.shadow_price()})
          row.push_back(significant(x, 4));
      table.add(std::move(row));
    }
    return out << table.text();
  }

 private:
  std::vector<LimitedFrontier> cases_;
};

/// What is left of the frontier as the level and the size of a limit vary. Throws InvalidArgument for too long a list
/// or a limit that is not finite.
[[nodiscard]] inline LimitSensitivity limit_sensitivity(const Frontier& frontier, const RiskLimit& limit,
                                                        LimitSensitivityOptions options) {
  if (options.levels.empty()) options.levels.push_back(limit.level());
  if (options.limits.empty()) options.limits.push_back(limit.limit());
  detail::require_count("the number of levels", options.levels.size(), 1, 1000);
  detail::require_count("the number of limits", options.limits.size(), 1, 1000);
  std::vector<LimitedFrontier> cases;
  for (const Confidence level : options.levels)
    for (const double size : options.limits) cases.push_back(frontier.within(limit.with(level, size)));
  return LimitSensitivity(std::move(cases));
}

}  // namespace quantail
