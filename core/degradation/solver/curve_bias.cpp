#include "degradation/solver/curve_bias.h"

#include <algorithm>

namespace hasten {

void allowForCurve(const UnitCurve& unit, const Variances& variances, LinearMixedModel& linear) {
  LinearMixedModel::Row* const first = &linear.rows[linear.starts[unit.block]];
  LinearMixedModel::Row* const end = linear.rows.data() + linear.starts[unit.block + 1];
  const double noise = variances[noiseComponent];
  const double own = variances[ownComponent];
  // These are the weighted sums of a and of b, times a, b and the path's second derivative in the rate.
  Lanes withA{};
  Lanes withB{};
  Lanes withBend{};
  for (const LinearMixedModel::Row* row = first; row < end; ++row) {
    const Lanes weighted = Lanes{row->a, row->b} / (noise + own * row->z);
    withA += weighted * row->a;
    withB += weighted * row->b;
    withBend += weighted * row->bias;
  }
  // This is the covariance of the effects, given the readings.
  const double ofRates = variances[firstComponent];
  const double ofStarts = variances[secondComponent];
  double scale = 1 / (1 + ofRates * withA[0] + ofStarts * withB[1] +
                      ofRates * ofStarts * std::max(withA[0] * withB[1] - withA[1] * withA[1], 0.0));
  // The series fails for a unit whose rate is hardly known, so its correction fades.
  constexpr double vagueRate = 0.5;
  const double vague = scale * ofRates * (1 + ofStarts * withB[1]) / vagueRate;
  scale /= 1 + vague * vague * vague;
  const double rate = scale * ofRates * (1 + ofStarts * withB[1]);
  const double start = scale * ofStarts * (1 + ofRates * withA[0]);
  const double joint = -scale * ofRates * ofStarts * withA[1];
  // The effects' mean lies this far from their mode, since they are skewed.
  const double skewOfRate =
      1.5 * rate * withBend[0] + joint * withBend[1] + unit.byStart * (2 * joint * withA[0] + start * withA[1]);
  const double skewOfStart = rate * withBend[1] / 2 + unit.byStart * (2 * joint * withA[1] + rate * withA[0]);
  const BlockEffects offset{-rate * skewOfRate - joint * skewOfStart, -joint * skewOfRate - start * skewOfStart};

  const int count = linear.terms();
  const Lanes* terms = unit.terms;
  double* const tilt = linear.curve.tilt.data();
  double lift = 0;
  for (LinearMixedModel::Row* row = first; row < end; ++row, terms += count) {
    const double weight = 1 / (noise + own * row->z);
    const double sag = rate * row->bias / 2 + joint * unit.byStart * row->a;
    lift += weight * sag * (row->response - row->a * unit.effects[0] - row->b * unit.effects[1]);
    row->bias = sag + row->a * offset[0] + row->b * offset[1];
    // A term also varies with the effects, and so with the path.
    const Lanes factors =
        weight * Lanes{row->bias + unit.byStart * (joint * row->a + start * row->b), rate * row->a + joint * row->b};
    for (int j = 0; j < count; ++j) {
      const Lanes parts = terms[j] * factors;
      tilt[j] -= parts[0] + parts[1];
    }
  }
  linear.curve.lift += lift;
  // The rates' variance is the mean square of their means, not their modes. This term leads only for a rate that is
  // well known, so it is weighted by how well.
  if (ofRates > 0)
    linear.curve.firstTilt +=
        (1 - rate / ofRates) * offset[0] * (unit.effects[0] + offset[0] / 2) / (ofRates * ofRates);
}

}  // namespace hasten
