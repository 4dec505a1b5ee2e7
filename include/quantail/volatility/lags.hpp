#pragma once
#include <array>
#include <quantail/volatility/concept.hpp>
#include <string>
#include <vector>

// What the recursions of any order share.
namespace quantail::detail {

inline constexpr ParameterRule not_negative{.lower = 0}, variance_intercept{.lower = 1e-8, .unit = 2};

template <std::size_t Count>
constexpr std::array<double, Count> even_shares(double total) {
  std::array<double, Count> shares{};
  for (double& share : shares) share = total / static_cast<double>(Count);
  return shares;
}

inline std::string with_orders(std::string_view name, std::size_t p, std::size_t q) {
  return message(name, "(", p, ",", q, ")");
}

// One day of level = omega + Σ term(lag).
QUANTAIL_INLINE void step_lags(State auto& state, const Number auto& omega, const IndexFunction auto& term) {
  advance(state, term);
  state[0] = omega + state[0];
}

// The first state, when every earlier day gave the same terms.
template <std::size_t P, std::size_t Q, Past T>
QUANTAIL_INLINE State auto start_lags(const T&, const Number auto& omega, const IndexFunction auto& term) {
  std::array<typename T::Level, (P > Q ? P : Q)> state{};
  for (std::size_t k = 0; k < state.size(); ++k) step_lags(state, omega, term);
  return state;
}

// A kind of clustering to start a search from, and how it is shared among the lags.
struct Clustering {
  double shock, memory;
  double late_shock = 0.2, late_memory = 0.2;  // the share of the lags after the first

  [[nodiscard]] double intercept() const { return 1 - shock - memory; }

  static void append(std::vector<double>& point, std::size_t lags, double total, double late) {
    for (std::size_t k = 0; k < lags; ++k)
      point.push_back(lags == 1 ? total : k == 0 ? total * (1 - late) : total * late / static_cast<double>(lags - 1));
  }
};

// Real likelihoods have peaks at strong and weak clustering, at a short memory, and at a slow drift with no shocks.
inline std::vector<Clustering> clusterings(std::size_t p, std::size_t q) {
  std::vector<Clustering> all{{0.08, 0.9},  {0.15, 0.75}, {0.025, 0.97},  {0.3, 0.68},
                              {0.08, 0.45}, {0.3, 0.05},  {0.002, 0.997}, {0.02, 0.9}};
  if (p > 1 || q > 1)
    all.insert(all.end(),
               {{0.12, 0.85, 0.5, 0.95}, {0.04, 0.95, 0.9, 0.98}, {0.2, 0.6, 0.2, 0.9}, {0.1, 0.8, 0.9, 0.5}});
  if (q == 0) return {{0.3, 0, 0.5}, {0.8, 0, 0.7}, {0.05, 0}};
  return all;
}

}  // namespace quantail::detail
