#pragma once
#include <quantail/rolling/roll_windows.hpp>

namespace quantail {

/// Forecasts each period from the window before it.
template <Estimator E>
[[nodiscard]] History roll(const E& estimator, const View& returns, const RollOptions& options = {}) {
  if constexpr (requires { estimator.roll(returns, options); }) {
    return estimator.roll(returns, options);
  } else {
    return detail::roll_windows(estimator, detail::Schedule(returns, options), options);
  }
}

}  // namespace quantail
