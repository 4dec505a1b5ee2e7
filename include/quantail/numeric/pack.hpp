#pragma once
#include <array>
#include <cstddef>
#include <quantail/numeric/math.hpp>
#include <type_traits>
#include <utility>

namespace quantail {
namespace detail {

// The coefficient of a lag that a model does not have. Terms that hold it vanish when compiling.
struct Zero {};

template <class T>
concept Term = Number<T> || std::same_as<T, Zero>;

// clang-format off
inline Zero operator+(Zero, Zero) { return {}; }
template <Number X> QUANTAIL_INLINE X operator+(Zero, const X& x) { return x; }
template <Number X> QUANTAIL_INLINE X operator+(const X& x, Zero) { return x; }
template <Term X> Zero operator*(Zero, const X&) { return {}; }
// clang-format on

template <std::size_t I>
using Index = std::integral_constant<std::size_t, I>;

template <class T>
concept IndexType = std::same_as<T, Index<T::value>>;

template <class F>
concept IndexFunction = std::invocable<const F&, Index<0>>;

// `Count` of a model's parameters, from slot `First`. In lanes each is a variable to differentiate by.
template <Real V, std::size_t First, std::size_t Count>
struct Pack {
  static constexpr std::size_t first = First, size = Count;
  const V* all;

  template <std::size_t I>
  [[nodiscard]] QUANTAIL_INLINE Term auto get() const {
    if constexpr (I >= Count) {
      return Zero{};
    } else if constexpr (std::same_as<V, double>) {
      return all[First + I];
    } else {
      return variable<First + I>(all[First + I]);
    }
  }

  template <std::size_t I>
  QUANTAIL_INLINE Term auto operator[](Index<I>) const {
    return get<I>();
  }
};

// Several consecutive runs of a pack, for a structured binding. A run of `single` is one number.
inline constexpr std::size_t single = ~std::size_t{0};

template <Real V, std::size_t First, std::size_t... Length>
struct Runs {
  const V* all;

  template <std::size_t I>
  [[nodiscard]] QUANTAIL_INLINE auto get() const {
    constexpr std::array<std::size_t, sizeof...(Length)> lengths{Length...};
    constexpr std::size_t from = [&] {
      std::size_t slot = First;
      for (std::size_t i = 0; i != I; ++i) slot += lengths[i] == single ? 1 : lengths[i];
      return slot;
    }();
    if constexpr (lengths[I] == single) {
      return Pack<V, from, 1>{all}.template get<0>();
    } else {
      return Pack<V, from, lengths[I]>{all};
    }
  }
};

template <std::size_t... Length, Real V, std::size_t First, std::size_t Count>
QUANTAIL_INLINE Runs<V, First, Length...> split(Pack<V, First, Count> pack) {
  return {pack.all};
}

template <IndexFunction F, std::size_t... I>
QUANTAIL_INLINE void for_each_index(const F& f, std::index_sequence<I...>) {
  (f(Index<I>{}), ...);
}

template <std::size_t Count, IndexFunction F>
QUANTAIL_INLINE void for_each_index(const F& f) {
  for_each_index(f, std::make_index_sequence<Count>{});
}

template <IndexFunction F, std::size_t... I>
QUANTAIL_INLINE Term auto sum_over(const F& f, std::index_sequence<I...>) {
  return (Zero{} + ... + f(Index<I>{}));
}

template <std::size_t Count, IndexFunction F>
QUANTAIL_INLINE Term auto sum_over(const F& f) {
  return sum_over(f, std::make_index_sequence<Count>{});
}

// One step of y = Σ term(lag) in transposed form: entry k holds what the past already owes to y, k steps ahead.
template <Number X, std::size_t Lags, IndexFunction F>
QUANTAIL_INLINE void advance(std::array<X, Lags>& owed, const F& term) {
  for_each_index<Lags>([&](IndexType auto lag) QUANTAIL_INLINE_LAMBDA {
    constexpr std::size_t k = decltype(lag)::value;
    if constexpr (k + 1 < Lags) {
      owed[k] = term(lag) + owed[k + 1];
    } else {
      owed[k] = term(lag);
    }
  });
}

// What a recursion remembers between two days.
template <class S>
concept State = std::is_trivially_copyable_v<S> && requires(S& state) { state[0]; };

// One day, as a mean or a volatility may see it. Row `slot` holds the regressor of the parameter in that slot.
template <Real V>
struct Day {
  const V* row;
  std::size_t stride;
  V log_unit;  // ln σ² in the caller's units, less ln σ² in those of the recursion

  template <std::size_t First, std::size_t Count>
  [[nodiscard]] QUANTAIL_INLINE Term auto regression(Pack<V, First, Count> coefficients) const {
    return sum_over<Count>([&](IndexType auto j)
                               QUANTAIL_INLINE_LAMBDA { return coefficients[j] * number(row[(First + j) * stride]); });
  }

  [[nodiscard]] QUANTAIL_INLINE static Number auto number(V x) {
    if constexpr (std::same_as<V, double>) {
      return x;
    } else {
      return constant(x);
    }
  }
};

}  // namespace detail

/// The parameters of one part, in the order that it declares them: `const auto [omega, alpha, beta] = p;`.
template <class P>
concept Parameters =
    std::same_as<P, detail::Pack<std::remove_cvref_t<decltype(*std::declval<P>().all)>, P::first, P::size>>;

}  // namespace quantail

template <quantail::detail::Real V, std::size_t First, std::size_t Count>
struct std::tuple_size<quantail::detail::Pack<V, First, Count>> : quantail::detail::Index<Count> {};

template <std::size_t I, quantail::detail::Real V, std::size_t First, std::size_t Count>
struct std::tuple_element<I, quantail::detail::Pack<V, First, Count>> {
  using type = decltype(quantail::detail::Pack<V, First, Count>{}.template get<I>());
};

template <quantail::detail::Real V, std::size_t First, std::size_t... Length>
struct std::tuple_size<quantail::detail::Runs<V, First, Length...>> : quantail::detail::Index<sizeof...(Length)> {};

template <std::size_t I, quantail::detail::Real V, std::size_t First, std::size_t... Length>
struct std::tuple_element<I, quantail::detail::Runs<V, First, Length...>> {
  using type = decltype(quantail::detail::Runs<V, First, Length...>{}.template get<I>());
};
