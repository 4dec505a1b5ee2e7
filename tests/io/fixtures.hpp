// Three prices, and ways to check that a text gives them.
#pragma once
#include <quantail/io/read_csv.hpp>
#include <string>
#include <support/support.hpp>
#include <vector>

namespace io_tests {
using namespace quantail;
using Values = std::vector<double>;
using Texts = std::vector<std::string>;

inline Texts date_texts(const Series& series) {
  Texts texts;
  for (const Date date : series.dates()) texts.push_back(iso_text(date));
  return texts;
}

inline void check_usual(const std::string& text, const std::string& column = "", const CsvOptions& options = {}) {
  INFO(text);
  const Series series = parse_csv(text, options).series(column);
  CHECK(series.values() == Values{1234.5, 999.25, 1300});
  CHECK(date_texts(series) == Texts{"2024-03-12", "2024-03-13", "2024-03-14"});
}

inline const std::string usual_rows = "2024-03-12,1234.5\n2024-03-13,999.25\n2024-03-14,1300\n";
inline const std::string usual = "Date,Close\n" + usual_rows;

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

inline std::string all_notes(const Table& table) {
  std::string all;
  for (const std::string& note : table.notes()) all += note;
  return all;
}

}  // namespace io_tests
