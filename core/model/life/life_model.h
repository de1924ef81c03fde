// A life model says how the location of log life depends on the stresses. It is a regression, written as a list of
// terms: mu = intercept + sum(coefficient × term) + the relations' offsets. A coefficient is either estimated or known.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/stress.h"
#include "model/use_profile.h"

namespace hasten {

struct ModelTerm {
  // Squares and products are of x less its value at use, so that a slope stays the slope at use.
  enum class Kind { linear, square, product, label };

  Kind kind = Kind::linear;
  std::size_t stress = 0;
  // For a product this is the second stress. For a label it is the level of the stress at which the term is 1.
  std::size_t other = 0;
  std::optional<double> known{};  // This is its coefficient, if that is not to be estimated.
  std::optional<Bounds> range{};  // Or it is estimated, and is known to lie within these.
};

// A departure from one scatter, one power law or one population, which adds a parameter. Each kind has a file in
// model/extensions.
struct Extension {
  enum class Kind { scatter, limit, weakShare };

  Kind kind;
  std::size_t stress = 0;  // A weak share belongs to no stress, and leaves this at 0.
};

// These give the request's field that asks for an extension, and a fix that sets it.
std::string fieldOf(const Extension& extension);
Fix setExtension(const std::string& label, const Extension& extension, bool wanted);

// A level of each stress, as the model sees it.
struct Condition {
  std::vector<double> x;         // These are the terms whose coefficients are estimated.
  double offset = 0;             // This is the rest of mu: known terms, and the relations' own offsets.
  std::vector<double> levels{};  // These are kept only for a model that has extensions.
};

// What a product meets in service: one condition, or several that alternate quickly.
struct Usage {
  struct Part {
    double share;
    Condition at;
  };
  Usage() = default;
  Usage(const Condition& at) : parts{{1, at}} {}

  std::vector<Part> parts;
};

struct LifeModel {
  LifeModel() = default;
  // The model has a slope to estimate for each stress, and a term for each label of a category but the first.
  explicit LifeModel(std::vector<Stress> given);

  [[nodiscard]] Condition at(std::span<const double> levels) const;
  [[nodiscard]] std::vector<double> useLevels() const { return useLevelsOf(stresses); }
  [[nodiscard]] Usage under(const UseProfile& profile) const;
  [[nodiscard]] Condition atUse() const { return at(useLevels()); }
  [[nodiscard]] std::optional<std::size_t> termOf(std::size_t stress,
                                                  ModelTerm::Kind kind = ModelTerm::Kind::linear) const;
  // Returns a term's place in Condition::x, which is the number of estimated terms before it.
  [[nodiscard]] int placeOf(std::size_t term) const;
  [[nodiscard]] int estimatedTerms() const { return placeOf(terms.size()); }
  // Returns the place in `extensions` of the first of this kind, for this stress or for any.
  [[nodiscard]] std::optional<std::size_t> extensionOf(Extension::Kind kind,
                                                       std::optional<std::size_t> stress = {}) const;

  std::vector<Stress> stresses;
  std::vector<ModelTerm> terms;
  std::vector<Extension> extensions;
};

}  // namespace hasten
