// This is the core's one entry. It takes a request and returns a result, both as JSON text in the form that
// docs/requests.md gives. It never throws: a refusal is a result with an `error`.
#pragma once

#include <string>

#include "requests/io/input.h"

namespace hasten {

std::string run(const std::string& request, const Columns& columns = {});

}  // namespace hasten
