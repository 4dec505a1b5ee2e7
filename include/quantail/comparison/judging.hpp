#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <quantail/comparison/contest_result.hpp>
#include <tuple>
#include <utility>
#include <vector>

namespace quantail::detail {

inline bool within_tolerance(const History& history, const ContestOptions& options) {
  return history.failures() < history.size() &&
         real(history.failures()) <= options.failure_tolerance * real(history.size());
}

// The days on which every estimator within the tolerance has a forecast.
inline std::vector<bool> common_days(const std::vector<EntryRecord>& entries, const ContestOptions& options) {
  std::vector<bool> common(entries.front().history->size(), true);
  for (const EntryRecord& entry : entries)
    if (within_tolerance(*entry.history, options))
      for (std::size_t i = 0; i < common.size(); ++i)
        if (entry.history->status(i) != Status::success) common[i] = false;
  return common;
}

inline Series only_on(const std::vector<bool>& days, const Series& series) {
  std::vector<double> values = series.values();
  for (std::size_t i = 0; i < values.size(); ++i)
    if (!days[i]) values[i] = not_a_number;
  return {series.dates(), std::move(values), series.name(), series.overlap()};
}

inline void judge(EntryRecord& entry, const std::vector<bool>& days, Confidence level, const ContestOptions& options) {
  const History& history = *entry.history;
  const Series value_at_risk = only_on(days, history.value_at_risk(level)), testable = without_overlap(value_at_risk);
  if (std::all_of(testable.begin(), testable.end(), [](double x) { return std::isnan(x); })) return;
  Scorecard& card = entry.scorecard.emplace(history.position_returns(), value_at_risk,
                                            only_on(days, history.expected_shortfall(level)), level, options);
  if (!within_tolerance(history, options)) return;
  if (card.coverage.rejects(options.significance)) {
    const bool many = card.breaches.rate() > level.tail();
    entry.verdict = many ? ContestVerdict::too_many_breaches : ContestVerdict::too_few_breaches;
  } else if (card.independence.rejects(options.significance)) {
    entry.verdict = ContestVerdict::dependent_breaches;
  } else {
    entry.verdict = card.loss(options.loss) ? ContestVerdict::passed : ContestVerdict::undefined_loss;
  }
}

inline ContestCell judged_cell(CellRecord cell, std::vector<EntryRecord> entries, const ContestOptions& options) {
  const std::vector<bool> days = common_days(entries, options);
  cell.observations = static_cast<std::size_t>(std::count(days.begin(), days.end(), true));
  cell.failures = days.size() - cell.observations;

  std::vector<std::tuple<int, double, std::size_t>> order;
  for (EntryRecord& entry : entries) {
    judge(entry, days, cell.level, options);
    const int tier = entry.verdict == ContestVerdict::passed              ? 0
                     : entry.verdict == ContestVerdict::too_many_failures ? 2
                                                                          : 1;
    order.emplace_back(tier, entry.scorecard ? entry.scorecard->loss(cell.loss).value_or(infinity) : infinity,
                       order.size());
  }
  std::sort(order.begin(), order.end());
  for (const auto& [tier, loss, index] : order) {
    if (tier == 0) {
      const bool tied = !cell.entries.empty() && cell.entries.back().loss(cell.loss) == loss;
      entries[index].rank = tied ? cell.entries.back().rank() : cell.entries.size() + 1;
    }
    cell.entries.emplace_back(std::move(entries[index]));
  }
  return ContestCell(std::move(cell));
}

}  // namespace quantail::detail
