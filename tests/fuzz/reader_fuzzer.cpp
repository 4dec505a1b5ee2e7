// A libFuzzer target: any bytes give a table or a quantail::Error, and what was read is written and read back exactly.
//   clang++ -std=c++20 -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -Iinclude
//       tests/fuzz/reader_fuzzer.cpp -o reader_fuzzer && ./reader_fuzzer -max_total_time=600
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <quantail/io/read_csv.hpp>
#include <quantail/io/write.hpp>
#include <sstream>
#include <string>

namespace {
using namespace quantail;

// A last byte from 0x80 up chooses options, so that an ordinary file is an ordinary seed.
CsvOptions take_options(std::string& bytes) {
  if (bytes.size() < 2 || static_cast<unsigned char>(bytes.back()) < 0x80) return {};
  unsigned choice =
      static_cast<unsigned char>(bytes[bytes.size() - 2]) * 128U + (static_cast<unsigned char>(bytes.back()) & 127U);
  bytes.resize(bytes.size() - 2);
  const auto take = [&](unsigned count) { return std::exchange(choice, choice / count) % count; };
  return {.encoding = static_cast<TextEncoding>(take(4)),
          .separator = static_cast<Separator>(take(7)),
          .decimal_mark = static_cast<DecimalMark>(take(3)),
          .date_order = static_cast<DateOrder>(take(5)),
          .calendar = static_cast<Calendar>(take(3)),
          .duplicates = static_cast<Duplicates>(take(3)),
          .date_column = take(2) == 1 ? "2" : "",
          .skip_lines = take(2)};
}

// Nothing here may throw: an exception that escapes is a finding.
void require_round_trip(const Series& series) {
  std::ostringstream text;
  write_csv(text, Series(series.dates(), series.values()));
  const Series back = parse_csv(text.str(), {.calendar = Calendar::gregorian}).series();
  if (back.values() != series.values() || back.dates() != series.dates()) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::string bytes(data, data + size);
  const CsvOptions options = take_options(bytes);
  std::vector<Series> read;
  try {
    const Table table = parse_csv(bytes, options);
    std::ostringstream out;
    out << table;
    for (const char* name : {"", "2", "5"}) {
      try {
        write_json(out, ResultTable().add("text", table.text(name)));
        read.push_back(table.series(name));
      } catch (const Error&) {
        continue;
      }
    }
    out << table.panel();
  } catch (const Error& error) {
    if (*error.what() == '\0') std::abort();
  }
  for (const Series& series : read) require_round_trip(series);
  return 0;
}
