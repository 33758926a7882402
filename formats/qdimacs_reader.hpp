#pragma once

#include <string>
#include <vector>

#include "core/formula.hpp"
#include "formats/io/input.hpp"

namespace qwitness {

struct ParsedFormula {
  Formula formula;
  /// Warnings and notes, each a whole message.
  std::vector<std::string> remarks;
};

/// Reads QDIMACS or plain DIMACS as it comes in the wild, but refuses a file that looks cut short.
/// `strict` refuses whatever QDIMACS 1.1 does not allow.
ParsedFormula read_qdimacs(Input& input, bool strict = false);

}  // namespace qwitness
