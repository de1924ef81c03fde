#pragma once

#include <boost/math/policies/policy.hpp>

namespace hasten {

// Boost returns NaN or infinity in place of throwing. Callers check the result, and the module needs no iostreams.
namespace policies = boost::math::policies;
using Policy =
    policies::policy<policies::domain_error<policies::ignore_error>, policies::pole_error<policies::ignore_error>,
                     policies::overflow_error<policies::ignore_error>, policies::rounding_error<policies::ignore_error>,
                     policies::evaluation_error<policies::ignore_error>>;

}  // namespace hasten
