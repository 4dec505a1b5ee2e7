#pragma once
#include <cstddef>
#include <optional>
#include <quantail/rolling/history.hpp>
#include <utility>

namespace quantail::detail {

// An estimator may offer a `slider`: a callable that is given one chain's windows in order, and so can reuse its work.
template <Estimator E>
std::invocable<View> auto slider_of(const E& estimator, const ForecastOptions& request) {
  if constexpr (requires { estimator.slider(request); }) {
    return estimator.slider(request);
  } else {
    return [&](const View& window) { return estimator.forecast(window, request); };
  }
}

// Rolls an estimator that has no model to fit. Between refits its forecast stands, unless its slider moves it on.
template <Estimator E>
History roll_windows(const E& estimator, const Schedule& schedule, const RollOptions& options) {
  Recorder recorder(schedule);
  TaskPool pool(schedule.chains(), options.threads);
  pool.run(options.executor, [&] {
    while (const auto chain = pool.take()) {
      auto slider = slider_of(estimator, schedule.request());
      std::optional<std::decay_t<decltype(slider(View{}))>> standing;
      const std::size_t begin = schedule.chain_begin(*chain), end = schedule.chain_end(*chain);
      for (std::size_t i = begin; i < end && !pool.stopped(); ++i)
        recorder.attempt(i, [&] {
          if (i % schedule.refit_every() == 0) standing.reset();
          if constexpr (requires { slider.between_refits(View{}); }) {
            if (standing) standing.emplace(slider.between_refits(schedule.window(i)));
          }
          if (!standing) standing.emplace(slider(schedule.window(i)));
          recorder.record(i, *standing);
        });
      pool.report(options.progress, end - begin, schedule.size());
    }
  });
  return History(std::move(recorder));
}

}  // namespace quantail::detail
