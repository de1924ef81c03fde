#include "model/life/location.h"

#include <algorithm>
#include <cmath>

namespace hasten {
namespace {

// With v = (direction, -eta/tau) for each part, weighted by its damage, the gradient is the mean of v but for tau's
// own term, and the Hessian is minus the covariance of v over tau.
template <class Share>
Expansion mix(std::span<const LocationPart> parts, const Theta& block, const Share& shareOf) {
  const Eigen::Index last = block.size() - 1;
  const double tau = block[last];
  const auto muOf = [&](const LocationPart& part) { return etaAt(part.direction, block) / tau + part.offset; };
  double least = infinity;
  for (const LocationPart& part : parts) least = std::min(least, muOf(part));

  Expansion eta(block.size());
  double total = 0;
  Theta step(block.size());
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const double mu = muOf(parts[i]);
    const double damage = shareOf(i) * std::exp(least - mu);
    if (!(damage > 0)) continue;
    total += damage;
    const double part = damage / total;
    for (Eigen::Index j = 0; j <= last; ++j)
      step[j] = (j < last ? parts[i].direction[j] : parts[i].offset - mu) - eta.gradient[j];
    for (Eigen::Index j = 0; j <= last; ++j) {
      eta.gradient[j] += part * step[j];
      for (Eigen::Index k = 0; k <= last; ++k) eta.hessian(k, j) -= damage * (1 - part) * step[j] * step[k];
    }
  }
  const double mu = least - std::log(total);
  eta.value = tau > 0 ? tau * mu : none;
  eta.gradient[last] += mu;
  eta.hessian /= total * tau;
  return eta;
}

}  // namespace

Expansion etaOf(std::span<const LocationPart> parts, const Theta& block) {
  return mix(parts, block, [&](std::size_t i) { return parts[i].share; });
}

Expansion etaUntil(std::span<const LocationPart> steps, double time, const Theta& block, std::size_t& now) {
  // A time that has been through a logarithm may come back a little past the end of its step.
  for (now = 0; now + 1 < steps.size() && time > steps[now].share * (1 + 1e-12);) ++now;
  return mix(steps.first(now + 1), block,
             [&](std::size_t i) { return (i == now ? time : steps[i].share) - (i == 0 ? 0 : steps[i - 1].share); });
}

}  // namespace hasten
