// What the studies share: their command line, their files of prices, and a page that repeats what they print.
#pragma once
#include <charconv>
#include <iostream>
#include <map>
#include <quantail/io/read_csv.hpp>
#include <quantail/io/result_table.hpp>
#include <quantail/report/html_page.hpp>
#include <quantail/series/data_check.hpp>
#include <sstream>
#include <string>
#include <vector>

namespace examples {

using namespace quantail;

std::string text(const auto&... parts) {
  std::ostringstream out;
  (out << ... << parts);
  return out.str();
}

// Files, and options written as `--name value`, each of which has a default.
class Arguments {
 public:
  Arguments(int argc, char** argv, std::map<std::string, std::string> defaults) : options_(std::move(defaults)) {
    std::string usage = "the arguments are [PRICES.csv...]";
    for (const auto& [name, value] : options_) usage += text(" [", name, ' ', value.empty() ? "NAME" : value, ']');
    for (int i = 1; i < argc; ++i) {
      const std::string word = argv[i];
      if (!word.starts_with('-')) {
        files_.push_back(word);
      } else if (options_.contains(word) && i + 1 < argc) {
        options_[word] = argv[++i];
      } else {
        throw InvalidArgument(usage);
      }
    }
    if (files_.empty()) files_.emplace_back(QUANTAIL_DATA_DIR "/euro_rates.csv");
  }

  [[nodiscard]] std::vector<std::string> files() const { return files_; }
  [[nodiscard]] std::string word(const std::string& name) const { return options_.at(name); }

  [[nodiscard]] std::size_t count(const std::string& name) const {
    const std::string& digits = options_.at(name);
    std::size_t value = 0;
    const char* const end = digits.data() + digits.size();
    if (std::from_chars(digits.data(), end, value).ptr != end || value == 0 || value > 1'000'000)
      throw InvalidArgument(text(name, " is '", digits, "'; it must be a whole number from 1 to 1000000"));
    return value;
  }

 private:
  std::vector<std::string> files_;
  std::map<std::string, std::string> options_;
};

// A file with an obvious price, such as a close, is one asset under the file's name. Any other has an asset a column.
inline std::vector<Series> prices_in(const std::string& file) {
  const Table table = read_csv(file);
  for (const std::string& note : table.notes()) std::cerr << file << ": " << note << '\n';
  try {
    const Series price = table.series();
    const std::string name = file.substr(file.find_last_of("/\\") + 1);
    return {Series(price.dates(), price.values(), name.substr(0, name.rfind('.')))};
  } catch (const FileError&) {
    const Panel columns = table.panel();
    return {columns.begin(), columns.end()};
  }
}

// A page whose tables are printed too.
class Study : public HtmlPage {
 public:
  using HtmlPage::HtmlPage;

  void show(const std::string& title, const auto&... parts) {
    std::cout << "== " << title << '\n' << text(parts...) << '\n';
    subheading(title).preformatted(text(parts...));
  }

  // The newest `count` log returns, as fractions, between the dates that all the files have.
  Panel read_returns(const std::vector<std::string>& files, std::size_t count) {
    std::vector<Series> prices;
    for (const std::string& file : files)
      for (const Series& one : prices_in(file)) prices.push_back(one);
    const Panel returns = log_returns(align(prices)).last(count);
    if (returns.rows() < count)
      throw InvalidData(text("the prices give ", returns.rows(), " returns, and the window and --days need ", count));
    std::string about = text(count, " daily log returns");
    if (const auto dates = returns.dates(); !dates.empty())
      about += text(" from ", iso_text(dates.front()), " to ", iso_text(dates.back()));
    about += " of";
    for (const std::string& name : returns.names()) about += ' ' + name;
    for (const Series& one : returns)
      if (const DataCheck check = check_returns(one); !check.clean())
        about += text('\n', one.name(), ": ", check.summary());
    show("The data", about, '\n');
    return returns;
  }

  void finish(const std::string& file) const {
    save(file);
    std::cout << "The figures are in " << file << ".\n";
  }
};

// Each reason to doubt a figure, for a cell of a table.
inline std::string doubts(Warnings warnings) {
  std::string all;
  for (const Warning warning : warnings.list()) all += text(all.empty() ? "" : "; ", describe(warning));
  return all;
}

}  // namespace examples
