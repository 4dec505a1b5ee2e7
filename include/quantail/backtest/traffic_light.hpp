#pragma once
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <quantail/backtest/breach_law.hpp>
#include <string_view>

namespace quantail {

/// The Basel Committee's verdict on a count of breaches.
enum class TrafficZone : std::uint8_t { green, yellow, red };

/// The zone's colour.
[[nodiscard]] inline std::string_view describe(TrafficZone zone) {
  return zone == TrafficZone::green ? "green" : zone == TrafficZone::yellow ? "yellow" : "red";
}

/// The outcome of `traffic_light`. The statistic is the count, and the p-value the chance of at least as many.
class TrafficLight : public BacktestResult {
 public:
  TrafficLight(std::size_t count, Confidence level, const detail::BacktestFacts& facts)
      : BacktestResult("Traffic light", detail::real(count),
                       detail::BreachCount{facts.observations, level.tail()}.at_least(count), facts),
        count_(count),
        level_(level) {}

  /// The chance that a right model has at most this many breaches.
  [[nodiscard]] double cumulative_probability() const {
    return detail::BreachCount{observations(), level_.tail()}.fewer_than(count_ + 1);
  }

  /// Yellow from a cumulative probability of 95%, and red from 99.99%. No breach is always green.
  [[nodiscard]] TrafficZone zone() const {
    const double probability = cumulative_probability();
    if (count_ == 0 || probability < 0.95) return TrafficZone::green;
    return probability < 0.9999 ? TrafficZone::yellow : TrafficZone::red;
  }

  /// What multiplies VaR in the capital charge, from 3 to 4: the Committee's 1996 table for 250 days at 99%, and
  /// otherwise the rule behind it, 3 times the ratio of the promised normal quantile to the one achieved.
  [[nodiscard]] double multiplier() const {
    if (zone() != TrafficZone::yellow) return zone() == TrafficZone::green ? 3 : 4;
    constexpr std::array from_five_breaches{3.40, 3.50, 3.65, 3.75, 3.85};
    if (observations() == 250 && level_ == Confidence{0.99}) return from_five_breaches.at(count_ - 5);
    const double rate = detail::real(count_) / detail::real(observations());
    if (rate >= 0.5) return 4;
    return std::clamp(3 * detail::normal_quantile(level_.tail()) / detail::normal_quantile(rate), 3.0, 4.0);
  }

  friend std::ostream& operator<<(std::ostream& out, const TrafficLight& light) {
    out << detail::message("Traffic light: ", describe(light.zone()), ", with ", light.count_, " of ",
                           light.observations(), " days breached; multiplier ", detail::fixed(light.multiplier(), 2));
    return light.failures() == 0 ? out : out << detail::message("; failed days left out: ", light.failures());
  }

 private:
  std::size_t count_;
  Confidence level_;
};

/// The Basel traffic light over all the days given; a supervisor reads `breaches.last(250)`. Throws InvalidData for
/// overlapping forecasts.
[[nodiscard]] inline TrafficLight traffic_light(const Breaches& breaches) {
  return {breaches.count(), breaches.level(), detail::breach_facts(breaches, {}, PValueMethod::exact)};
}

/// The same from counts. Throws InvalidArgument unless count ≤ observations and 1 ≤ observations ≤ 1e9.
[[nodiscard]] inline TrafficLight traffic_light(std::size_t count, std::size_t observations, Confidence level) {
  detail::require_breach_count(count, observations);
  return {count, level, {.observations = observations, .exact = true}};
}

}  // namespace quantail
