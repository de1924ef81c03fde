#include "model/stress.h"

#include <array>
#include <cmath>
#include <string_view>

#include "numerics/search.h"

namespace hasten {
namespace {

double reciprocal(double value) { return 1 / (boltzmann * value); }
double same(double value) { return value; }
double noOffset(double /*x*/) { return 0; }

constexpr std::array relationTable{
    Relation{"arrhenius", true, true, reciprocal, reciprocal, noOffset},
    Relation{"eyring", true, true, reciprocal, reciprocal, [](double x) { return std::log(boltzmann * x); }},  // -ln T
    Relation{"inverse-power", false, true, [](double s) { return std::log(s); }, [](double x) { return std::exp(x); },
             noOffset},
    Relation{"linear", false, false, same, same, noOffset},
    Relation{"humidity", false, true, [](double s) { return std::log(s / (100 - s)); },
             [](double x) { return 100 / (1 + std::exp(-x)); }, noOffset, 100},
};
constexpr Relation categoryEntry{"category", false, false, same, same, noOffset};

// The relation takes (level - zero) × degree.
struct Scale {
  double zero;
  double degree;
};

Scale scaleOf(const Stress& stress) {
  if (!stress.relation->thermal || stress.unit[0] == 'K') return {0, 1};
  return stress.unit[0] == 'C' ? Scale{-273.15, 1} : Scale{-459.67, 5.0 / 9};
}

// A name in the plural, such as "volts", is really a unit. "Stress", "radius", "axis" and "bias" are not plurals.
bool isPlural(std::string_view name) {
  return name.size() > 2 && name.back() == 's' &&
         std::string_view("aisu").find(name[name.size() - 2]) == std::string_view::npos;
}

}  // namespace

std::span<const Relation> relations() { return relationTable; }

const Relation& categoryRelation() { return categoryEntry; }

double Stress::x(double level) const {
  const Scale scale = scaleOf(*this);
  return relation->transform((level - scale.zero) * scale.degree);
}

double Stress::level(double x) const {
  const Scale scale = scaleOf(*this);
  return relation->inverse(x) / scale.degree + scale.zero;
}

double Stress::floor() const { return relation->positive ? scaleOf(*this).zero : -infinity; }

double Stress::direction() const { return relation->transform(2) > relation->transform(1) ? 1 : -1; }

std::vector<double> Stress::levelsAlong(double from, double to, int count) const {
  std::vector<double> levels = evenlySpaced(x(from), x(to), count);
  for (double& each : levels) each = level(each);
  levels.front() = from;
  levels.back() = to;
  return levels;
}

std::string Stress::describe(double level, int digits) const {
  if (category()) return labels[static_cast<std::size_t>(level)];
  if (unit.empty() && name.empty()) return figure(level, digits);
  if (unit.empty()) return isPlural(name) ? figure(level, digits) + " " + name : name + " = " + figure(level, digits);
  return figure(level, digits) + (relation->thermal && unit != "K" ? " °" : " ") + unit;
}

std::vector<double> useLevelsOf(const std::vector<Stress>& stresses) { return mapped(stresses, &Stress::use); }

}  // namespace hasten
