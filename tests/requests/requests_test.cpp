#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>

#include "requests/run.h"
#include "support.h"

using namespace hasten;
using nlohmann::json;

namespace {

json answer(const json& request) { return json::parse(run(request.dump())); }

json::json_pointer pointerTo(std::string path) {
  std::replace(path.begin(), path.end(), '.', '/');
  return json::json_pointer("/" + path);
}

std::vector<json> referenceGroups() {
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(VALIDATION_FOLDER)) {
    if (entry.path().extension() == ".json") files.push_back(entry.path());
  }
  std::sort(files.begin(), files.end());
  std::vector<json> groups;
  for (const auto& file : files) {
    for (const json& group : json::parse(std::ifstream(file))) groups.push_back(group);
  }
  return groups;
}

}  // namespace

TEST_CASE("the papers' tables and the other reference cases") {
  const std::vector<json> groups = referenceGroups();
  REQUIRE(groups.size() >= 20);
  for (const json& group : groups) {
    for (const json& each : group["cases"]) {
      json request = group["request"];
      request.merge_patch(each["with"]);
      const json result = answer(request);
      for (const auto& expected : each["expect"].items()) {
        INFO(group["source"] << group["title"] << each["name"] << expected.key());
        const json& figure = expected.value();
        const double tolerance =
            figure.value("abs", figure.value("rel", 0.0) * std::abs(figure["value"].get<double>()));
        CHECK(result.at(pointerTo(expected.key())).get<double>() == near(figure["value"], tolerance));
      }
    }
  }
}

// Here so that the sanitizers see it; the longer fuzzing runs through wasm.
TEST_CASE("any one field of any request can be wrong without a fault") {
  const std::vector<json> oddities{0,      -1,      1e-300,        1e300,         0.999999999999,
                                   "text", nullptr, json::array(), json::object()};
  for (const json& group : referenceGroups()) {
    json sound = group["request"];
    if (sound.contains("runs")) sound["runs"] = 20;
    if (sound["tool"] != "parallel-fit" && sound["tool"] != "sensitivity") sound["curves"] = true;
    const json leaves = sound.flatten();
    for (const auto& leaf : leaves.items()) {
      // The first two rows of a column stand for the rest.
      const std::string last = leaf.key().substr(leaf.key().rfind('/') + 1);
      if (std::isdigit(last[0]) != 0 && std::stoi(last) > 1) continue;
      for (const json& oddity : oddities) {
        json request = sound;
        request[json::json_pointer(leaf.key())] = oddity;
        const json result = answer(request);
        INFO(group["title"] << leaf.key() << " " << oddity);
        REQUIRE(result.contains("error") != result.contains("warnings"));
        if (result.contains("error"))
          REQUIRE_THAT(result["error"]["message"].get<std::string>(), !Catch::Contains("could not be computed"));
      }
    }
  }
}

TEST_CASE("text that is not a request is refused") {
  CHECK(json::parse(run("{\"tool\": "))["error"]["code"] == "invalid-input");
  CHECK(json::parse(run("[]"))["error"]["code"] == "invalid-input");
  CHECK(json::parse(run(std::string(100000, '[')))["error"]["code"] == "too-large");
}
