#pragma once
#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace quantail::detail {

// Counts UTF-8 characters, not bytes.
inline std::size_t text_width(std::string_view text) {
  std::size_t width = 0;
  for (const char c : text) width += (static_cast<unsigned char>(c) & 0xC0U) != 0x80U ? 1U : 0U;
  return width;
}

// Aligned text for printed summaries: the first column to the left, the others to the right.
class TextTable {
 public:
  explicit TextTable(std::vector<std::string> header) { add(std::move(header)); }

  void add(std::vector<std::string> row) {
    widths_.resize((std::max)(widths_.size(), row.size()));
    for (std::size_t j = 0; j < row.size(); ++j) widths_[j] = (std::max)(widths_[j], text_width(row[j]));
    rows_.push_back(std::move(row));
  }

  [[nodiscard]] std::string text() const {
    std::string out;
    for (const auto& row : rows_) {
      for (std::size_t j = 0; j < row.size(); ++j) {
        const std::size_t padding = widths_[j] - text_width(row[j]);
        if (j > 0) out.append(padding + 2, ' ');
        out += row[j];
        if (j == 0) out.append(padding, ' ');
      }
      out.erase(out.find_last_not_of(' ') + 1);
      out += '\n';
    }
    return out;
  }

 private:
  std::vector<std::vector<std::string>> rows_;
  std::vector<std::size_t> widths_;
};

}  // namespace quantail::detail
