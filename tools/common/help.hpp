#pragma once

#include <string>
#include <vector>

#include "tools/common/command_line.hpp"

namespace qwitness {

std::string help_text(const Manual& manual, const std::vector<OptionGroup>& groups);
std::string man_page(const Manual& manual, const std::vector<OptionGroup>& groups);
std::string bash_completion(const Manual& manual, const std::vector<OptionGroup>& groups);

}  // namespace qwitness
