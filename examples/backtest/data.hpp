// From a file to checked returns.
#pragma once
#include <quantail/series/data_check.hpp>
#include <string>
#include <vector>

#include "settings.hpp"

namespace program {

struct Data {
  quantail::Series returns;  // percent log returns, unless the file held returns
  quantail::DataCheck check;
  std::string source;
  std::vector<std::string> notes;  // what was assumed or passed over
};

// Throws FileError or InvalidData, also when there are too few returns for the windows and horizons.
Data read_data(const Settings& settings);

}  // namespace program
