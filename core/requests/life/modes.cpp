#include <algorithm>
#include <deque>

#include "life/fit/either_law.h"
#include "life/fit/modes_fit.h"
#include "requests/life/life.h"

namespace hasten {
namespace {

// More modes than this could not be told apart on a plot, and seldom have enough failures each.
constexpr std::size_t mostModes = 12;

struct Mode {
  std::string name;
  bool acts;
  LifeData data;
  std::optional<PreparedLives> lives{};
  std::vector<LifeFit> fits{};  // There is one for each law, with the better one first, or there are none.
  std::string problem{};
};

// Returns the modes by which units failed, in the order first met.
std::vector<int> modesMet(const Input& column, const LifeData& data) {
  if (!column) column.reject("A fit by mode needs each failure's mode.");
  std::vector<int> met;
  for (std::size_t row = 0; row < data.time.size(); ++row) {
    const int mode = data.mode.index[row];
    if (!data.failed(row) || data.units(row) == 0 || std::find(met.begin(), met.end(), mode) != met.end()) continue;
    if (data.mode.names[mode].empty())
      column.at(row).reject("This failure has no mode. Name one, such as \"unknown\".");
    met.push_back(mode);
    if (met.size() * (data.model.estimatedTerms() + 2) > mostParameters || met.size() > mostModes)
      tooLarge("data.mode", "The limit is 12 modes, with 48 parameters in all. Merge the rarer ones.");
  }
  if (met.empty()) notEstimable(explain(Obstacle::noFailures));
  return met;
}

// A mode that is designed away need not have an estimate.
void fitModes(const Input& request, const LifeData& data, const PreparedLives& all,
              const std::vector<Distribution>& laws, std::deque<Mode>& modes) {
  for (const int mode : modesMet(request["data"]["mode"], data))
    modes.push_back({data.mode.names[mode], true, onlyMode(data, mode)});
  for (const Input& item :
       request["withoutModes"] ? request["withoutModes"].items(0, mostModes) : std::vector<Input>{}) {
    const auto found =
        std::find_if(modes.begin(), modes.end(), [&](const Mode& mode) { return mode.name == item.label(); });
    if (found == modes.end()) item.reject("No failure has this mode.");
    found->acts = false;
  }
  if (std::none_of(modes.begin(), modes.end(), [](const Mode& mode) { return mode.acts; }))
    request["withoutModes"].reject("At least one mode must be left.");
  double gainOfLast = 0;
  for (Mode& mode : modes) {
    try {
      const PreparedLives& lives = mode.lives.emplace(mode.data, &all.sample.frame);
      mode.fits = mapped(laws, [&](const Distribution& law) { return LifeFit(law, lives, readInterval(request)); });
      gainOfLast += mode.fits.back().logLikelihood() - mode.fits.front().logLikelihood();
    } catch (Refusal& refusal) {
      mode.problem = refusal.message;
      refusal.message = "For the mode \"" + mode.name + "\": " + refusal.message;
      refusal.fix = {"Fit the modes as one", R"({"byMode":false,"withoutModes":null})"};
      if (mode.acts) throw;
    }
  }
  for (Mode& mode : modes) {
    if (fitsBetter(gainOfLast, 0) && !mode.fits.empty()) mode.fits = std::vector{mode.fits.back(), mode.fits.front()};
  }
}

// A warning that several modes share is given once, after all their names.
void warnOfMode(const std::string& mode, const Warning& warning, Warnings& warnings) {
  const std::string text = ": " + warning.message;
  for (Warning& earlier : warnings) {
    if (!earlier.message.ends_with(text)) continue;
    earlier.message.insert(earlier.message.size() - text.size(), ", " + mode);
    // An idle stress has the same message whichever way its slope leans, and a program must learn if any leans wrongly.
    if (warning.code == "life-rises-with-stress") earlier.code = warning.code;
    return;
  }
  warnings.push_back({warning.code, mode + text, warning.fix});
}

Json describeMode(const Input& request, const Mode& mode, Warnings& warnings) {
  Warnings own;
  Json json = !mode.fits.empty() ? describeLifeFit(request, mode.data, mode.fits, own, true)
                                 : Json::object({{"problem", mode.problem}});
  for (const Warning& warning : own) {
    const bool ofWhole =
        warning.code != "no-mean" && warning.code != "few-estimates" && warning.code != "not-calibrated";
    if (mode.acts && ofWhole) warnOfMode(mode.name, warning, warnings);
  }
  return json.set("mode", mode.name).set("acts", mode.acts).set("warnings", own);
}

}  // namespace

Json describeModes(const Input& request, const LifeData& data, const PreparedLives& all,
                   const std::vector<Distribution>& laws, Warnings& warnings) {
  std::deque<Mode> modes;
  fitModes(request, data, all, laws, modes);
  std::vector<const Mode*> fitted;
  std::vector<int> places;
  for (const Mode& mode : modes) {
    if (mode.acts) places.push_back(static_cast<int>(fitted.size()));
    if (!mode.fits.empty()) fitted.push_back(&mode);
  }
  const Usage use = data.model.under(readUse(request, data.model.stresses));
  const double lead = leadQuantile(request);
  std::deque<ModesFit> joint;
  LifeBounds bounds(request, data);
  for (std::size_t law = 0; law < laws.size(); ++law) {
    const ModesFit& fit = joint.emplace_back(all, mapped(fitted, [&](const Mode* mode) { return &mode->fits[law]; }));
    bounds.add(fit.view(), logLifeOfAll(fit.acting(places, use), lead));
  }
  // The bounds on the p-quantile of some modes are calibrated at the quantile `calibrated`.
  const auto quantile = [&](const std::vector<int>& some, double p, double calibrated) -> LifeBounds::Figure {
    return [&, some, p, calibrated](std::size_t law, const IntervalOptions& interval) {
      const ActingModes acting = joint[law].acting(some, use);
      return joint[law].quantile(acting, p, interval, joint[law].roots(acting, calibrated, interval));
    };
  };
  const LifeBounds::Figure leadingLife = LifeBounds::remembered(quantile(places, lead, lead));
  const auto lifeOf = [&](const std::vector<int>& some, double p) {
    return bounds.either("quantiles", some == places && p == lead ? leadingLife : quantile(some, p, p));
  };
  const ActingModes acting = joint.front().acting(places, use);
  // The calibration is done first, and kept, so that it does not set the pace of the other bounds.
  for (std::size_t law = 0; law < laws.size(); ++law)
    static_cast<void>(joint[law].roots(joint[law].acting(places, use), lead, bounds.of("quantiles", law)));
  const Task task("data", adviceOnBounds);
  const std::vector<double> shares = joint.front().shares(acting, lifeOf(places, lead).estimate);
  task.reached(1, countBounds(request, all));

  std::vector<Json> actingAlone;
  const std::vector<Json> described = mapped(modes, [&](const Mode& mode) {
    const Json json = describeMode(request, mode, warnings);
    return mode.acts ? actingAlone.emplace_back(json) : json;
  });
  // Without one of two modes, life is that of the other, which has been bounded already. But inspections are rerun
  // faithfully only with both modes, so a test that had any is calibrated afresh.
  const bool known = places.size() == 2 && !readQuantiles(request).empty() &&
                     sumOf(all.sample.cells, &Cell::watched) == all.sample.failures();
  for (std::size_t place = 0; place < places.size(); ++place) {
    std::vector<int> others = places;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(place));
    Json without;
    if (!others.empty())
      without = known ? actingAlone[1 - place].firstOf("quantiles") : quantileJson(lead, lifeOf(others, lead));
    actingAlone[place].set("shareAtUse", shares[place]).set("lifeWithout", without);
  }
  Json result = Json::object(
      {{"modes", described},
       {"quantiles", listOf(readQuantiles(request), [&](double p) { return quantileJson(p, lifeOf(places, p)); })},
       {"logLikelihood", sumOf(fitted, [](const Mode* mode) { return mode->fits.front().logLikelihood(); })},
       {"units", all.sample.units()},
       {"failures", all.sample.failures()}});
  if (request["reliability"]) {
    result.set("reliability", reliabilities(request, data.model, [&](const Usage& at, double time) {
                 return bounds.either("reliability", [&](std::size_t law, const IntervalOptions& interval) {
                   return joint[law].reliability(joint[law].acting(places, at), time, interval);
                 });
               }));
  }
  const ActingOnFleet onFleet{places, mapped(places, [&](int index) { return fitted[index]->name; })};
  if (request["forecast"])
    result.set("forecast", describeForecast(request, data, bounds.outlooks(), onFleet, warnings));
  bounds.describe(leadingLife, result, warnings);
  if (!request["curves"].flag(false)) return result;

  const Law& law = *acting.law;
  std::size_t leading = 0;
  const std::vector<double> heights = paperHeights(law, lead, 15, leading);
  const auto describePoint = [&](double z) {
    const double p = z == heights[leading] ? lead : law.cdf(z);
    const Estimate life = bounds.either("quantiles", quantile(places, p, lead));
    return describeQuantile({{p, z}, life, joint.front().hazardRate(acting, life.estimate)});
  };
  return result.set("curves", Json::object({{"ticks", ticksJson(law)}, {"use", listOf(heights, describePoint)}}));
}

}  // namespace hasten
