#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <quantail/numeric/square_matrix.hpp>
#include <vector>

namespace quantail::detail {

// Where a search may go: a box, and smooth limits whose slack must be at least, or exactly, zero.
class Region {
 public:
  using Slacks = std::function<void(const Numbers& x, Numbers& slacks)>;
  static constexpr double rounding = 1e-13;

  Numbers lower, upper;

  // Limits that are linear, as most are, are differentiated here once and for all.
  void set_limits(Slacks slacks, std::vector<bool> equalities, const Numbers& inside) {
    slacks_ = std::move(slacks), equality_ = std::move(equalities), linear_ = false;
    normals_.assign(limits(), Numbers(size()));
    linearize(inside);
    const std::vector<Numbers> here = normals_;
    Numbers elsewhere = inside;
    for (std::size_t i = 0; i < size(); ++i) {
      const double shift = 0.03 + 0.01 * static_cast<double>(i);
      elsewhere[i] = inside[i] + shift < upper[i] ? inside[i] + shift : (std::max)(inside[i] - shift, lower[i]);
    }
    linearize(elsewhere);
    linear_ = true;
    for (std::size_t k = 0; k < limits(); ++k)
      for (std::size_t i = 0; i < size(); ++i) {
        linear_ = linear_ && std::abs(normals_[k][i] - here[k][i]) < 1e-9;
        if (const double round = std::round(normals_[k][i] * 64) / 64; std::abs(round - normals_[k][i]) < 1e-9)
          normals_[k][i] = round;
      }
  }

  [[nodiscard]] std::size_t size() const { return lower.size(); }
  [[nodiscard]] std::size_t limits() const { return equality_.size(); }
  [[nodiscard]] const Numbers& normal(std::size_t k) const { return normals_[k]; }
  [[nodiscard]] double slack(std::size_t k) const { return slack_[k]; }
  [[nodiscard]] bool equality(std::size_t k) const { return equality_[k]; }
  void forget_linearity() { linear_ = false; }

  [[nodiscard]] bool on_box(const Numbers& x) const {
    for (std::size_t i = 0; i < size(); ++i)
      if (x[i] <= lower[i] || x[i] >= upper[i]) return true;
    return false;
  }

  void linearize(const Numbers& x) {
    if (limits() == 0) return;
    slacks_(x, slack_);
    if (linear_) return;
    probe_ = x;
    for (std::size_t i = 0; i < size(); ++i) {
      constexpr double step = 0x1p-17;
      probe_[i] = x[i] + step, slacks_(probe_, above_);
      probe_[i] = x[i] - step, slacks_(probe_, below_);
      probe_[i] = x[i];
      for (std::size_t k = 0; k < limits(); ++k) normals_[k][i] = (above_[k] - below_[k]) / (2 * step);
    }
  }

  // Minimises g′d + ½ d′ B d within the region as linearised at x, by Goldfarb and Idnani's dual method. It is given
  // the inverse of B, and gives d and B d. False if the region is empty.
  [[nodiscard]] bool step(const Numbers& x, const SquareMatrix& inverse, const Numbers& g, Numbers& d, Numbers& bd) {
    linearize(x);
    d.resize(size()), bd.resize(size()), count_ = 0;
    for (std::size_t i = 0; i < size(); ++i) bd[i] = -g[i];
    inverse.multiply(bd, d);
    for (std::size_t turn = 0; turn < 4 * (size() + limits()) + 4; ++turn) {
      if (!most_broken(x, d)) {
        if (count_ > 0) refine(d);
        for (std::size_t a = 0; a < count_; ++a) {
          const Face& face = faces_[a];
          add_multiple(bd, face.multiplier, face.normal);
          if (face.id < size()) d[face.id] = -face.slack * face.normal[face.id];
        }
        return true;
      }
      if (!enforce(inverse, d)) return false;
    }
    return false;
  }

  // Moves x into the region by the shortest way in the metric whose inverse is given. False if it finds none.
  [[nodiscard]] bool restore(Numbers& x, const SquareMatrix& inverse) {
    for (int turn = 0; turn < 30; ++turn) {
      for (std::size_t i = 0; i < size(); ++i) {
        const double snap = 4e-16 * (std::abs(x[i]) + 1e-3);
        x[i] = x[i] < lower[i] + snap ? lower[i] : x[i] > upper[i] - snap ? upper[i] : x[i];
      }
      if (contains(x)) return true;
      still_.assign(size(), 0.0);
      if (!step(x, inverse, still_, move_, push_)) return false;
      add_multiple(x, 1, move_);
    }
    return false;
  }

 private:
  // A side of the box or a limit, as normal′d + slack ≥ 0.
  struct Face {
    std::size_t id = 0;
    bool equality = false;
    double slack = 0, multiplier = 0;
    Numbers normal, image;  // the image is under the inverse of B
  };

