#include "requests/acceptance/acceptance.h"

#include <array>

namespace hasten {
namespace {

constexpr std::array<std::string_view, 3> formNames{"power", "power-exponential", "saturating"};

}  // namespace

const Distribution& readFamily(const Input& distribution) {
  const std::vector<std::string_view> names{"weibull", "exponential", "lognormal"};
  return distributionNamed(names[distribution["family"].choice(names)]);
}

GrowthForm readGrowthForm(const Input& growth) {
  return static_cast<GrowthForm>(growth["form"].choice({formNames.begin(), formNames.end()}));
}

Growth readGrowth(const Input& input) {
  Growth growth;
  growth.form = readGrowthForm(input);
  if (growth.form == GrowthForm::saturating) {
    input.allow({"form", "timeConstant", "offset"});
    growth.timeConstant = input["timeConstant"].number(magnitude);
    growth.offset = input["offset"].number(magnitude, 1);
  } else if (growth.form == GrowthForm::power) {
    input.allow({"form", "exponent"});
    growth.exponent = input["exponent"].number({0, 100});
  } else {
    input.allow({"form", "exponent", "rate"});
    growth.exponent = input["exponent"].number(between(0, 100));
    growth.rate = input["rate"].number(signedMagnitude);
  }
  return growth;
}

Json describeGrowth(const Growth& growth) {
  Json json = Json::object({{"form", formNames[static_cast<std::size_t>(growth.form)]}});
  if (growth.form == GrowthForm::saturating)
    return json.set("timeConstant", growth.timeConstant).set("offset", growth.offset);
  json.set("exponent", growth.exponent);
  return growth.form == GrowthForm::power ? json : json.set("rate", growth.rate);
}

}  // namespace hasten
