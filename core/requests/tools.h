// A tool answers one kind of request, such as "life-fit". It reads the request, adds its warnings, and returns the rest
// of its result.
#pragma once

#include "requests/io/input.h"
#include "requests/io/json.h"

namespace hasten {

// A constant of this type, in the tool's own file, offers the tool under its name.
struct Tool {
  using Run = Json (*)(const Input& request, Warnings& warnings);
  Tool(std::string_view offeredAs, Run answer);

  std::string_view name;
  Run run;
};

}  // namespace hasten
