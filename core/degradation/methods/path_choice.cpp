#include "degradation/methods/path_choice.h"

namespace hasten {
namespace {

// A hint this strong is worth a fit, and the freedom is kept if that fit then passes the stricter test.
constexpr double worthTrying = 0.05;
constexpr double worthKeeping = 0.01;

}  // namespace

TestedFit fitWithSettling(const AgeingTest& test, MixedForm form, std::optional<bool> settles,
                          const MixedFit* sibling) {
  const auto attempt = [&](Settles how) {
    TestedFit tried;
    form.settling = how;
    try {
      tried.fit = std::make_unique<MixedFit>(test, form, MixedFit::Start{sibling, false});
      tried.lackOfFit = testPath(tried.fit->solution);
    } catch (const Refusal& refusal) {
      tried.problem = refusal;
    }
    return tried;
  };
  const bool maySettle = test.canSettle() && settles != false;
  // A spline could bend to follow an early move, but would then be too limp for the rest of the path.
  const bool mustSettle = maySettle && (settles || form.family == PathShape::Family::spline);
  TestedFit best = attempt(mustSettle ? Settles::alike : Settles::no);
  if (!maySettle) return best;

  const LackOfFit& misfit = best.lackOfFit;
  if (!mustSettle && (!best.fit || std::min(misfit.ofSettling, misfit.ofShape) < worthTrying)) {
    TestedFit settled = attempt(Settles::alike);
    if (settled.fit && settled.fit->chanceOfNoSettling() < worthKeeping &&
        (!best.fit || settled.fit->aic() < best.fit->aic()))
      best = std::move(settled);
  }
  const bool differ = best.fit ? misfit.ofLevels < worthKeeping : true;
  if (differ && test.levels.size() > 1 && test.levels.size() <= mostSettlingLevels) {
    TestedFit settled = attempt(Settles::byLevel);
    if (settled.fit &&
        (best.fit ? settled.fit->aic() < best.fit->aic() : settled.fit->chanceOfNoSettling() < worthKeeping))
      best = std::move(settled);
  }
  return best;
}

// Within the readings a spline costs little precision. Beyond them it has only its last slope to go on, so it needs a
// far stronger case.
bool callsForSpline(const LackOfFit& lackOfFit, bool within) {
  return lackOfFit.material && lackOfFit.ofShape < (within ? 2 * worthKeeping : worthKeeping / 10);
}

}  // namespace hasten
