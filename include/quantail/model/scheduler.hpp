#pragma once
#include <cstddef>
#include <functional>
#include <memory>
#include <quantail/model/likelihood.hpp>
#include <vector>

namespace quantail::detail {

using Questions = std::vector<Evaluation*>;

// Work that goes in rounds: it asks for evaluations, and goes on when it has all their answers.
class Job {
 public:
  Job() = default;
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  virtual ~Job() = default;

  // Adds the next round's questions, or none when the work is done.
  virtual void advance(Questions& questions) = 0;
};

// Keeps the lanes full from up to `most_jobs` jobs at once. `next` gives null when there is no more work.
inline void run_jobs(Likelihood& likelihood, std::size_t most_jobs, const std::function<std::unique_ptr<Job>()>& next) {
  struct Place {
    std::unique_ptr<Job> job;
    std::size_t waiting = 0;
  };
  std::vector<Place> places(most_jobs);
  Questions queue;
  std::vector<Place*> askers;
  const auto feed = [&](Place& place) {
    while (place.job || (place.job = next())) {
      place.job->advance(queue);
      place.waiting = queue.size() - askers.size();
      askers.resize(queue.size(), &place);
      if (place.waiting > 0) return;
      place.job.reset();
    }
  };
  for (Place& place : places) feed(place);
  while (!queue.empty()) {
    const std::size_t count = (std::min)(likelihood.width(), queue.size());
    likelihood.evaluate({queue.data(), count});
    for (std::size_t i = 0; i < count; ++i)
      if (--askers[i]->waiting == 0) feed(*askers[i]);
    queue.erase(queue.begin(), queue.begin() + static_cast<std::ptrdiff_t>(count));
    askers.erase(askers.begin(), askers.begin() + static_cast<std::ptrdiff_t>(count));
  }
}

inline void evaluate_all(Likelihood& likelihood, std::span<Evaluation* const> questions) {
  for (std::size_t first = 0; first < questions.size(); first += likelihood.width())
    likelihood.evaluate(questions.subspan(first, (std::min)(likelihood.width(), questions.size() - first)));
}

}  // namespace quantail::detail
