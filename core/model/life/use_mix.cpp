#include "model/life/use_mix.h"

#include <algorithm>
#include <cmath>

#include "model/damage_sum.h"
#include "model/life/life_sample.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// A spell of a mix takes this many microseconds for each parameter.
constexpr double workOfSpell = 0.02;

Local localAt(const Spell& spell, const Theta& block) {
  Local local(block.size());
  local.eta.value = spell.eta(block);
  for (int i = 0; i < spell.tauIndex(); ++i) local.eta.gradient[i] = spell.direction[i];
  local.eta.gradient[spell.tauIndex()] = spell.offset;
  if (spell.extras == nullptr) return local;
  for (const auto& extra : *spell.extras) extra->apply(local, spell.levels, block);
  return local;
}

}  // namespace

UseMix mixOf(const Usage& use, const LifeSample& sample) {
  return mapped(use.parts, [&](const Usage::Part& part) {
    return Spell{part.share, sample.frame.direction(part.at.x), part.at.offset,
                 sample.extras.empty() ? nullptr : &sample.extras, part.at.levels};
  });
}

// The eta of a mix is -tau ln(sum(share × exp(-mu))). Give each spell the vector v, which is its gradient of eta less
// mu in tau's place, and weigh it by its damage. The gradient is then the mean of v but for tau's own term, and the
// Hessian is the mean of the spells' own less the covariance of v over tau. Both are updated as in Welford (1962).
Local localOf(const UseMix& mix, const Theta& block) {
  Local local = localAt(mix[0], block);
  if (mix.size() == 1) return local;
  const int tau = mix[0].tauIndex();
  spendWork(workOfSpell * static_cast<double>(block.size() * std::ssize(mix)));
  Expansion& eta = local.eta = Expansion(block.size());
  DamageSum damage;
  for (const Spell& spell : mix) {
    const Local own = localAt(spell, block);
    const double mu = own.eta.value / block[tau];
    const double share = std::isinf(mu) ? 0 : damage.add(spell.share, mu);
    if (!(share > 0)) continue;
    Theta step = own.eta.gradient - eta.gradient;
    step[tau] -= mu;
    eta.gradient += share * step;
    for (Eigen::Index j = 0; j < step.size(); ++j) {
      for (Eigen::Index k = 0; k < step.size(); ++k)
        eta.hessian(k, j) =
            (1 - share) * (eta.hessian(k, j) - share * step[j] * step[k] / block[tau]) + share * own.eta.hessian(k, j);
    }
  }
  eta.value = block[tau] > 0 ? block[tau] * damage.mu() : none;
  eta.gradient[tau] += damage.mu();
  return local;
}

Expansion standardised(const UseMix& mix, const Theta& block, double y) {
  const int tau = mix[0].tauIndex();
  Expansion z(block.size());
  if (mix.size() == 1 && mix[0].extras == nullptr) {
    z.value = block[tau] > 0 ? block[tau] * y - mix[0].eta(block) : none;
    for (int i = 0; i < tau; ++i) z.gradient[i] = -mix[0].direction[i];
    z.gradient[tau] = y - mix[0].offset;
    return z;
  }
  const Local local = localOf(mix, block);
  const Theta& spread = local.logSpread.gradient;
  const double narrowing = std::exp(-local.logSpread.value);
  z.value = block[tau] > 0 ? narrowing * (block[tau] * y - local.eta.value) : none;
  if (std::isinf(z.value)) return z;
  for (Eigen::Index i = 0; i < block.size(); ++i)
    z.gradient[i] = narrowing * ((i == tau ? y : 0) - local.eta.gradient[i]) - z.value * spread[i];
  for (Eigen::Index i = 0; i < block.size(); ++i) {
    for (Eigen::Index j = 0; j < block.size(); ++j)
      z.hessian(j, i) = -narrowing * local.eta.hessian(j, i) - z.gradient[i] * spread[j] -
                        spread[i] * (z.gradient[j] + z.value * spread[j]);
  }
  return z;
}

// The last condition of a mix to stop failing is the one whose edge lies furthest out.
std::vector<Edge> edgesOf(const UseMix& mix) {
  std::vector<Edge> edges;
  if (mix[0].extras == nullptr) return edges;
  for (const auto& extra : *mix[0].extras) {
    std::optional<Edge> furthest;
    for (const Spell& spell : mix) {
      const std::optional<Edge> own = extra->edge(spell.levels);
      if (own && (!furthest || (own->at - furthest->at) * own->inward < 0)) furthest = own;
    }
    if (furthest) edges.push_back(*furthest);
  }
  return edges;
}

}  // namespace hasten
