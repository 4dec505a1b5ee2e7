// What the compiled contestants share. Each is given the names of pieces of work, reads its inputs from the working
// folder, and prints a line for each: its name, the seconds of one unit, and its answers.
#pragma once
#include <algorithm>
#include <chrono>
#include <cstddef>
#include <ctime>
#include <fstream>
#include <functional>
#include <iostream>
#include <iterator>
#include <limits>
#include <map>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace peers {

inline constexpr std::size_t window = 1000;

struct Outcome {
  double seconds = 0;
  std::vector<double> answers{};
};

using Works = std::map<std::string, std::function<Outcome()>>;

inline std::vector<double> input(const std::string& name) {
  std::ifstream in(name + ".txt");
  if (!in) throw std::runtime_error("there is no " + name + ".txt in the working folder");
  return {std::istream_iterator<double>(in), std::istream_iterator<double>()};
}

inline std::vector<std::vector<double>> fresh_windows() {
  const std::vector<double> returns = input("returns");
  std::vector<std::vector<double>> windows;
  for (const double first : input("fresh_starts")) {
    const auto begin = returns.begin() + static_cast<std::ptrdiff_t>(first);
    windows.emplace_back(begin, begin + window);
  }
  return windows;
}

inline double cpu_clock() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }
inline double wall_clock() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

// The least time of one of `units` over the passes that fit in half a second; two at least, unless one takes seconds.
inline Outcome timed(std::size_t units, const std::function<std::vector<double>()>& work,
                     double (*clock)() = cpu_clock) {
  Outcome outcome{.seconds = std::numeric_limits<double>::infinity()};
  const double opened = clock();
  for (int pass = 0; clock() - opened < (pass < 2 ? 3 : 0.5); ++pass) {
    const double started = clock();
    outcome.answers = work();
    outcome.seconds = std::min(outcome.seconds, (clock() - started) / static_cast<double>(units));
  }
  return outcome;
}

// Times `work` on each sample; it gives one answer.
inline Outcome timed_on_each(const std::vector<std::vector<double>>& samples,
                             const std::function<double(const std::vector<double>&)>& work) {
  return timed(samples.size(), [&] {
    std::vector<double> answers;
    for (const std::vector<double>& sample : samples) answers.push_back(work(sample));
    return answers;
  });
}

inline int serve(const Works& works, int argc, char** argv) {
  std::cout.precision(17);
  for (const char* name : std::span(argv, static_cast<std::size_t>(argc)).subspan(1)) {
    const Outcome outcome = works.at(name)();
    std::cout << name << ' ' << outcome.seconds;
    for (const double answer : outcome.answers) std::cout << ' ' << answer;
    std::cout << '\n';
  }
  return 0;
}

}  // namespace peers
