// Gives the variance of a test at a low level and a top one in closed form (Cho and Seo), and so the best split of
// its units. allocate() finds the same with many times the
// work, and this is the inner step of every optimum and of every cell of a sensitivity map.
#pragma once

#include "numerics/outcome.h"
#include "planning/lives/information.h"

namespace hasten {

struct TwoLevels {
  double xi;  // This is the low level's xi, as a part of the top level's.
  Information low;
  Information high;
  double z;
  bool freeSigma;

  // With a share p at the low level, this is a/p + b/(1 - p) + gap²/(the information on sigma), over (1 - xi)².
  [[nodiscard]] double scaledVariance(double p) const;
  [[nodiscard]] double a() const { return 1 / low.location; }
  [[nodiscard]] double b() const { return xi == 0 ? 0 : xi * xi / high.location; }
  [[nodiscard]] double gap() const { return freeSigma ? z * (1 - xi) - low.centre + xi * high.centre : 0; }
};

// This gives the low level's best share within `range`, and the scaled variance there.
Sample bestLowShare(const TwoLevels& pair, Bounds range);

}  // namespace hasten
