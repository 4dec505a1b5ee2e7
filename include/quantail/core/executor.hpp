#pragma once
#include <algorithm>
#include <atomic>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <quantail/core/checks.hpp>
#include <system_error>
#include <thread>
#include <vector>

namespace quantail {

/// The caller's own thread pool: it must call `work(0)` to `work(count - 1)`, on any threads and in any order, and
/// return when all have. `work` never throws.
using Executor = std::function<void(std::size_t count, const std::function<void(std::size_t)>& work)>;

/// Told how much is done, on one thread at a time. Returning false cancels the rest.
using Progress = std::function<bool(std::size_t done, std::size_t total)>;

namespace detail {

inline constexpr std::size_t max_threads = 1024;

// Numbered tasks shared out among workers. The first exception stops the rest and reaches the caller of `run`.
class TaskPool {
 public:
  TaskPool(std::size_t tasks, std::size_t threads) : tasks_(tasks), workers_((std::min)(threads, tasks)) {
    require_count("threads", threads, 1, max_threads);
  }

  [[nodiscard]] std::size_t workers() const { return workers_; }
  [[nodiscard]] bool stopped() const { return stopped_.load(std::memory_order_relaxed); }
  void stop() { stopped_ = true; }

  [[nodiscard]] std::optional<std::size_t> take() {
    if (stopped()) return std::nullopt;
    const std::size_t task = next_++;
    return task < tasks_ ? std::optional(task) : std::nullopt;
  }

  // Counts `amount` more of `total` as done, and stops if the caller wants to.
  void report(const Progress& progress, std::size_t amount, std::size_t total) {
    if (!progress) return;
    const std::lock_guard lock(mutex_);
    done_ += amount;
    if (!stopped() && !progress(done_, total)) stop();
  }

  // Calls `worker` once on each thread; it should `take` tasks until none is left.
  void run(const Executor& executor, const std::function<void()>& worker) {
    const std::function<void(std::size_t)> guarded = [&](std::size_t) {
      try {
        worker();
      } catch (...) {
        const std::lock_guard lock(mutex_);
        if (!error_) error_ = std::current_exception();
        stop();
      }
    };
    if (executor) {
      executor(workers_, guarded);
    } else {
      run_on_threads(guarded);
    }
    if (error_) std::rethrow_exception(error_);
    require(!take(), "the executor returned without running its work");
  }

 private:
  void run_on_threads(const std::function<void(std::size_t)>& work) const {
    std::vector<std::thread> threads;
    threads.reserve(workers_);
    for (std::size_t i = 1; i < workers_; ++i) {
      try {
        threads.emplace_back(std::cref(work), i);
      } catch (const std::system_error&) {
        break;  // The threads that did start share all the tasks.
      }
    }
    work(0);
    for (std::thread& thread : threads) thread.join();
  }

  std::size_t tasks_, workers_, done_ = 0;
  std::atomic<std::size_t> next_{0};
  std::atomic<bool> stopped_{false};
  std::mutex mutex_;
  std::exception_ptr error_;
};

inline void parallel_for(std::size_t count, std::size_t threads, const Executor& executor,
                         const std::function<void(std::size_t)>& task) {
  TaskPool pool(count, threads);
  pool.run(executor, [&] {
    while (const auto i = pool.take()) task(*i);
  });
}

}  // namespace detail
}  // namespace quantail
