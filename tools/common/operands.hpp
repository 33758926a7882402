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
  FileKind evidence_kind = FileKind::Empty;
};

/// `evidence` has the kinds of file of which the tool takes one besides a formula.
Operands open_operands(Run& run, const std::vector<std::string>& paths,
                       const std::vector<FileKind>& evidence);

/// `--no-search`, which every tool that checks evidence has.
Option no_search_option(SearchPolicy& policy);

/// The options of a tool that takes a relation.
struct RelationFlags {
  bool synthesises = false;
  bool inputs_from_comments = false;

  void add_options_to(OptionGroup& group);
};

/// The formula of the call as a relation. Refuses `--expect`, and a prefix that does not suit.
Formula relation_for(Run& run, Formula formula, const Operands& operands);

/// Reads the formula, which must have been given, and reports its size and its oddities.
Formula load_formula(Run& run, Operands& operands, const RelationFlags& relation = {});

}  // namespace qwitness