  bool contains(const Numbers& x) {
    if (limits() > 0) slacks_(x, slack_);
    for (std::size_t k = 0; k < limits(); ++k)
      if (!(slack_[k] >= -10 * rounding) || (equality_[k] && slack_[k] > 10 * rounding)) return false;
    return true;
  }

  // Puts the face that d breaks most after the active ones.
  bool most_broken(const Numbers& x, const Numbers& d) {
    double worst = -rounding, sign = 0, room = 0;
    std::size_t id = 0;
    const auto consider = [&](std::size_t face, double side, double slack, double change) {
      if (!(slack + change < worst)) return;
      for (std::size_t a = 0; a < count_; ++a)
        if (faces_[a].id == face) return;
      worst = slack + change, id = face, sign = side, room = slack;
    };
    for (std::size_t i = 0; i < size(); ++i)
      consider(i, 1, x[i] - lower[i], d[i]), consider(i, -1, upper[i] - x[i], -d[i]);
    for (std::size_t k = 0; k < limits(); ++k) {
      const double change = inner_product(normals_[k], d);
      consider(size() + k, 1, slack_[k], change);
      if (equality_[k]) consider(size() + k, -1, -slack_[k], -change);
    }
    if (sign == 0) return false;
    if (faces_.size() <= count_) faces_.emplace_back();
    Face& face = faces_[count_];
    face.id = id, face.slack = room, face.multiplier = 0, face.equality = id >= size() && equality_[id - size()];
    face.normal.assign(size(), 0.0), face.image.resize(size());
    if (id < size()) face.normal[id] = sign;
    if (id >= size()) add_multiple(face.normal, sign, normals_[id - size()]);
    return true;
  }

  // Moves d on to the new face, releasing each active one whose multiplier would turn negative on the way.
  bool enforce(const SquareMatrix& inverse, Numbers& d) {
    inverse.multiply(faces_[count_].normal, faces_[count_].image);
    for (;;) {
      Face& face = faces_[count_];
      if (!solve_trade(face)) return false;
      direction_ = face.image;
      for (std::size_t a = 0; a < count_; ++a) add_multiple(direction_, -trade_[a], faces_[a].image);
      const double rate = inner_product(face.normal, direction_);
      const bool moves = rate > 1e-13 * inner_product(face.normal, face.image);
      double length = moves ? -(face.slack + inner_product(face.normal, d)) / rate : HUGE_VAL;
      std::size_t released = count_;
      for (std::size_t a = 0; a < count_; ++a)
        if (!faces_[a].equality && trade_[a] > 0 && faces_[a].multiplier < length * trade_[a])
          length = faces_[a].multiplier / trade_[a], released = a;
      if (!std::isfinite(length)) return false;
      if (moves) add_multiple(d, length, direction_);
      for (std::size_t a = 0; a < count_; ++a) faces_[a].multiplier -= length * trade_[a];
      face.multiplier += length;
      if (released == count_) return ++count_, true;
      for (std::size_t a = released; a < count_; ++a) std::swap(faces_[a], faces_[a + 1]);
      --count_;
    }
  }

  // A steep slope against a face leaves rounding errors in d as large as the step itself, so it is put back on them.
  void refine(Numbers& d) {
    overlap_.resize(count_);
    for (std::size_t a = 0; a < count_; ++a) overlap_[a] = faces_[a].slack + inner_product(faces_[a].normal, d);
    if (inner_product(overlap_, overlap_) < 1e-32 || !solve_gram()) return;
    for (std::size_t a = 0; a < count_; ++a)
      add_multiple(d, -trade_[a], faces_[a].image), faces_[a].multiplier -= trade_[a];
  }

  // How much of each active face's multiplier a unit of the new one replaces.
  bool solve_trade(const Face& face) {
    overlap_.resize(count_);
    for (std::size_t a = 0; a < count_; ++a) overlap_[a] = inner_product(faces_[a].normal, face.image);
    return solve_gram();
  }

  bool solve_gram() {
    gram_.reset(count_), trade_.resize(count_);
    for (std::size_t a = 0; a < count_; ++a)
      for (std::size_t b = 0; b <= a; ++b) gram_(a, b) = gram_(b, a) = inner_product(faces_[a].normal, faces_[b].image);
    if (!gram_.invert(1e-15)) return false;
    gram_.multiply(overlap_, trade_);
    return true;
  }

  Slacks slacks_;
  std::vector<bool> equality_;
  bool linear_ = false;
  std::vector<Numbers> normals_;
  std::vector<Face> faces_;
  std::size_t count_ = 0;
  SquareMatrix gram_;
  Numbers slack_, probe_, above_, below_, direction_, overlap_, trade_, still_, move_, push_;
};

}  // namespace quantail::detail
