#pragma once
#include <cstddef>
#include <quantail/series/panel.hpp>
#include <string>
#include <utility>
#include <vector>

namespace quantail {
namespace detail {

// One of `numbers`, `dates` and `text` is filled.
struct ResultColumn {
  std::string name;
  std::vector<double> numbers{};
  std::vector<Date> dates{};
  std::vector<std::string> text{};

  [[nodiscard]] std::size_t size() const { return numbers.size() + dates.size() + text.size(); }
};

}  // namespace detail

/// Named columns of numbers, dates or text, to be written as CSV or JSON. A Series or a Panel converts to one.
class ResultTable {
 public:
  ResultTable() = default;

  /// A column "date", if there are dates, and one for each series; one without a name is called "value".
  ResultTable(const Series& series) : ResultTable(Panel({series})) {}
  ResultTable(const Panel& panel) {
    if (!panel.dates().empty()) add("date", panel.dates());
    std::size_t position = 0;
    for (const Series& one : panel) {
      const std::string unnamed = panel.columns() == 1 ? "value" : detail::message("value", ++position);
      add(one.name().empty() ? unnamed : one.name(), one);
    }
  }

  /// Appends a copy of a column. Throws InvalidArgument for an empty or repeated name, and InvalidData for a
  /// length that differs from the first column's.
  ResultTable& add(std::string name, const View& numbers) {
    return append({.name = std::move(name), .numbers = {numbers.begin(), numbers.end()}});
  }
  ResultTable& add(std::string name, std::vector<Date> dates) {
    return append({.name = std::move(name), .dates = std::move(dates)});
  }
  ResultTable& add(std::string name, std::vector<std::string> text) {
    return append({.name = std::move(name), .text = std::move(text)});
  }

  [[nodiscard]] std::size_t rows() const { return columns_.empty() ? 0 : columns_.front().size(); }
  [[nodiscard]] std::size_t columns() const { return columns_.size(); }

  // For the writers.
  friend const std::vector<detail::ResultColumn>& columns_of(const ResultTable& table) { return table.columns_; }

 private:
  ResultTable& append(detail::ResultColumn column) {
    detail::require(!column.name.empty(), "column ", columns() + 1, " has no name");
    for (const auto& other : columns_)
      detail::require(other.name != column.name, "two columns are named '", column.name, "'");
    if (!columns_.empty()) detail::require_same_size(column.name, column.size(), columns_.front().name, rows());
    columns_.push_back(std::move(column));
    return *this;
  }

  std::vector<detail::ResultColumn> columns_;
};

}  // namespace quantail
