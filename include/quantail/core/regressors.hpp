#pragma once
#include <cstddef>
#include <memory>
#include <quantail/core/parameters.hpp>
#include <quantail/core/view.hpp>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace quantail {

/// Named columns of explanatory values. Row t belongs to return t, and rows past the last return to the periods
/// forecast. Copies share their data.
class Regressors {
 public:
  Regressors() = default;

  /// The columns of an Eigen matrix, named by `names` or else by number. Throws as `add` does.
  template <detail::EigenDense Matrix>
  Regressors(const Matrix& matrix, const std::vector<std::string>& names = {}) {
    const auto count = static_cast<std::size_t>(matrix.cols());
    detail::require(names.empty() || names.size() == count, names.size(), " names were given for ", count, " columns");
    for (std::size_t j = 0; j < count; ++j)
      add(names.empty() ? std::string() : names[j], matrix.col(static_cast<std::ptrdiff_t>(j)));
  }

  /// Appends a copy of a column. Throws InvalidData if it is not finite or not as long as the others.
  Regressors& add(std::string name, const View& values) {
    const std::string label = name.empty() ? detail::message("regressor ", columns() + 1) : name;
    detail::require_finite(label, values);
    if (columns() > 0) detail::require_same_size(label, values.size(), "the first regressor", rows());
    columns_.push_back(std::make_shared<const Column>(Column{std::move(name), {values.begin(), values.end()}}));
    return *this;
  }

  [[nodiscard]] std::size_t columns() const { return columns_.size(); }
  [[nodiscard]] std::size_t rows() const { return columns_.empty() ? 0 : columns_.front()->values.size(); }
  /// Empty for a column that was given no name.
  [[nodiscard]] std::string name(std::size_t j) const { return at(j).name; }
  /// Borrowed from this object. Throws InvalidArgument past the last column.
  [[nodiscard]] std::span<const double> column(std::size_t j) const& { return at(j).values; }
  [[nodiscard]] std::vector<double> column(std::size_t j) const&& { return at(j).values; }

 private:
  struct Column {
    std::string name;
    std::vector<double> values;
  };

  [[nodiscard]] const Column& at(std::size_t j) const {
    detail::require(j < columns(), "there is no regressor at index ", j, " among ", columns());
    return *columns_[j];
  }

  std::vector<std::shared_ptr<const Column>> columns_;
};

namespace detail {

// One parameter a column. Coefficients past the last column stay unnamed, and at zero.
inline void declare_regressors(ParameterList& list, const Regressors& regressors, std::span<double> coefficients,
                               std::string_view stem, ParameterRule rule) {
  require_count("the number of regressors", regressors.columns(), 1, coefficients.size());
  for (std::size_t j = 0; j < regressors.columns(); ++j) {
    rule.regressor = regressors.column(j);
    require<InvalidData>(!rule.regressor.empty(), "the regressors have no rows");
    list.add(regressors.name(j).empty() ? message(stem, j + 1) : regressors.name(j), coefficients[j], rule);
  }
  for (double& unused : coefficients.subspan(regressors.columns())) list.add({}, unused = 0, {.fixed = true});
}

}  // namespace detail
}  // namespace quantail
