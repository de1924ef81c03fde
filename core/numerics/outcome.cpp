#include "numerics/outcome.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <utility>

namespace hasten {
namespace {

// Outside these sizes a figure's digits run on, and a power of ten reads better.
constexpr double leastInFull = 1e-6;
constexpr double mostInFull = 1e12;

// An end of a range beyond this size only guards against overflow.
constexpr double overflowGuard = 1e99;

std::string printed(const char* format, int precision, double value) {
  std::array<char, 48> text{};
  std::snprintf(text.data(), text.size(), format, precision, value);
  return text.data();
}

std::string inPowers(double value, int digits) {
  constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  const std::string scientific = printed("%.*e", digits - 1, value);
  const std::size_t mark = scientific.find('e');
  const std::string mantissa = figure(std::strtod(scientific.substr(0, mark).c_str(), nullptr), digits);
  std::string text = mantissa == "1" ? "10" : mantissa + "×10";
  if (scientific[mark + 1] == '-') text += "⁻";
  for (const char digit : scientific.substr(scientific.find_first_not_of('0', mark + 2))) text += raised[digit - '0'];
  return text;
}

}  // namespace

Estimate fixedAt(double value) { return {value, value, value, 0}; }

Estimate wald(double value, double standardError, double critical) {
  return {value, value - critical * standardError, value + critical * standardError, standardError};
}

Estimate lowerOnly(Estimate estimate, bool wanted) {
  if (!wanted) return estimate;
  estimate.upper = none;
  estimate.oneSided = true;
  return estimate;
}

Estimate shifted(const Estimate& estimate, double shift) {
  return estimate.carriedTo(estimate.estimate + shift, {estimate.lower + shift, estimate.upper + shift},
                            estimate.standardError);
}

Estimate reciprocalOf(const Estimate& estimate) {
  const double value = 1 / estimate.estimate;
  return estimate.carriedTo(value, {1 / estimate.upper, 1 / estimate.lower}, estimate.standardError * value * value);
}

Estimate exponentiated(const Estimate& logarithm) {
  const double value = std::exp(logarithm.estimate);
  const Bounds bounds{std::exp(logarithm.lower), std::exp(logarithm.upper)};
  return logarithm.carriedTo(value, bounds, value * logarithm.standardError);
}

bool Range::holds(double value) const {
  return std::isfinite(value) && (withLeast ? value >= least : value > least) &&
         (withMost ? value <= most : value < most) && (!wholeOnly || value == std::floor(value));
}

Refusal::Refusal(const char* kind, std::string blamed, std::string text)
    : code(kind), field(std::move(blamed)), message(std::move(text)) {}

void outOfRange(const std::string& field, double value, Range allowed, const std::string& reason) {
  // A guard against overflow is mentioned only to someone who has passed it.
  if (allowed.least < -overflowGuard && !(value <= allowed.least)) allowed.least = -infinity;
  if (allowed.most > overflowGuard && !(value >= allowed.most)) allowed.most = infinity;
  const bool low = std::isfinite(allowed.least);
  std::string text = allowed.wholeOnly ? "Must be a whole number" : "Must be a number";
  if (low) text += (allowed.withLeast ? " of at least " : " above ") + figure(allowed.least);
  if (std::isfinite(allowed.most))
    text += std::string(low ? " and" : "") + (allowed.withMost ? " at most " : " below ") + figure(allowed.most);
  text += (reason.empty() ? "" : ", " + reason) + ", but is " + figure(value) + ".";
  if (allowed.most == 1 && !allowed.wholeOnly && value > 1 && value < 100)
    text += " For " + figure(value) + "%, give " + numeral(value / 100) + ".";
  Refusal refusal("invalid-input", field, text);
  refusal.outOfRange = OutOfRange{value, allowed, reason};
  throw Refusal(refusal);
}

void invalidInput(const std::string& field, const std::string& message) {
  throw Refusal("invalid-input", field, message);
}

void tooLarge(const std::string& field, const std::string& message) { throw Refusal("too-large", field, message); }
void infeasible(const std::string& field, const std::string& message) { throw Refusal("infeasible", field, message); }
void notEstimable(const std::string& message, const std::string& field) {
  throw Refusal("not-estimable", field, message);
}

std::string figure(double value, int digits) {
  if (std::isnan(value)) return "not a number";
  if (std::isinf(value)) return "infinite";
  const double size = std::abs(value);
  if (size == 0) return "0";
  if (size < leastInFull || size >= mostInFull) return inPowers(value, digits);
  const int decimals = std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(size))));
  std::string text = printed("%.*f", decimals, size);
  if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  for (std::size_t at = std::min(text.find('.'), text.size()); at > 3; at -= 3) text.insert(at - 3, ",");
  return value < 0 ? "-" + text : text;
}

std::string roughly(double value) {
  const double unit = std::pow(10, std::floor(std::log10(std::abs(value))) - 2);
  return figure(unit > 1 && std::isfinite(unit) ? std::round(value / unit) * unit : value, 3);
}

std::string whole(std::size_t count) { return figure(static_cast<double>(count)); }

std::string numeral(double value) { return printed("%.*g", 12, value); }

std::string percent(double fraction) {
  if (fraction > 0 && fraction < 0.0001) return "under 0.01%";
  if (fraction < 1 && fraction > 0.995) return "over 99%";
  return figure(100 * fraction, 2) + "%";
}

Fix setStressField(const std::string& label, std::size_t index, const std::string& field, const std::string& json) {
  std::string patch = R"({"stresses":[)";
  for (std::size_t i = 0; i < index; ++i) patch += "{},";
  return {label, patch + "{\"" + field + "\":" + json + "}]}"};
}

Fix setField(const std::string& label, const std::string& field, double value) {
  return {label, "{\"" + field + "\":" + numeral(value) + "}"};
}

Fix setField(const std::string& label, const std::string& field, const std::string& name) {
  return {label, "{\"" + field + "\":\"" + name + "\"}"};
}

}  // namespace hasten
