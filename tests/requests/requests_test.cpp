#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>

#include "requests/run.h"
#include "support.h"

using namespace hasten;
using nlohmann::json;

namespace {

json::json_pointer pointerTo(std::string path) {
  std::replace(path.begin(), path.end(), '.', '/');
  return json::json_pointer("/" + path);
}

std::vector<json> referenceGroups() {
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(PROJECT_FOLDER "/validation")) {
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
      const json result = json::parse(run(request.dump()));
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

TEST_CASE("text that is not a request is refused") {
  CHECK(json::parse(run("{\"tool\": "))["error"]["code"] == "invalid-input");
  CHECK(json::parse(run("[]"))["error"]["code"] == "invalid-input");
  CHECK(json::parse(run(std::string(100000, '[')))["error"]["code"] == "too-large");
}
