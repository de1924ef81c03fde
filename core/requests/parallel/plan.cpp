#include "parallel/split_report.h"
#include "requests/common.h"
#include "requests/tools.h"

namespace hasten {
namespace {

SplitOptions readSplit(const Input& request) {
  SplitOptions options;
  options.duration = request["duration"].number(magnitude);
  options.linearised = request["information"].is("linearised", "exact");
  options.relative = request["criterion"].is("relative", "sum");
  for (const Input& pair : request["rates"].items(2, 100)) {
    const std::vector<double> rates = pair.numbers(magnitude, 2, 2);
    for (std::size_t i = 0; i < 2; ++i) {
      const double hazard = rates[i] * options.duration;
      if (hazard < 1e-15 || hazard > 1e9 || rates[i] < 1e-100)
        pair.at(i).reject("Rate times duration must lie from 1e-15 to 1e9, but is " + figure(hazard) + ".");
    }
    options.rates.push_back({rates[0], rates[1]});
  }
  return options;
}

Json describeSplit(const SplitCurves& curves) {
  const auto describeShares = [](const SplitCurves::Shares& point) {
    return Json::object({{"duration", point.duration}, {"shares", point.shares}});
  };
  return Json::object({{"byShare", curveJson(curves.byShare, "share", "ratio")},
                       {"byDuration", listOf(curves.byDuration, describeShares)},
                       {"byRatios", Json::object({{"ratios", curves.ratios}, {"share", curves.shareByRatios}})}});
}

}  // namespace

Json runParallelPlan(const Input& request, Warnings& warnings) {
  request.allow({"tool", "rates", "duration", "units", "information", "criterion", "curves"});
  const SplitOptions options = readSplit(request);
  const std::size_t conditions = options.rates.size();
  const double total = request["units"].count(static_cast<double>(conditions), 1e6);
  const Split split = bestSplit(options);
  const SplitReport report = reportSplit(options, split, total, warnings);
  Json result = Json::object({{"shares", split.shares},
                              {"units", report.units},
                              {"variances", report.variances},
                              {"standardErrors", report.standardErrors},
                              {"criterion", report.criterion},
                              {"evenCriterion", report.evenCriterion},
                              {"gain", report.gain}});
  return request["curves"].flag(false) ? result.set("curves", describeSplit(drawSplit(options, split))) : result;
}

const Tool parallelPlanTool("parallel-plan", runParallelPlan);

}  // namespace hasten
