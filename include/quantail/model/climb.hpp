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
  // Whether a second peak lies more than a ripple from the best.
  [[nodiscard]] bool has_rival() const {
    for (std::size_t k = 1; k < count_; ++k)
      if (distance(tracks_[k].search, best()) > 1) return true;
    return false;
  }
  [[nodiscard]] std::size_t evaluations() const { return evaluations_; }

  // Moves to a window, and keeps up to `peaks` of the last one's. False if it has none to keep.
  bool move_to(const View& returns, std::size_t peaks) {
    may_hop_ = false;
    count_ = status() == Status::success ? (std::min)(count_, peaks) : 0;
    if (!problem_.set_window(returns, count_ > 0)) count_ = 0;
    return count_ > 0;
  }

  // Follows the peaks kept to where they now are.
  void follow() {
    for (std::size_t k = 0; k < count_; ++k) tracks_[k].search.resume(problem_.land);
  }

  // Adds a search from every start.
  void explore() {
    std::vector<Numbers> starts = problem_.starts();
    for (const Numbers& start : starts) add_track().search.start(start);
    may_hop_ = starts.size() < problem_.likelihood().options.max_starts;
    if (!may_hop_) return;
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
    const auto running = [](const Track& track) { return track.search.running(); };
    if (may_hop_ && std::none_of(tracks_.data(), tracks_.data() + count_, running)) hop();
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

  // A density with a cusp makes a peak of every return, so those within a standard error or so are tried too.
  void hop() {
    may_hop_ = false;
    if (status() == Status::failed || !best().at_cusp()) return;
    const Numbers from = point();
    const double error = std::sqrt(problem_.window().variance / static_cast<double>(problem_.window().length));
    for (std::size_t i = 0; i < from.size(); ++i) {
      if (!problem_.rule(i).location) continue;
      for (const double errors : {-0.9, -0.45, -0.2, -0.07, 0.07, 0.2, 0.45, 0.9}) {
        Numbers x = from;
        x[i] = std::clamp(x[i] + errors * error / problem_.window().unit, problem_.land.region.lower[i],
                          problem_.land.region.upper[i]);
        add_track().search.start(x, true);
      }
    }
  }

  // A search is given up when it is far behind and promises little. That is judged early if the leader has come
  // straight to a peak inside the box, as it does where clustering is plain to see, or has led since an earlier window.
  [[nodiscard]] bool hopeless(const Search& search) const {
    const double behind = search.value() - best().value();
    if (!search.running()) return search.phase() == Search::Phase::failed || behind > 30;
    if (search.evaluations() >= 12 && behind > 20 + 30 * search.promise()) return true;
    return search.evaluations() >= 5 && behind > 10 + 0.3 * (std::min)(search.promise(), 100.0) &&
           best().promise() < 0.5 && (!best().fresh() || (best().direct() && !problem_.land.region.on_box(point())));
  }

  void thin_out() {
    for (std::size_t k = 1; k < count_; ++k)
      for (std::size_t j = k; j > 0 && height(tracks_[j].search) > height(tracks_[j - 1].search); --j)
        std::swap(tracks_[j], tracks_[j - 1]);
    std::size_t kept = 1;
    for (std::size_t k = 1; k < count_; ++k) {
      Search& search = tracks_[k].search;
      bool drop = hopeless(search);
      for (std::size_t j = 0; j < kept && !drop; ++j) drop = joins(search, tracks_[j].search);
      if (drop) continue;
      // A lower peak need not be found exactly.
      const double behind = search.value() - best().value();
      const double enough = search.fresh() ? 1e-4 * (std::min)(behind, 3.0) : 0.1 * behind;
      if (search.running() && !search.holding() && search.promise() < enough) search.settle();
      if (kept != k) std::swap(tracks_[kept], tracks_[k]);
      ++kept;
    }
    count_ = kept;
  }

  // The largest squared gap in any parameter, in standard errors that are kept within reason.
  [[nodiscard]] double distance(const Search& from, const Search& to) const {
    double largest = 0;
    for (std::size_t i = 0; i < problem_.size(); ++i) {
      const double gap = from.point()[i] - to.point()[i], usual = 1 / problem_.land.stiffness[i];
      const double least = problem_.land.kinked[i] && !from.fresh() ? 1e-4 : 1e-12;
      largest = (std::max)(largest, gap * gap / std::clamp(to.variance(i), least * usual, 0.02 * usual));
    }
    return largest;
  }

  // Whether two points are all but equal, or a few standard errors apart on a stretch that is a convex quadratic.
  [[nodiscard]] bool joins(const Search& worse, const Search& better) const {
    if (worse.holding() && worse.running()) return false;
    const double apart = distance(worse, better);
    if (apart < (worse.fresh() ? 0.01 : 0.25)) return true;
    double rise = 0, bend = 0;
    for (std::size_t i = 0; i < problem_.size(); ++i) {
      const double gap = worse.point()[i] - better.point()[i];
      rise += (worse.gradient()[i] + better.gradient()[i]) / 2 * gap;
      bend += (worse.gradient()[i] - better.gradient()[i]) * gap;
    }
    return apart < 6 && bend < 20 && std::abs(worse.value() - better.value() - rise) < 0.1 * bend;
  }

  Problem problem_;
  std::vector<Track> tracks_;
  std::size_t count_ = 0, evaluations_ = 0;
  Probe probe_;
  bool may_hop_ = false;
};

}  // namespace quantail::detail
