#pragma once

#include <string>
#include <vector>

namespace qwitness {

/// Makes the folder if it is missing, and in it a symbolic link to this program under each name by which
/// callers know a solver. Gives the paths of the links. If a name is taken by anything but an earlier link of
/// ours, that is an InputError, and nothing is changed.
std::vector<std::string> make_solver_links(const std::string& folder);

}  // namespace qwitness
