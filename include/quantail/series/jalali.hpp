#pragma once
#include <chrono>
#include <optional>
#include <quantail/series/dates.hpp>
#include <string>

namespace quantail {

/// A day of the Jalali (Solar Hijri) calendar. Month 1 is Farvardin.
struct JalaliDate {
  int year = 0;
  int month = 1;
  int day = 1;

  friend bool operator==(const JalaliDate&, const JalaliDate&) = default;
};

namespace detail {

// Over these years the 33-year cycle of eight leap years agrees with the equinox at Tehran, which sets the calendar.
inline constexpr int first_jalali_year = 1178, last_jalali_year = 1501;

inline Date jalali_new_year(int year) {
  const auto days_before = [](int y) { return 365 * y + (8 * y + 21) / 33; };
  return Date{std::chrono::year{2021} / 3 / 21} + std::chrono::days{days_before(year) - days_before(1400)};
}

// Six months of 31 days, then months of 30.
inline int jalali_days_before(int month) { return month <= 7 ? 31 * (month - 1) : 30 * (month - 1) + 6; }

inline std::optional<Date> jalali_date(int year, int month, int day) {
  if (year < first_jalali_year || year > last_jalali_year) return {};
  if (month < 1 || month > 12 || day < 1 || day > (month <= 6 ? 31 : 30)) return {};
  const Date date = jalali_new_year(year) + std::chrono::days{jalali_days_before(month) + day - 1};
  return date < jalali_new_year(year + 1) ? std::optional<Date>(date) : std::nullopt;
}

}  // namespace detail

/// Throws InvalidArgument for a day that does not exist or lies outside the Jalali years 1178 to 1501.
[[nodiscard]] inline Date from_jalali(const JalaliDate& jalali) {
  const auto date = detail::jalali_date(jalali.year, jalali.month, jalali.day);
  detail::require(date.has_value(), jalali.year, "/", jalali.month, "/", jalali.day,
                  " is not a day of the Jalali years ", detail::first_jalali_year, " to ", detail::last_jalali_year);
  return *date;
}

/// Throws InvalidArgument outside the Jalali years 1178 to 1501 (March 1799 to March 2123).
[[nodiscard]] inline JalaliDate to_jalali(Date date) {
  if (date < detail::jalali_new_year(detail::first_jalali_year) ||
      date >= detail::jalali_new_year(detail::last_jalali_year + 1))
    detail::fail(iso_text(date), " is outside the Jalali years ", detail::first_jalali_year, " to ",
                 detail::last_jalali_year);
  int year = static_cast<int>(std::chrono::year_month_day{date}.year()) - 621;
  if (date < detail::jalali_new_year(year)) --year;
  const auto elapsed = static_cast<int>((date - detail::jalali_new_year(year)).count());
  const int month = 1 + (elapsed < 186 ? elapsed / 31 : (elapsed - 6) / 30);
  return {year, month, elapsed - detail::jalali_days_before(month) + 1};
}

/// A date in the Jalali calendar, as `1403/01/01`. Throws as `to_jalali` does.
[[nodiscard]] inline std::string jalali_text(Date date) {
  const auto [year, month, day] = to_jalali(date);
  return detail::zero_padded(year, 4) + '/' + detail::zero_padded(month, 2) + '/' + detail::zero_padded(day, 2);
}

}  // namespace quantail
