// An acceptance test decides whether to ship a lot, by ageing some of its units and holding their readings to a limit.
// Reading them in stages lets a bad lot be rejected early (Park, Lim and Jang).
//
// The limit at each stage, or look, is scaled by the growth curve. So every reading has the same chance of exceeding
// it, and the number of exceedances is binomial.
#pragma once

#include <optional>
#include <vector>

#include "model/distribution.h"
#include "numerics/outcome.h"

namespace hasten {

// The distribution of degradation at the end of the test, but for its scale, and the limit there.
struct LotModel {
  const Law* law;
  double sigma;
  double threshold;

  [[nodiscard]] double exceedChance(double scale) const;
  [[nodiscard]] double scaleFor(double exceedChance) const;
  // Returns the most units for which a lot passes with no exceedance at least 1 - risk of the time.
  [[nodiscard]] double mostUnits(double scale, double risk) const;
};

struct Sampling {
  double perStage = 1;
  double allowed = 0;  // This many readings in all may exceed their limit. One more rejects the lot.
};

struct LotOutcome {
  double acceptProbability;
  double expectedTime;
};

LotOutcome lotOutcome(const std::vector<double>& looks, const Sampling& sampling, double exceedChance);

struct Risks {
  double goodChance;  // One reading of a good lot exceeds its limit with this chance.
  double badChance;
  double producer;  // A good lot may be rejected with at most this chance.
  double consumer;  // A bad lot may be accepted with at most this chance.
};

// Returns the fewest units at each stage, then the fewest allowed exceedances, that meet both risks. It is empty if
// that takes more than `unitLimit` units in all.
std::optional<Sampling> sizeSampling(const Risks& risks, double stages, double unitLimit);

std::vector<double> equalLooks(double duration, int stages);

// The outcomes of a plan, over the scales from a lot that nearly always passes to one that nearly never does, with
// `shown` among them. They are also given for other numbers of stages, with the same units in all.
struct LotCurves {
  struct OtherStages {
    int stages;
    std::vector<LotOutcome> outcomes;
  };
  std::vector<double> scales;
  std::vector<LotOutcome> outcomes;
  std::vector<OtherStages> otherStages;
};
LotCurves lotCurves(const LotModel& lots, const std::vector<double>& looks, const Sampling& sampling,
                    const Bounds& shown);

enum class Verdict { carryOn, reject, accept };

struct Progress {
  Verdict verdict = Verdict::carryOn;
  std::vector<double> exceedances;  // There is a count for each stage judged.
  std::size_t stagesComplete = 0;
};

// Judges the readings so far, a list for each stage in order. A stage that is short of readings can already reject.
Progress judge(const std::vector<std::vector<double>>& readings, const std::vector<double>& limits,
               const Sampling& sampling);

}  // namespace hasten
