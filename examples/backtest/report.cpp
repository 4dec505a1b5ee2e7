#include <quantail/report/risk_report.hpp>

#include "output.hpp"

void program::write_report(const Outcome& outcome) {
  const Data& data = outcome.data;
  const quantail::ReportOptions options{.subject = data.returns.name(),
                                        .source = data.source,
                                        .unit = outcome.settings.holds_returns ? "" : "%",
                                        .data_check = data.check,
                                        .remarks = conclusions(outcome, outcome.result.cells().front()),
                                        .data_notes = data.notes};
  risk_report(outcome.result, data.returns, options).save(outcome.settings.report);
}
