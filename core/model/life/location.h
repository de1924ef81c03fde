// Where log life lies when time is shared among conditions whose damage adds: exp(-mu) = sum(share × exp(-mu_i)).
#pragma once

#include "model/likelihoods/likelihood.h"

namespace hasten {

// In the sample's frame.
struct LocationPart {
  double share;
  std::vector<double> direction;
  double offset;
};
using Location = std::vector<LocationPart>;

// mu/sigma, with its derivatives in one block of theta. Not finite unless tau is positive.
Expansion etaOf(std::span<const LocationPart> parts, const Theta& block);

// The same over the steps of a test up to a time, of which `share` holds each one's end; the last runs on. The shares
// are then the times spent, so this is -tau ln(exposure). `now` receives the step in force.
Expansion etaUntil(std::span<const LocationPart> steps, double time, const Theta& block, std::size_t& now);

}  // namespace hasten
