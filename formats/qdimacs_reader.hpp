#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "formats/io/input.hpp"

namespace qwitness {

struct ParsedFormula {
  Formula formula;
  std::vector<Remark> remarks;
  /// For a CNF that is left without a prefix: the file and line of a comment that names inputs, if any.
  std::string unused_input_comment = {};
};

struct FormulaOptions {
  /// Refuse whatever QDIMACS 1.1 does not allow.
  bool strict = false;
  /// Only warn of fewer clauses than the header counts.
  bool ignore_header = false;
  /// A CNF without a prefix gets one from its `InputComments`, which it must have.
  bool inputs_from_comments = false;
};

/// Is shown each quantifier block with its player, and each clause without one, as the file has them.
using QdimacsObserver = std::function<void(std::optional<Player>, std::span<const std::int32_t>)>;

/// Reads QDIMACS or plain DIMACS as it comes in the wild, but by default refuses a file that looks cut short.
ParsedFormula read_qdimacs(Input& input, const FormulaOptions& options = {}, QdimacsObserver observer = {});

}  // namespace qwitness
