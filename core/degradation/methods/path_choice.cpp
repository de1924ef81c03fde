#include "degradation/methods/path_choice.h"

namespace hasten {
namespace {

// A hint this strong is worth a fit, and the freedom is kept if that fit then passes the stricter test.
constexpr double worthTrying = 0.05;
constexpr double worthKeeping = 0.01;

}  // namespace

TestedFit fitWithSettling(const AgeingTest& test, MixedForm form, std::optional<bool> settles,
                          const MixedFit* sibling) {
  const auto attempt = [&](Settles how, const MixedFit* near = nullptr) {
    TestedFit tried;
    form.settling = how;
    try {
      tried.fit = std::make_unique<MixedFit>(test, form,
                                             MixedFit::Start{near != nullptr ? near : sibling, near != nullptr, false});
      tried.lackOfFit = testPath(tried.fit->solution);
    } catch (const Refusal& refusal) {
      tried.problem = refusal;
    }
    return tried;
  };
  const bool maySettle = test.canSettle() && settles != false;
  // A spline could bend to follow an early move, so its fit starts with one, and drops it if that does no harm.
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
  if (mustSettle && !settles && best.fit && best.fit->chanceOfNoSettling() > worthTrying) {
    TestedFit plain = attempt(Settles::no, best.fit.get());
    if (plain.fit && plain.fit->aic() < best.fit->aic()) best = std::move(plain);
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

// Within the readings a spline costs little precision, so a hint is enough. A high exponent is one, since it is how a
// reaction mimics a wait. Beyond the readings a spline has only its last slope to go on, and needs a far stronger case.
bool callsForSpline(const MixedFit& fit, const LackOfFit& lackOfFit, bool within) {
  constexpr double highExponent = 2;
  if (within && (lackOfFit.rough || fit.exponent.estimate > highExponent)) return true;
  return lackOfFit.material && lackOfFit.ofShape < (within ? worthTrying : worthKeeping / 10);
}

}  // namespace hasten
