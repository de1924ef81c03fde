// The core's one entry: a request in, a result out, both as JSON text. It never throws; a refusal is a result.
#pragma once

#include <string>

#include "requests/io/input.h"

namespace hasten {

std::string run(const std::string& request, const Columns& columns = {});

}  // namespace hasten
