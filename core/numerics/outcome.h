// What every calculation may hand back: an estimate with its confidence bounds, a warning, or a refusal.
//
// A warning or a refusal has a message for people, and a code and fields for programs. The page shows messages as they
// are and never parses them, so whatever it must act on belongs in a field.
#pragma once

#include <cstddef>
#include <exception>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace hasten {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
// This stands for a figure that does not exist. Results write it, like any figure that is not finite, as null.
inline constexpr double none = std::numeric_limits<double>::quiet_NaN();

struct Bounds {
  double lower = none;
  double upper = none;
};

// A point of a curve.
struct Sample {
  double at;
  double value;
};

// A figure estimated from data. The true value lies between the bounds with the confidence that was asked for.
struct Estimate {
  double estimate = none;
  double lower = none;
  double upper = none;
  double standardError = none;
  bool calibrated = false;  // The bounds were corrected by simulating the test.
  bool oneSided = false;    // A bound is missing because it was not asked for.

  // Gives an estimate of something else, whose bounds were found as these were.
  [[nodiscard]] Estimate carriedTo(double value, Bounds bounds, double error) const {
    return {value, bounds.lower, bounds.upper, error, calibrated, oneSided};
  }
};

// Makes the estimate of a figure that is known exactly, so that both bounds equal it.
Estimate fixedAt(double value);
// Drops the upper bound if `wanted`. The lower one is then at a confidence of (1 + the interval's)/2.
Estimate lowerOnly(Estimate estimate, bool wanted = true);
// Gives the Wald bounds, value ± critical × standardError, which take the estimate to be normally distributed.
Estimate wald(double value, double standardError, double critical);
Estimate shifted(const Estimate& estimate, double shift);
// Turns the estimate of a positive x into that of 1/x, as a Weibull shape is 1/sigma.
Estimate reciprocalOf(const Estimate& estimate);
// Turns the estimate of ln x into that of x. By the delta method, the standard error is x times that of ln x.
Estimate exponentiated(const Estimate& logarithm);

// The outcome of a test of significance, with its degrees of freedom. An F test has `residualDegrees` too.
struct Significance {
  double statistic;
  double degrees;
  double pValue;
  double residualDegrees = none;
};

// A column of numbers or names, as indices into its distinct values. Numbers are sorted; names keep their first order.
struct Labels {
  std::vector<std::string> names;
  std::vector<int> index;
};

// A change to the request that would settle a warning or a refusal.
struct Fix {
  std::string label;
  std::string patch;  // This JSON is merged into the request. It is empty if there is no fix.
};
Fix setField(const std::string& label, const std::string& field, double value);
Fix setField(const std::string& label, const std::string& field, const std::string& name);

// This sets one field of the stress with this index to a JSON value.
Fix setStressField(const std::string& label, std::size_t index, const std::string& field, const std::string& json);

// An interval on life whose bounds differ by more than this factor can settle few decisions.
inline constexpr double widestUsable = 30;

struct Warning {
  std::string code;
  std::string message;
  Fix fix = {};
};
using Warnings = std::vector<Warning>;

// The numbers that a field takes. An end is excluded unless it is marked as within.
struct Range {
  double least = -infinity;
  double most = infinity;
  bool withLeast = false;
  bool withMost = false;
  bool wholeOnly = false;

  [[nodiscard]] bool holds(double value) const;
};

// A number that lies outside its range. With this, a form can restate the refusal in its own terms, such as per cent.
struct OutOfRange {
  double value;
  Range allowed;
  std::string reason;
};

// This is thrown when there is no answer. `field` is the dotted path of the request field to blame, or empty.
struct Refusal : std::exception {
  Refusal(const char* kind, std::string blamed, std::string text);
  [[nodiscard]] const char* what() const noexcept override { return message.c_str(); }
  std::string code;
  std::string field;
  std::string message;
  Fix fix;
  std::optional<OutOfRange> outOfRange;
};

// Refuses a number. A `reason` is a clause that follows the range, such as "since the readings fall".
[[noreturn]] void outOfRange(const std::string& field, double value, Range allowed, const std::string& reason = "");
[[noreturn]] void invalidInput(const std::string& field, const std::string& message);
[[noreturn]] void tooLarge(const std::string& field, const std::string& message);
[[noreturn]] void infeasible(const std::string& field, const std::string& message);
[[noreturn]] void notEstimable(const std::string& message, const std::string& field = "");

// These write the figures in messages, in the page's style (web/src/ui/format.ts): 194,856, 0.00025 and 1.2×10¹³.
// Below 10¹², a figure keeps all its whole digits, even if they are more than `digits`.
std::string figure(double value, int digits = 12);
// This rounds an estimate's whole digits too, to three in all.
std::string roughly(double value);
std::string whole(std::size_t count);
std::string percent(double fraction);
// Writes a number for a program to read, as in JSON or a label: 194856 or 1.2e+13.
std::string numeral(double value);

}  // namespace hasten
