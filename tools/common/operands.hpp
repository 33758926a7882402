#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/formula.hpp"
#include "core/search_policy.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// The files of a call, told apart by their content.
struct Operands {
  std::optional<Input> formula;
  /// A proof or a certificate.
  std::optional<Input> evidence;
};

/// Throws an InputError that names a format such as zip.
void refuse_unread_packing(Input& input);

/// `evidence` is the kind of file that the tool takes besides a formula, if any.
Operands open_operands(Run& run, const std::vector<std::string>& paths, std::optional<FileKind> evidence);

/// `--no-search`, which every tool that checks evidence has.
Option no_search_option(SearchPolicy& policy);

/// Reads the formula, which must have been given, and reports its size and its oddities.
Formula load_formula(Run& run, Operands& operands);

}  // namespace qwitness
