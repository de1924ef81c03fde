// A ramp is a step through which the stresses run straight from one level to another. Its exposure is the integral
// of exp(-mu) over time (Nelson, Accelerated Testing, 1990, section 10.2).
//
// Let v = ln(stress / stress at the start). Where mu is straight in v, as it is under a power law, that integral has a
// closed form. Under any other relation the ramp is cut into pieces, so short that mu is as good as straight in each.
#pragma once

#include "model/life/life_model.h"
#include "model/life/parameters.h"

namespace hasten {

// This is a stretch of a history, with times in a sample's frame. Its terms are a direction, and then the offset.
struct Piece {
  double start;
  double end;
  std::vector<double> terms;   // These hold at the start.
  std::vector<double> rise{};  // On a ramp, the terms rise by this much for each unit of v.
  double scale = 0;            // On a ramp, v = ln(1 + (time - start) / scale).

  [[nodiscard]] bool ramps() const { return !rise.empty(); }
};

// Appends the pieces of a step that runs between two times and two sets of levels. A level may be 0 under a power law.
void addPieces(std::vector<Piece>& pieces, Bounds times, std::vector<double> from, std::vector<double> to,
               const LifeModel& model, const Frame& frame);

// This is a ramp from its start to some time. Its exposure is `weight` × exp(`lift` - mu at the start).
struct AlongRamp {
  double v;
  double weight;
  double lift;
  // These are means of v and of its square, weighted by the exposure.
  double mean;
  double meanSquare;
};
// Mu rises by `muRise` for each unit of v.
AlongRamp alongRamp(const Piece& piece, double muRise, double time);
// Returns the time by which the ramp's exposure is exp(`logExposure` - mu at the start).
double timeOnRamp(const Piece& piece, double muRise, double logExposure);

}  // namespace hasten
