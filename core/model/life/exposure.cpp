#include "model/life/exposure.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numerics/lanes.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// A time that has been through a logarithm may come back this share of itself past the end of its step.
constexpr double timeRounding = 1e-12;
// These are the microseconds that a piece takes, in all and for each of its sums.
constexpr double workOfPiece = 0.04;
constexpr double workOfSum = 0.002;

// A time at the very end of a cycle belongs to that cycle.
double cyclesBefore(double time, double period) {
  return std::max(std::ceil(time * (1 - timeRounding) / period) - 1, 0.0);
}

double muOf(const std::vector<double>& terms, const Theta& block, double sigma) {
  return etaAt(std::span(terms).first(terms.size() - 1), block) * sigma + terms.back();
}

}  // namespace

std::vector<double> StepProfile::levelsAt(double time) const {
  if (repeats) time -= cyclesBefore(time, steps.back().until) * steps.back().until;
  const auto now = std::find_if(steps.begin(), steps.end() - 1, [&](const Step& step) { return step.until >= time; });
  const double left = std::max(now->until - time, 0.0) / (now->until - (now == steps.begin() ? 0 : (now - 1)->until));
  std::vector<double> levels = now->levels;
  for (std::size_t i = 0; i < now->from.size(); ++i) levels[i] += left * (now->from[i] - levels[i]);
  return levels;
}

History::History(const StepProfile& profile, const LifeModel& model, const Frame& frame) : shortening{0} {
  double start = 0;
  for (const StepProfile::Step& step : profile.steps) {
    const double end = std::exp(std::log(step.until) - frame.y);
    addPieces(pieces, {start, end}, step.from.empty() ? step.levels : step.from, step.levels, model, frame);
    start = end;
  }
  const std::vector<double>& last = profile.steps.back().levels;
  if (profile.repeats) {
    period = start;
  } else if (pieces.back().ramps()) {
    addPieces(pieces, {start, infinity}, last, last, model, frame);
  } else {
    pieces.back().end = infinity;
  }
  for (const ModelTerm& term : model.terms) {
    if (!term.known)
      shortening.push_back(term.kind == ModelTerm::Kind::linear ? -model.stresses[term.stress].direction() : 0);
  }
}

inline Exposure::Place Exposure::placeOf(double time, std::size_t guess) const {
  const std::vector<Piece>& pieces = history_->pieces;
  const double cycles = history_->period < infinity ? cyclesBefore(time, history_->period) : 0;
  const double slack = time * timeRounding;
  if (cycles > 0) time -= cycles * history_->period;
  const auto ended = [&](const Piece& piece) { return piece.end + slack < time; };
  if (ended(pieces[guess]) || (guess > 0 && !ended(pieces[guess - 1])))
    guess = std::partition_point(pieces.begin(), pieces.end() - 1, ended) - pieces.begin();
  return {guess, time, cycles};
}

[[gnu::always_inline]] inline double Exposure::sumUpTo(const Place& place, double* sums, std::size_t size) const {
  const Piece& piece = history_->pieces[place.index];
  const Entered& now = entered_[place.index];
  const double* const start = piece.terms.data();
  const double* earlier = before(place.index);
  double v = 0;
  if (piece.ramps()) {
    const AlongRamp along = alongRamp(piece, now.muRise, place.time);
    const double added = along.weight * std::exp(now.logRate + along.lift - now.reference);
    v = along.v;
    for (std::size_t i = 0; i < size; ++i) {
      const double withStart = added * (start[i] + along.mean * piece.rise[i]);
      const double withRise = added * (along.mean * start[i] + along.meanSquare * piece.rise[i]);
      for (std::size_t j = 0; j < size; ++j)
        sums[i * size + j] = *earlier++ + withStart * start[j] + withRise * piece.rise[j];
    }
  } else {
    const double added = now.rate * (place.time - piece.start);
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t j = 0; j < size; ++j) sums[i * size + j] = *earlier++ + added * start[i] * start[j];
    }
  }
  for (std::size_t j = 0; place.cycles > 0 && j < size * size; ++j)
    sums[j] += place.cycles * before(entered_.size())[j];
  return v;
}

