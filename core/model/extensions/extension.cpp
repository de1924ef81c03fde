#include "model/extensions/extension.h"

#include <algorithm>
#include <array>

#include "model/life/life_sample.h"

namespace hasten {

Extras extrasOf(const LifeModel& model, const LifeSample& sample) {
  // These are in the order of Extension::Kind.
  constexpr std::array makers{scatterByStress, fatigueLimit, weakShare};
  const ThetaLayout layout{sample.coefficients};
  Extras extras;
  for (const Extension& extension : model.extensions) {
    const std::shared_ptr<Extra> extra =
        makers[static_cast<std::size_t>(extension.kind)](model, sample, extension.stress);
    extra->index = layout.extra(static_cast<int>(extras.size()));
    extras.push_back(extra);
  }
  return extras;
}

bool failsAtLevels(const LifeSample& sample, std::size_t stress, std::size_t wanted) {
  std::vector<double> found;
  for (const Cell& cell : sample.cells) {
    const double level = sample.levels[cell.condition][stress];
    if (cell.failures > 0 && std::find(found.begin(), found.end(), level) == found.end()) found.push_back(level);
    if (found.size() >= wanted) return true;
  }
  return false;
}

}  // namespace hasten
