// This tests whether linear inequalities leave a way to move without end, as they do when a likelihood has no maximum.
#pragma once

#include <Eigen/Core>

namespace hasten {

// Says whether some direction d ≠ 0 has row · d ≥ 0 for every row.
//
// If the rows have full rank, there is no such direction exactly when a strictly positive combination of them is zero
// (Stiemke's lemma); that is, when minus their mean is a non-negative combination of them.
bool hasOpenDirection(const Eigen::MatrixXd& normals);

}  // namespace hasten
