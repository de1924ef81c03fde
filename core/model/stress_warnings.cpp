#include "model/stress_warnings.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace hasten {
namespace {

// A factor on life above this rests more on the relation than on the test.
constexpr double farFactor = 1e5;
// Most ageing mechanisms have an activation energy in this range, in electronvolts.
constexpr Bounds usualEnergy{0.2, 2.5};

// Each kind of stress has the units that can mean nothing else, between bars.
struct StressKind {
  std::string_view noun;
  std::string_view units;
};
constexpr std::array stressKinds{
    StressKind{"temperature", "|°C|°F|K|"},
    StressKind{"humidity", "|%RH|% RH|RH|RH%|%rh|"},
    StressKind{"voltage", "|V|mV|kV|VDC|Vdc|VAC|Vac|volts|Volts|"},
    StressKind{"electric field", "|V/m|V/mm|kV/mm|kV/cm|MV/m|MV/cm|V/µm|"},
    StressKind{"current", "|A|mA|µA|kA|amps|"},
    StressKind{"power", "|W|mW|kW|"},
    StressKind{"load", "|N|kN|lbf|kgf|"},
    StressKind{"frequency", "|Hz|kHz|MHz|"},
    StressKind{"speed", "|rpm|RPM|m/s|"},
};

std::string_view kindOfStress(const Stress& stress) {
  if (stress.relation->thermal) return "temperature";
  if (stress.relation->name == "humidity") return "humidity";
  for (const StressKind& kind : stressKinds) {
    if (kind.units.find("|" + stress.unit + "|") != std::string_view::npos) return kind.noun;
  }
  return "";
}

void warnAboutSlope(const std::vector<Stress>& stresses, std::size_t index, const Estimate& slope, Warnings& warnings) {
  const Stress& stress = stresses[index];
  const std::string name = nameOfStress(stresses, index);
  const bool given = slope.lower == slope.upper;
  const bool several = stresses.size() > 1;
  const bool rises = slope.estimate * stress.direction() > 0;
  const bool unusual =
      stress.relation->thermal && (slope.estimate < usualEnergy.lower || slope.estimate > usualEnergy.upper);
  if (couldBeChance(slope) && (rises || several)) {
    warnings.push_back(
        {rises ? "life-rises-with-stress" : "no-clear-effect",
         "The test shows no clear effect of " + name +
             ": chance could explain its slope. Test it over a wider range, or give its slope if that is known." +
             (several ? " If it has no effect, fit without it." : "")});
  } else if (rises) {
    warnings.push_back(
        {"life-rises-with-stress",
         given ? "The slope given makes life longer as " + name + " rises. Check its sign."
               : "The fitted life gets longer as " + name +
                     " rises, which is the reverse of acceleration. Check its column before using this result."});
  } else if (unusual) {
    // Reading °C as K divides the energy by about ten, and reading K as °C multiplies it by about three.
    warnings.push_back(
        {"implausible-activation-energy",
         "The activation energy" + ofStress(stresses, index) + " is " + figure(slope.estimate, 3) +
             " eV, and most ageing mechanisms lie between 0.2 and 2.5 eV. " +
             (given ? "Check that it was given in electronvolts."
                    : "Check that the temperatures are really in " + std::string(stress.unit == "K" ? "" : "°") +
                          stress.unit + ": a wrong temperature scale has this effect.")});
  }
}

}  // namespace

std::string nameOfStress(const std::vector<Stress>& stresses, std::size_t index) {
  const Stress& stress = stresses[index];
  const std::string_view kind = kindOfStress(stress);
  const auto onlyOne = [&](const auto& alike) { return std::count_if(stresses.begin(), stresses.end(), alike) == 1; };
  if (!stress.name.empty() && onlyOne([&](const Stress& other) { return other.name == stress.name; }))
    return "“" + stress.name + "”";
  if (!kind.empty() && onlyOne([&](const Stress& other) { return kindOfStress(other) == kind; }))
    return "the " + std::string(kind);
  if (stresses.size() == 1) return "the stress";
  constexpr std::array places{"first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"};
  return index < places.size() ? "the " + std::string(places[index]) + " stress" : "stress " + whole(index + 1);
}

std::string ofStress(const std::vector<Stress>& stresses, std::size_t index) {
  return stresses.size() > 1 ? " of " + nameOfStress(stresses, index) : "";
}

bool couldBeChance(const Estimate& slope) {
  return std::isfinite(slope.estimate) && slope.lower != slope.upper && !(slope.lower > 0) && !(slope.upper < 0);
}

void warnAboutStress(const std::vector<Stress>& stresses, std::size_t index, const Estimate& slope, Bounds tested,
                     Warnings& warnings) {
  const Stress& stress = stresses[index];
  if (stress.use > tested.upper) {
    warnings.push_back({"use-above-test", "The use level" + ofStress(stresses, index) + ", " +
                                              stress.describe(stress.use) + ", is above the highest level tested, " +
                                              stress.describe(tested.upper) + ". Check that it is the one meant."});
  } else if (stress.use < tested.lower &&
             slope.estimate * (stress.x(stress.use) - stress.x(tested.lower)) > std::log(farFactor)) {
    warnings.push_back(
        {"far-extrapolation",
         "Life at " + stress.describe(stress.use) + " is over 100,000 times that at the lowest level" +
             ofStress(stresses, index) + " tested, " + stress.describe(tested.lower) +
             ". The bounds assume that one relation holds all that way. Check the use level and its unit."});
  }
  warnAboutSlope(stresses, index, slope, warnings);
}

}  // namespace hasten