void Exposure::set(const History& history, const Theta& block) {
  const std::vector<Piece>& pieces = history.pieces;
  history_ = &history;
  size_ = history.shortening.size();
  const std::size_t sums = size_ * size_;
  spendWork(static_cast<double>(pieces.size()) * (workOfPiece + workOfSum * static_cast<double>(sums)));
  const double sigma = 1 / block[static_cast<Eigen::Index>(size_)];
  entered_.resize(pieces.size());
  double reference = -infinity;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const Piece& piece = pieces[i];
    const double logRate = -muOf(piece.terms, block, sigma);
    const double muRise = piece.ramps() ? muOf(piece.rise, block, sigma) : 0;
    const double gained = piece.ramps() ? -muRise * std::log1p((piece.end - piece.start) / piece.scale) : 0;
    reference = std::max(reference, logRate + std::max(gained, 0.0));
    entered_[i] = {reference, logRate, 0, muRise};
  }
  before_.resize((pieces.size() + 1) * sums);
  std::fill_n(before_.begin(), sums, 0);
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    Entered& now = entered_[i];
    // Whole cycles are added to a part of one, so they must share their unit.
    if (std::isfinite(history.period)) now.reference = reference;
    const Lanes factors =
        laneExp(Lanes{now.logRate, i == 0 ? now.reference : entered_[i - 1].reference} - now.reference);
    now.rate = factors[0];
    double* const sofar = &before_[i * sums];
    for (std::size_t j = 0; j < sums; ++j) sofar[j] *= factors[1];
    if (std::isinf(pieces[i].end)) break;
    withSize<2>(static_cast<int>(size_), [&](int size) HASTEN_INLINED {
      sumUpTo({i, pieces[i].end, 0}, sofar + sums, size);
    });
  }
}

// The first term is 1, so the first of the sums is the exposure itself.
double Exposure::logExposureAt(double time) const {
  const Place place = placeOf(time, 0);
  double exposure = 0;
  sumUpTo(place, &exposure, 1);
  return entered_[place.index].reference + std::log(exposure);
}

[[gnu::always_inline]] inline void Exposure::reachEach(Reached& reached, std::size_t size) const {
  Place place{};
  double* sums = reached.moments.data();
  for (double& time : reached.logExposures) {
    place = placeOf(time, place.index);
    const double v = sumUpTo(place, sums, size);
    const Piece& piece = history_->pieces[place.index];
    const Entered& now = entered_[place.index];
    time = sums[0];
    const double perExposure = 1 / sums[0];
    for (std::size_t j = 1; j < size * size; ++j) sums[j] *= perExposure;
    // The first moment is always 1, so its place can hold the unit of exposure until the logs are taken.
    sums[0] = now.reference;
    for (std::size_t j = 0; j < size; ++j) sums[size * size + j] = piece.terms[j] + (v == 0 ? 0 : v * piece.rise[j]);
    sums[size * size + size] = now.logRate - now.muRise * v;
    sums += Reached::stride(size);
  }
}

// Each stage runs through all the times, so that exponentials and logs are taken two at a time.
void Exposure::reach(std::span<const double> logTimes, Reached& reached) const {
  std::vector<double>& values = reached.logExposures;
  values.assign(logTimes.begin(), logTimes.end());
  reached.moments.resize(std::max(reached.moments.size(), values.size() * Reached::stride(size_)));
  takeExponentials(values);
  withSize<2>(static_cast<int>(size_), [&](int size) HASTEN_INLINED { reachEach(reached, size); });
  takeLogs(values);
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] += std::exchange(reached.moments[i * Reached::stride(size_)], 1);
}

double Exposure::timeAt(double logExposure) const {
  const std::vector<Piece>& pieces = history_->pieces;
  std::size_t index = pieces.size() - 1;
  double exposure = std::exp(logExposure - entered_[index].reference);
  if (std::isinf(exposure)) return infinity;
  double earlier = 0;
  if (std::isfinite(history_->period)) {
    const double cycle = *before(pieces.size());
    earlier = std::floor(exposure / cycle) * history_->period;
    exposure = std::fmod(exposure, cycle);
  }
  for (; index > 0 && !(exposure > *before(index)); --index) {
    const double reference = entered_[index - 1].reference;
    if (reference != entered_[index].reference) exposure = std::exp(logExposure - reference);
  }
  const Piece& piece = pieces[index];
  const Entered& now = entered_[index];
  const double rest = exposure - *before(index);
  return earlier + (piece.ramps() ? timeOnRamp(piece, now.muRise, std::log(rest) + now.reference - now.logRate)
                                  : piece.start + rest / now.rate);
}

}  // namespace hasten
