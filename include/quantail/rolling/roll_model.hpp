#pragma once
#include <atomic>
#include <functional>
#include <quantail/model/fit.hpp>
#include <quantail/rolling/chain.hpp>
#include <quantail/rolling/history.hpp>
#include <vector>

namespace quantail::detail {

// Turns a fitted window into one estimator's entry of a history.
template <ModelType M>
using WindowReader = std::function<void(const FittedWindow<M>&, Recorder&, std::size_t entry)>;

// Borrows the estimator.
template <OnModel E>
WindowReader<ModelUnder<E>> reader_of(const E& estimator) {
  return [&estimator](const FittedWindow<ModelUnder<E>>& window, Recorder& recorder, std::size_t entry) {
    recorder.record(entry, forecast_from(estimator, window, recorder.request));
  };
}

// Whether two models would be fitted alike. Parts may hold settings beyond their parameters, which their names show.
template <ModelType M>
bool same_fits(M a, M b) {
  const ParameterList first = a.parameter_list(), second = b.parameter_list();
  for (std::size_t slot = 0; slot < M::size; ++slot)
    if (first[slot].name != second[slot].name || *first[slot].value != *second[slot].value ||
        first[slot].rule.fixed != second[slot].rule.fixed ||
        first[slot].rule.regressor.data() != second[slot].rule.regressor.data())
      return false;
  return a.name() == b.name() && a.options == b.options;
}

// The histories of some estimators over one series, while threads fill them.
struct ModelRun {
  Schedule schedule;
  std::vector<Recorder> recorders;
  std::atomic<std::size_t> evaluations{0};

  ModelRun(const View& returns, const RollOptions& options, const ParameterList& list, std::size_t estimators)
      : schedule(returns, options) {
    for (std::size_t slot = 0; slot < list.size(); ++slot)
      require_rows(list[slot], returns.origin() + schedule.day(schedule.size() - 1) + options.horizon);
    for (std::size_t k = 0; k < estimators; ++k) recorders.emplace_back(schedule).name_parameters(list.names());
  }

  [[nodiscard]] std::vector<History> histories() {
    std::vector<History> all;
    for (Recorder& recorder : recorders) recorder.evaluations = evaluations, all.emplace_back(std::move(recorder));
    return all;
  }
};

template <ModelType M>
class ModelReader final : public ChainReader {
 public:
  ModelReader(ModelLikelihood<M>& likelihood, const std::vector<WindowReader<M>>& readers, ModelRun& run,
              const TaskPool& pool, std::function<void(std::size_t)> report)
      : likelihood_(likelihood), readers_(readers), run_(run), pool_(pool), report_(std::move(report)) {}

  [[nodiscard]] bool stopped() const override { return pool_.stopped(); }

  void fitted(std::size_t entry, Climb& climb, double log_likelihood) override {
    Problem& problem = climb.problem();
    problem.to_own_units(climb.point(), values_);
    std::optional<FittedWindow<M>> window;
    for (std::size_t k = 0; k < readers_.size(); ++k) {
      Recorder& recorder = run_.recorders[k];
      recorder.log_likelihood[entry] = log_likelihood;
      for (std::size_t slot = 0, column = 0; slot < M::size; ++slot)
        if (!likelihood_.parameters[slot].name.empty()) recorder.parameters[column++][entry] = values_[slot];
      recorder.attempt(entry, [&] {
        if (!window)
          window.emplace(likelihood_.assign(values_), problem.window(), climb.status(),
                         fit_warnings(problem, climb.point(), climb.status()),
                         Outlook{climb.next_mean(), math::square(climb.next_sigma())});
        readers_[k](*window, recorder, entry);
      });
    }
  }

  void failed(std::size_t entry, const char* reason) override {
    for (Recorder& recorder : run_.recorders) recorder.fail(entry, Status::failed, reason);
  }

  void progressed(std::size_t entries, std::size_t evaluations) override {
    run_.evaluations += evaluations, report_(entries);
  }

 private:
  ModelLikelihood<M>& likelihood_;
  const std::vector<WindowReader<M>>& readers_;
  ModelRun& run_;
  const TaskPool& pool_;
  std::function<void(std::size_t)> report_;
  Numbers values_;
};

// One history for each reader, from one set of fits.
template <ModelType M>
std::vector<History> roll_on_model(const M& model, const std::vector<WindowReader<M>>& readers, const View& returns,
                                   const RollOptions& options) {
  M described = model;
  ModelRun run(returns, options, described.parameter_list(), readers.size());
  TaskPool pool(run.schedule.chains(), options.threads);
  const auto report = [&](std::size_t entries) { pool.report(options.progress, entries, run.schedule.size()); };
  pool.run(options.executor, [&] {
    ModelLikelihood<M> likelihood(model);
    run_jobs(likelihood, jobs_at_once(run.schedule.chains(), pool.workers(), likelihood.width()),
             [&]() -> std::unique_ptr<Job> {
               const auto chain = pool.take();
               if (!chain) return nullptr;
               return std::make_unique<Chain>(likelihood, run.schedule, *chain,
                                              std::make_unique<ModelReader<M>>(likelihood, readers, run, pool, report));
             });
  });
  return run.histories();
}

}  // namespace quantail::detail
