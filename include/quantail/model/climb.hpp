#pragma once
#include <algorithm>
#include <cmath>
#include <quantail/core/status.hpp>
#include <quantail/model/problem.hpp>
#include <quantail/model/scheduler.hpp>
#include <vector>

namespace quantail::detail {

// Several searches for the highest peak of one window's likelihood, in step with one another. A search is dropped
// when it joins a better one, so those that remain are the distinct peaks, best first.
class Climb {
 public:
  Climb(Likelihood& likelihood, double tolerance, double kink_tolerance) : problem_(likelihood) {
    problem_.land.tolerance = tolerance, problem_.land.kink_tolerance = kink_tolerance;
  }

  [[nodiscard]] Problem& problem() { return problem_; }
  [[nodiscard]] std::size_t peaks() const { return count_; }
  [[nodiscard]] std::size_t evaluations() const { return evaluations_; }

  // Moves to a window, and keeps up to `peaks` of the last one's. False if it has none to keep.
  bool move_to(const View& returns, std::size_t peaks) {
    count_ = status() == Status::success ? (std::min)(count_, peaks) : 0;
    if (!problem_.set_window(returns, count_ > 0)) count_ = 0;
    return count_ > 0;
  }

  // Follows the peaks kept to where they now are.
  void follow() {
    for (std::size_t k = 0; k < count_; ++k) tracks_[k].search.resume(problem_.land);
  }

  // Adds searches from every `stride`-th start, beginning with the one at `offset`.
  void explore(std::size_t offset = 0, std::size_t stride = 1) {
    std::vector<Numbers> starts = problem_.starts();
    for (std::size_t k = offset; k < starts.size(); k += stride) add_track().search.start(starts[k]);
    if (offset > 0 || starts.size() >= problem_.likelihood().options.most_starts) return;
    // Returns of exactly zero raise a spike at a mean of exactly zero, too narrow for any slope to lead to.
    if (problem_.window().zeros * 100 < problem_.window().length) return;
    for (const std::size_t k : {0U, 3U}) {
      Numbers& x = starts[k % starts.size()];
      for (std::size_t i = 0; i < x.size(); ++i)
        if (problem_.rule(i).location && problem_.land.region.lower[i] <= 0 && problem_.land.region.upper[i] >= 0)
          x[i] = 0, add_track().search.start(x, true);
    }
  }

  // Takes the answers to the last questions and asks the next. False when every search has ended.
  bool advance(Questions& questions) {
    bool answered = false;
    for (std::size_t k = 0; k < count_; ++k) {
      Track& track = tracks_[k];
      if (!std::exchange(track.asked, false)) continue;
      answered = true, problem_.to_probe(track.evaluation, probe_);
      if (track.search.absorb(probe_, problem_.land)) track.note_forecast();
    }
    if (answered && count_ > 1) thin_out();
    const std::size_t before = questions.size();
    for (std::size_t k = 0; k < count_; ++k) {
      Track& track = tracks_[k];
      if (!track.search.running()) continue;
      ask(track, track.search.trial(), track.search.wants_outer_product(), questions);
      track.asked = true;
    }
    return questions.size() > before;
  }

  // Evaluates the best point on the present window without moving it. `take_standing` must follow the answer.
  void ask_standing(Questions& questions) { ask(tracks_.front(), point(), false, questions); }
  double take_standing() {
    tracks_.front().note_forecast();
    return problem_.own_log_likelihood(-tracks_.front().evaluation.log_likelihood);
  }

  [[nodiscard]] Status status() const {
    if (count_ == 0) return Status::failed;
    switch (tracks_.front().search.phase()) {
      case Search::Phase::converged: return Status::success;
      case Search::Phase::exhausted: return Status::evaluation_limit;
      case Search::Phase::stalled: return Status::stalled;
      default: return Status::failed;
    }
  }

  [[nodiscard]] const Search& best() const { return tracks_.front().search; }
  [[nodiscard]] const Numbers& point() const { return best().point(); }
  [[nodiscard]] double log_likelihood() const { return problem_.own_log_likelihood(best().value()); }
  [[nodiscard]] double next_mean() const { return tracks_.front().next_mean * problem_.window().unit; }
  [[nodiscard]] double next_sigma() const { return std::sqrt(tracks_.front().next_variance) * problem_.window().unit; }

 private:
  struct Track {
    Search search;
    Evaluation evaluation;
    double next_mean = 0, next_variance = 0;
    bool asked = false;

    void note_forecast() { next_mean = evaluation.next_mean, next_variance = evaluation.next_variance; }
  };

  Track& add_track() {
    if (count_ == tracks_.size()) tracks_.emplace_back();
    tracks_[count_].asked = false;
    return tracks_[count_++];
  }

  void ask(Track& track, const Numbers& x, bool outer_product, Questions& questions) {
    track.evaluation.window = &problem_.window(), track.evaluation.wants_outer_product = outer_product;
    problem_.to_parameters(x, track.evaluation.parameters);
    questions.push_back(&track.evaluation), ++evaluations_;
  }

  [[nodiscard]] static double height(const Search& search) {
    // One that converged is preferred to one that got no further than rounding and did not.
    if (search.phase() == Search::Phase::failed) return -infinity;
    return -search.value() - (search.running() || search.phase() == Search::Phase::converged ? 0 : 1e-4);
  }

  void thin_out() {
    for (std::size_t k = 1; k < count_; ++k)
      for (std::size_t j = k; j > 0 && height(tracks_[j].search) > height(tracks_[j - 1].search); --j)
        std::swap(tracks_[j], tracks_[j - 1]);
    std::size_t kept = 1;
    for (std::size_t k = 1; k < count_; ++k) {
      Search& search = tracks_[k].search;
      const double behind = search.value() - best().value();
      bool drop = search.phase() == Search::Phase::failed || (!search.running() && behind > tune(0, 8)) ||
                  (static_cast<double>(search.evaluations()) >= tune(1, 12) &&
                   behind > tune(2, 20) + tune(3, 30) * search.promise());
      for (std::size_t j = 0; j < kept && !drop; ++j) drop = joins(search, tracks_[j].search);
      if (drop) continue;
      if (search.running() && !search.holding() && search.promise() < tune(4, 1e-4) * (std::min)(behind, 3.0))
        search.settle();
      if (kept != k) std::swap(tracks_[kept], tracks_[k]);
      ++kept;
    }
    count_ = kept;
  }

  // Whether two points are within a standard error or so, on a stretch where the function is a convex quadratic.
  [[nodiscard]] bool joins(const Search& worse, const Search& better) const {
    if (worse.holding() || better.holding()) return worse.point() == better.point();
    double rise = 0, bend = 0, distance = 0;
    for (std::size_t i = 0; i < problem_.size(); ++i) {
      const double gap = worse.point()[i] - better.point()[i];
      rise += (worse.gradient()[i] + better.gradient()[i]) / 2 * gap;
      bend += (worse.gradient()[i] - better.gradient()[i]) * gap;
      distance = (std::max)(distance, gap * gap / (std::min)(better.variance(i), 0.02 / problem_.land.stiffness[i]));
    }
    if (distance < tune(5, 0.01)) return true;
    return distance < tune(6, 2) && bend < tune(7, 4) &&
           std::abs(worse.value() - better.value() - rise) < tune(8, 0.1) * bend;
  }

  Problem problem_;
  std::vector<Track> tracks_;
  std::size_t count_ = 0, evaluations_ = 0;
  Probe probe_;
};

}  // namespace quantail::detail
