#include "model/extensions/ramp.h"

#include <algorithm>
#include <cmath>

namespace hasten {
namespace {

// A level of 0 is taken as this share of the step's other end, or else of the use level. It adds nothing to exposure.
constexpr double nearZero = 1e-9;
// A ramp with no zero to measure from is given one this many of its own lengths away, so that v is straight in time.
constexpr double farZero = 1e6;
// A piece is halved until no term, in the frame, strays from its chord by more than this. The chord is then moved to
// the middle of the error, which leaves about a millionth in the exposure.
constexpr double mostSag = 1e-4;
constexpr int mostHalvings = 10;

class RampCutter {
 public:
  RampCutter(Bounds times, std::vector<double> from, std::vector<double> to, const LifeModel& model, const Frame& frame)
      : times_(times), from_(std::move(from)), to_(std::move(to)), model_(model), frame_(frame) {
    for (std::size_t i = 0; i < from_.size(); ++i) {
      const double floor = model.stresses[i].floor();
      if (std::isinf(floor)) continue;
      const double highest = std::max(from_[i], to_[i]);
      const double least = floor + nearZero * std::abs((highest > floor ? highest : model.stresses[i].use) - floor);
      from_[i] = std::max(from_[i], least);
      to_[i] = std::max(to_[i], least);
      const double own = std::log((to_[i] - floor) / (from_[i] - floor));
      if (std::abs(own) > std::abs(lastV_)) lastV_ = own;
    }
  }

  void cutInto(std::vector<Piece>& pieces) const {
    if (from_ == to_) return pieces.push_back({times_.lower, times_.upper, termsAt(0)});
    cut(pieces, {0, lastV_}, mostHalvings);
    pieces.back().end = times_.upper;
  }

 private:
  [[nodiscard]] double shareAt(double v) const { return std::expm1(v) / std::expm1(lastV_); }
  [[nodiscard]] double timeAt(double v) const { return times_.lower + shareAt(v) * (times_.upper - times_.lower); }

  [[nodiscard]] std::vector<double> termsAt(double v) const {
    std::vector<double> levels = v == lastV_ ? to_ : from_;
    for (std::size_t i = 0; i < levels.size() && v != lastV_; ++i) levels[i] += shareAt(v) * (to_[i] - from_[i]);
    const Condition at = model_.at(levels);
    std::vector<double> terms = frame_.direction(at.x);
    terms.push_back(at.offset);
    return terms;
  }

  void cut(std::vector<Piece>& pieces, Bounds v, int halvings) const {
    const double middle = (v.lower + v.upper) / 2;
    Piece piece{timeAt(v.lower), timeAt(v.upper), termsAt(v.lower), termsAt(v.upper),
                (times_.upper - times_.lower) * std::exp(v.lower) / std::expm1(lastV_)};
    const std::vector<double> halfWay = termsAt(middle);
    double worst = 0;
    for (std::size_t i = 0; i < halfWay.size(); ++i) {
      const double sag = halfWay[i] - (piece.terms[i] + piece.rise[i]) / 2;
      worst = std::max(worst, std::abs(sag));
      piece.rise[i] = (piece.rise[i] - piece.terms[i]) / (v.upper - v.lower);
      piece.terms[i] += 2 * sag / 3;
    }
    // Near a stress of zero little time passes, so an error there counts for less.
    const double matters = std::exp(std::max(v.lower, v.upper) - std::max(lastV_, 0.0));
    if (halvings == 0 || worst * matters < mostSag) return pieces.push_back(std::move(piece));
    cut(pieces, {v.lower, middle}, halvings - 1);
    cut(pieces, {middle, v.upper}, halvings - 1);
  }

  Bounds times_;
  std::vector<double> from_;
  std::vector<double> to_;
  const LifeModel& model_;
  const Frame& frame_;
  double lastV_ = 1 / farZero;  // This is v at the end, for the stress that changes by the largest factor.
};

}  // namespace

void addPieces(std::vector<Piece>& pieces, Bounds times, std::vector<double> from, std::vector<double> to,
               const LifeModel& model, const Frame& frame) {
  RampCutter(times, std::move(from), std::move(to), model, frame).cutInto(pieces);
}

// Time passes as scale × exp(v) dv, so exposure builds as exp(a u) for u from 0 to 1, where a = (1 - muRise) v.
AlongRamp alongRamp(const Piece& piece, double muRise, double time) {
  constexpr double smallA = 1e-3;
  const double v = std::log1p(std::max((time - piece.start) / piece.scale, nearZero - 1));
  const double a = (1 - muRise) * v;
  const double size = std::abs(a);
  const double built = -std::expm1(-size);
  const double weight = piece.scale * v * (size > 0 ? built / size : 1);
  const double atEnd = a > 0 ? 1 / built : 1 - 1 / built;
  const double mean = size < smallA ? 0.5 + a / 12 : atEnd - 1 / a;
  const double meanSquare = size < smallA ? 1.0 / 3 + a / 12 : atEnd - 2 * mean / a;
  return {v, weight, std::max(a, 0.0), v * mean, v * v * meanSquare};
}

double timeOnRamp(const Piece& piece, double muRise, double logExposure) {
  constexpr double vast = 40;
  constexpr double tiny = 1e-12;
  const double growth = std::abs(1 - muRise) > tiny ? 1 - muRise : tiny;
  const double logGrown = logExposure + std::log(std::abs(growth / piece.scale));
  const double a = logGrown > vast ? logGrown : std::log1p(std::copysign(std::exp(logGrown), growth / piece.scale));
  return std::fmin(piece.start + piece.scale * std::expm1(a / growth), piece.end);
}

}  // namespace hasten
