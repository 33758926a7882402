#pragma once

#include <string>

#include "certify/extraction.hpp"
#include "formats/circuit_writer.hpp"
#include "tools/common/command_line.hpp"

namespace qwitness {

Option method_option(Method& method);
Option certcheck_option(bool& target);

/// By the suffix. Standard output and devices, which have none, get binary AIGER.
CircuitFormat circuit_format(const std::string& path);

}  // namespace qwitness
