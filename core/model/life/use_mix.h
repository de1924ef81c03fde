// The conditions for which a prediction is made, in a sample's frame. The functions here take one block of theta.
#pragma once

#include "model/extensions/extension.h"

namespace hasten {

// A share of the time, spent at one condition.
struct Spell {
  double share;
  std::vector<double> direction;
  double offset;  // This is the part of mu that is not estimated.
  // A model that has extensions applies them at these levels. They belong to the sample, which must outlive this.
  const Extras* extras = nullptr;
  std::vector<double> levels{};

  [[nodiscard]] int tauIndex() const { return static_cast<int>(direction.size()); }
  // This leaves the extensions out.
  [[nodiscard]] double eta(const Theta& block) const { return etaAt(direction, block) + block[tauIndex()] * offset; }
};

// Conditions that alternate quickly in service. Their shares sum to 1, and they have one scatter.
using UseMix = std::vector<Spell>;
UseMix mixOf(const Usage& use, const LifeSample& sample);

// Returns life under the mix. With several conditions its eta is finite only if tau is positive.
Local localOf(const UseMix& mix, const Theta& block);
// Returns the z of a log time, with its derivatives. It is NaN unless tau is positive.
Expansion standardised(const UseMix& mix, const Theta& block, double y);
// Returns the edges beyond which nothing fails under the mix.
std::vector<Edge> edgesOf(const UseMix& mix);

}  // namespace hasten
