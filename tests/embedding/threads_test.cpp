#include <atomic>
#include <future>
#include <thread>

#include "garch.hpp"

namespace embedding {

using namespace quantail;

struct HostError {};  // not even a std::exception

// Throws on any thread but the one that made it. That one waits for the throw, so a worker is sure to get a turn.
class WorkerTrap {
 public:
  void spring() const {
    if (std::this_thread::get_id() != caller_) {
      *sprung_ = true;
      throw HostError{};
    }
    for (; *patience_ > 0 && !*sprung_; --*patience_) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }

 private:
  std::thread::id caller_ = std::this_thread::get_id();
  std::shared_ptr<std::atomic<bool>> sprung_ = std::make_shared<std::atomic<bool>>(false);
  std::shared_ptr<int> patience_ = std::make_shared<int>(10'000);
};

struct ThrowingEstimator {
  WorkerTrap trap;
  [[nodiscard]] auto forecast(const View& returns, const ForecastOptions& options) const {
    trap.spring();
    return Historical{}.forecast(returns, options);
  }
};

// Throws from inside the likelihood, and only off the calling thread.
struct ThrowingMean : ConstantMean {
  std::thread::id caller = std::this_thread::get_id();
  [[nodiscard]] auto expected(Parameters auto p, const auto& state) const {
    if (std::this_thread::get_id() != caller) throw HostError{};
    return ConstantMean::expected(p, state);
  }
};

// Runs all the work on threads other than the caller's.
inline void on_other_threads(std::size_t count, const std::function<void(std::size_t)>& work) {
  std::vector<std::future<void>> running;
  for (std::size_t i = 0; i < count; ++i) running.push_back(std::async(std::launch::async, work, i));
}

TEST_CASE("an exception on a worker thread reaches the caller") {
  const auto returns = first_returns(1000);
  SUBCASE("from an estimator") {
    CHECK_THROWS_AS(static_cast<void>(roll(ThrowingEstimator{}, returns, {.window = 250, .threads = 3})), HostError);
  }
  const RollOptions elsewhere{.window = 250, .threads = 3, .executor = on_other_threads};
  SUBCASE("from a part of a model") {
    const Model model{ThrowingMean{}, ConstantVariance{}, Normal{}};
    CHECK_THROWS_AS(static_cast<void>(roll(model, returns, elsewhere)), HostError);
  }
  SUBCASE("from a progress callback") {
    RollOptions options = elsewhere;
    options.progress = [](std::size_t, std::size_t) -> bool { throw HostError{}; };
    CHECK_THROWS_AS(static_cast<void>(roll(garch(), returns, options)), HostError);
    CHECK_THROWS_AS(static_cast<void>(roll(Historical{}, returns, options)), HostError);
  }
}

TEST_CASE("many threads may fit one model and read one fit at once") {
  const Series returns{first_returns(700)};
  const auto model = garch();
  const auto shared = fit(model, returns);
  const auto work = [&](std::size_t i) {
    const View own = View(returns).slice(10 * i, 500);
    const Confidence level{0.99};
    return std::vector{
        shared.standard_error("beta1", StandardErrors::robust).value(), shared.standardized_residuals()[i],
        shared.forecast({.horizon = 3, .rule = HorizonRule::simulated, .paths = 200}).value_at_risk(level),
        fit(model, own).log_likelihood(),
        roll(Filtered{model, PeaksOverThreshold{}}, own, {.window = 490}).value_at_risk(level)[9]};
  };

  std::vector<std::future<std::vector<double>>> running;
  for (std::size_t i = 0; i < 16; ++i) running.push_back(std::async(std::launch::async, work, i));
  for (const auto& one : running) one.wait();
  for (std::size_t i = 0; i < running.size(); ++i) CHECK(running[i].get() == work(i));
}

TEST_CASE("a roll gives the same bits on many threads as on one") {
  const auto returns = first_returns(1300);
  CHECK(roll(garch(), returns, {.window = 250, .threads = 8}).sigma().values() ==
        roll(garch(), returns, {.window = 250}).sigma().values());
}

}  // namespace embedding
