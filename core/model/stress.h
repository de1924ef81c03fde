// A stress is something that makes a product fail sooner, such as heat or voltage. A test raises it to save time, and a
// relation then carries the result back to the level met in use.
//
// A relation transforms the stress to an x in which log life is straight: mu = intercept + slope × x + offset(x). For
// Arrhenius, x = 1/(kT) and the slope is the activation energy. For the inverse power law, x = ln(stress) (Nelson,
// Accelerated Testing, 1990, chapter 2).
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "numerics/lists.h"
#include "numerics/outcome.h"

namespace hasten {

inline constexpr double boltzmann = 8.617333262e-5;  // This is in eV/K.

struct Relation {
  std::string_view name;
  bool thermal;   // It takes kelvins, and its slope is in electronvolts.
  bool positive;  // It is defined only above zero.
  double (*transform)(double stress);
  double (*inverse)(double x);
  double (*offset)(double x);
  double ceiling = infinity;  // Levels must lie below this.
};

std::span<const Relation> relations();
// A category, such as a supplier, is a stress whose levels are indices into a list of labels.
const Relation& categoryRelation();

// A relation in the user's unit, with the level at which the product is used.
struct Stress {
  const Relation* relation = nullptr;
  std::string unit;  // This is C, K or F for a thermal relation, and otherwise a label.
  double use = 0;
  std::vector<std::string> labels = {};  // A category has these, with the one in use first.
  std::string name = {};                 // Messages call the stress by this.

  [[nodiscard]] bool category() const { return relation == &categoryRelation(); }
  [[nodiscard]] double x(double level) const;
  [[nodiscard]] double level(double x) const;
  [[nodiscard]] double offset(double x) const { return relation->offset(x); }
  // Levels must lie above this: absolute zero, zero, or minus infinity.
  [[nodiscard]] double floor() const;
  // Returns +1 if x rises with the stress, and otherwise -1.
  [[nodiscard]] double direction() const;
  // Returns levels from `from` to `to`, evenly spaced on the relation's own scale.
  [[nodiscard]] std::vector<double> levelsAlong(double from, double to, int count) const;
  // Writes a level for a message, as in "175.9 °C", "20 centimeters" or "ratio = 50".
  [[nodiscard]] std::string describe(double level, int digits = 4) const;
};

std::vector<double> useLevelsOf(const std::vector<Stress>& stresses);

}  // namespace hasten
