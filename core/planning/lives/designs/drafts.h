// The plans among which a dependable design is sought. A draft describes one by a few dials and each level's units, so
// that a search can step from it to its neighbours.
#pragma once

#include "planning/lives/life_planner.h"

namespace hasten {

struct Draft {
  // The first two place the low and top levels. The others say how early the reads begin at each, and how late they
  // end.
  enum Dial { low, top, firstReadAtLow, firstReadAtTop, lastRead, dialCount };
  std::array<double, dialCount> dials{};
  std::vector<double> units;

  bool operator==(const Draft&) const = default;
};

class Drafts {
 public:
  // The planner must outlive the drafts.
  Drafts(const LifePlanner& planner, double units);

  // A search should start from the best of these. There are none if the units cannot be loaded.
  [[nodiscard]] std::vector<Draft> starts() const;
  // A move turns one dial, or takes units from one level to another. Each even move is undone by the next.
  [[nodiscard]] std::size_t moves() const { return 2 * (dials_.size() + pairs_.size()); }
  // A stride of 1 is a large one. The draft comes back unchanged if the move would break a rule of the design.
  [[nodiscard]] Draft moved(Draft draft, std::size_t move, double stride) const;
  [[nodiscard]] std::vector<Level> levelsOf(const Draft& draft) const;

 private:
  [[nodiscard]] bool listed() const { return !design_.levels.empty(); }
  // A level that is used at all takes this many units.
  [[nodiscard]] double leastLoad(std::size_t level) const;
  [[nodiscard]] bool usesEnoughLevels(const std::vector<double>& units) const;
  [[nodiscard]] std::vector<double> firstSplit() const;
  [[nodiscard]] std::vector<Level> placed(const Draft& draft) const;
  void carry(Draft& draft, std::size_t from, std::size_t to, double count) const;

  const LifeGuess& guess_;
  const Design& design_;
  double units_;
  double usualLeast_;  // This is a tenth of the units, unless the chambers are too small to be filled in such loads.
  std::vector<double> split_;  // This is the first split of the units among listed levels.
  std::vector<Draft::Dial> dials_;
  std::vector<std::pair<std::size_t, std::size_t>> pairs_;  // Units may move between these levels.
};

}  // namespace hasten
