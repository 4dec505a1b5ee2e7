// A bar on standard error, drawn only when that is a terminal.
#pragma once
#include <unistd.h>

#include <cstddef>
#include <iostream>
#include <string>

namespace program {

class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() {
    if (!line_.empty()) std::cerr << '\r' + std::string(line_.size(), ' ') + '\r';
  }

  bool show(std::size_t finished, std::size_t total) {
    if (!terminal_) return true;
    const std::size_t filled = width * finished / total;
    const std::string line = "Backtesting [" + std::string(filled, '#') + std::string(width - filled, '.') + "] " +
                             std::to_string(100 * finished / total) + "%";
    if (line != line_) std::cerr << '\r' + (line_ = line);
    return true;
  }

 private:
  static constexpr std::size_t width = 40;
  bool terminal_ = isatty(STDERR_FILENO) != 0;
  std::string line_;
};

}  // namespace program
