#pragma once
#include <functional>
#include <quantail/model/climb.hpp>
#include <quantail/rolling/options.hpp>

namespace quantail::detail {

// A rolled window is taken this close to its optimum. The same gap moves the estimates of a shorter one further.
inline double roll_tolerance(std::size_t window) { return 4e-9 * (std::min)(static_cast<double>(window), 1000.0); }
inline constexpr double roll_kink_tolerance = 1e-4;

// Where a chain's results go.
class ChainReader {
 public:
  ChainReader() = default;
  ChainReader(const ChainReader&) = delete;
  ChainReader& operator=(const ChainReader&) = delete;
  virtual ~ChainReader() = default;

  [[nodiscard]] virtual bool stopped() const = 0;
  virtual void fitted(std::size_t entry, Climb& climb, double log_likelihood) = 0;
  virtual void failed(std::size_t entry, const char* reason) = 0;
  virtual void progressed(std::size_t entries, std::size_t evaluations) = 0;
};

// Fits consecutive windows, each from the peaks and curvature of the one before. A higher peak can rise elsewhere
// unseen, so fresh starts are sent out as well: seldom while the likelihood looks simple, and often once it does not.
class Chain final : public Job {
 public:
  Chain(Likelihood& likelihood, const Schedule& schedule, std::size_t chain, std::unique_ptr<ChainReader> reader)
      : climb_(likelihood, roll_tolerance(schedule.window(0).size()), roll_kink_tolerance),
        schedule_(schedule),
        reader_(std::move(reader)),
        end_(schedule.chain_end(chain)),
        entry_(schedule.chain_begin(chain)),
        reported_(entry_) {}

  void advance(Questions& questions) override {
    for (; entry_ < end_ && !reader_->stopped(); ++entry_, stage_ = Stage::idle) {
      if (entry_ - reported_ >= 16) report();
      try {
        if (work(questions)) return;
      } catch (const InvalidData& error) {
        reader_->failed(entry_, error.what());
      }
    }
    report();
  }

 private:
  static constexpr std::size_t peaks_kept = 3;
  enum class Stage : std::uint8_t { idle, standing, following, exploring };

  // Chains run side by side and end together, so progress cannot wait for their end.
  void report() {
    reader_->progressed(entry_ - reported_, climb_.evaluations() - reported_evaluations_);
    reported_ = entry_, reported_evaluations_ = climb_.evaluations();
  }

  // True while the entry waits for answers.
  bool work(Questions& questions) {
    if (stage_ == Stage::standing) {
      const double log_likelihood = climb_.take_standing();
      // Old parameters can make the filter run away on new returns, and then the refit cannot wait.
      if (std::isfinite(log_likelihood) && climb_.next_sigma() < 100 * std::sqrt(climb_.problem().window().variance))
        return reader_->fitted(entry_, climb_, log_likelihood), false;
      climb_.move_to(schedule_.window(entry_), 0), explore();
    }
    if (stage_ == Stage::idle) {
      if (!climb_.move_to(schedule_.window(entry_), peaks_kept)) {
        explore();
      } else if (entry_ % schedule_.refit_every() != 0) {
        return stage_ = Stage::standing, climb_.ask_standing(questions), true;
      } else {
        stage_ = Stage::following, climb_.follow();
      }
    }
    if (climb_.advance(questions)) return true;
    if (stage_ == Stage::following && doubtful()) {
      followed_ = climb_.status() == Status::success ? climb_.log_likelihood() : -infinity;
      explore();
      if (climb_.advance(questions)) return true;
    }
    if (stage_ == Stage::exploring) judge_exploration();
    if (climb_.status() == Status::failed) {
      reader_->failed(entry_, "the likelihood is not finite at any starting point");
    } else {
      reader_->fitted(entry_, climb_, climb_.log_likelihood());
    }
    return false;
  }

  void explore() { stage_ = Stage::exploring, doubt_ = 0, spent_ = climb_.evaluations(), climb_.explore(); }

  // Doubt grows with every new return, and with how far the likelihood had to be climbed after them. Where
  // exploring is dear, more doubt is needed, so that it takes a like share of the time in every model.
  bool doubtful() {
    if (climb_.status() != Status::success) return true;
    if (climb_.problem().size() == 0) return false;
    const auto days = static_cast<double>(schedule_.step() * schedule_.refit_every());
    const auto length = static_cast<double>(climb_.problem().window().length);
    doubt_ += (days / length * 12 + climb_.best().gain()) * roughness_;
    return doubt_ >= (std::max)(1.0, static_cast<double>(spent_) / 60);
  }

  void judge_exploration() {
    const bool surprised = climb_.log_likelihood() > followed_ + 0.02;
    roughness_ = surprised ? 30.0 : (std::max)(climb_.has_rival() ? 8.0 : 1.0, roughness_ * 0.5);
    followed_ = infinity, spent_ = climb_.evaluations() - spent_;
  }

  Climb climb_;
  const Schedule& schedule_;
  std::unique_ptr<ChainReader> reader_;
  std::size_t end_, entry_, reported_, reported_evaluations_ = 0, spent_ = 0;
  Stage stage_ = Stage::idle;
  double doubt_ = 0, roughness_ = 1, followed_ = infinity;
};

}  // namespace quantail::detail
