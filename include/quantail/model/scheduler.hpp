#pragma once
#include <algorithm>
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

// Enough jobs at once to keep the lanes full to the end, and no more than a worker's share.
inline std::size_t jobs_at_once(std::size_t jobs, std::size_t workers, std::size_t lanes) {
  return std::clamp<std::size_t>(jobs == 0 ? 1 : (jobs - 1) / workers + 1, 1, 2 * lanes);
}

// Keeps the lanes full from up to `most_jobs` jobs at once. `next` gives null when there is no more work.
inline void run_jobs(Likelihood& likelihood, std::size_t most_jobs, const std::function<std::unique_ptr<Job>()>& next) {
  struct Place {
    std::unique_ptr<Job> job;
    std::size_t waiting = 0;
  };
  struct Queue {
    Questions questions;
    std::vector<Place*> askers;
  };
  std::vector<Place> places(most_jobs);
  Queue plain, scored, batch;  // A batch with one outer product costs as much as one with all, so they go together.
  Questions asked;
  const auto feed = [&](Place& place) {
    while (place.job || (place.job = next())) {
      asked.clear(), place.job->advance(asked), place.waiting = asked.size();
      for (Evaluation* const question : asked) {
        Queue& queue = question->wants_outer_product ? scored : plain;
        queue.questions.push_back(question), queue.askers.push_back(&place);
      }
      if (place.waiting > 0) return;
      place.job.reset();
    }
  };
  const auto draw = [&](Queue& queue) {
    const auto count =
        static_cast<std::ptrdiff_t>((std::min)(likelihood.width() - batch.askers.size(), queue.askers.size()));
    for (std::size_t i = 0; i < static_cast<std::size_t>(count); ++i)
      batch.questions.push_back(queue.questions[i]), batch.askers.push_back(queue.askers[i]);
    queue.questions.erase(queue.questions.begin(), queue.questions.begin() + count);
    queue.askers.erase(queue.askers.begin(), queue.askers.begin() + count);
  };
  for (Place& place : places) feed(place);
  for (std::size_t waited = 0; !plain.askers.empty() || !scored.askers.empty();) {
    waited = scored.askers.empty() ? 0 : waited + 1;
    if (scored.askers.size() >= likelihood.width() || plain.askers.size() < likelihood.width() || waited > 12)
      draw(scored), waited = 0;
    draw(plain);
    likelihood.evaluate(batch.questions);
    for (Place* const asker : batch.askers)
      if (--asker->waiting == 0) feed(*asker);
    batch.questions.clear(), batch.askers.clear();
  }
}

inline void evaluate_all(Likelihood& likelihood, std::span<Evaluation* const> questions) {
  for (std::size_t first = 0; first < questions.size(); first += likelihood.width())
    likelihood.evaluate(questions.subspan(first, (std::min)(likelihood.width(), questions.size() - first)));
}

}  // namespace quantail::detail
