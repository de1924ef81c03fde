// The whole of the boundary: JSON text in and out, with long numeric columns copied in beside it.
#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <string>
#include <vector>

#include "requests/run.h"

namespace {

// `columns` is an array of {path, values}, the values being a Float64Array.
std::string run(const std::string& request, const emscripten::val& columns) {
  hasten::Columns copied;
  const auto count = columns["length"].as<unsigned>();
  for (unsigned i = 0; i < count; ++i) {
    const emscripten::val values = columns[i]["values"];
    std::vector<double>& column = copied[columns[i]["path"].as<std::string>()];
    column.resize(values["length"].as<unsigned>());
    // Growing memory empties a view, so fill it at once.
    emscripten::val(emscripten::typed_memory_view(column.size(), column.data())).call<void>("set", values);
  }
  return hasten::run(request, copied);
}

}  // namespace

EMSCRIPTEN_BINDINGS(hasten) { emscripten::function("run", &run); }
