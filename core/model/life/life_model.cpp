#include "model/life/life_model.h"

#include <array>
#include <utility>

namespace hasten {

namespace {

std::string keyOf(const Extension& extension) {
  constexpr std::array keys{"scatter", "limit", "weakShare"};
  return keys[static_cast<std::size_t>(extension.kind)];
}

}  // namespace

std::string fieldOf(const Extension& extension) {
  return extension.kind == Extension::Kind::weakShare ? keyOf(extension)
                                                      : "stresses." + whole(extension.stress) + "." + keyOf(extension);
}

Fix setExtension(const std::string& label, const Extension& extension, bool wanted) {
  const std::string value = wanted ? "true" : "false";
  if (extension.kind == Extension::Kind::weakShare) return {label, "{\"" + keyOf(extension) + "\":" + value + "}"};
  return setStressField(label, extension.stress, keyOf(extension), value);
}

LifeModel::LifeModel(std::vector<Stress> given) : stresses(std::move(given)) {
  for (std::size_t i = 0; i < stresses.size(); ++i) {
    if (!stresses[i].category()) terms.push_back({ModelTerm::Kind::linear, i});
    for (std::size_t label = 1; label < stresses[i].labels.size(); ++label)
      terms.push_back({ModelTerm::Kind::label, i, label});
  }
}

Condition LifeModel::at(std::span<const double> levels) const {
  const auto x = [&](std::size_t i) { return stresses[i].x(levels[i]); };
  const auto fromUse = [&](std::size_t i) { return x(i) - stresses[i].x(stresses[i].use); };
  Condition condition;
  for (const ModelTerm& term : terms) {
    double value = 0;
    switch (term.kind) {
      case ModelTerm::Kind::linear:
        value = x(term.stress);
        condition.offset += stresses[term.stress].offset(value);
        break;
      case ModelTerm::Kind::square:
        value = fromUse(term.stress) * fromUse(term.stress);
        break;
      case ModelTerm::Kind::product:
        value = fromUse(term.stress) * fromUse(term.other);
        break;
      case ModelTerm::Kind::label:
        value = levels[term.stress] == static_cast<double>(term.other) ? 1 : 0;
    }
    if (term.known) {
      condition.offset += *term.known * value;
    } else {
      condition.x.push_back(value);
    }
  }
  if (!extensions.empty()) condition.levels.assign(levels.begin(), levels.end());
  return condition;
}

std::optional<std::size_t> LifeModel::termOf(std::size_t stress, ModelTerm::Kind kind) const {
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (terms[i].kind == kind && terms[i].stress == stress) return i;
  }
  return {};
}

std::optional<std::size_t> LifeModel::extensionOf(Extension::Kind kind, std::optional<std::size_t> stress) const {
  for (std::size_t i = 0; i < extensions.size(); ++i) {
    if (extensions[i].kind == kind && extensions[i].stress == stress.value_or(extensions[i].stress)) return i;
  }
  return {};
}

int LifeModel::placeOf(std::size_t term) const {
  int place = 0;
  for (std::size_t i = 0; i < term; ++i) place += terms[i].known ? 0 : 1;
  return place;
}

Usage LifeModel::under(const UseProfile& profile) const {
  Usage usage;
  for (const UsePart& part : profile) usage.parts.push_back({part.share, at(part.levels)});
  return usage;
}

}  // namespace hasten
