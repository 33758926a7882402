#include "tools/common/operands.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/remark.hpp"
#include "core/search_policy.hpp"
#include "formats/file_kind.hpp"
#include "formats/formula_reader.hpp"
#include "formats/io/input.hpp"
#include "formats/qaiger_reader.hpp"
#include "formats/qdimacs_reader.hpp"
#include "pipeline/report/formula_report.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"

namespace qwitness {
namespace {

std::string_view noun(FileKind kind) {
  return kind == FileKind::Aiger ? "certificate" : "proof";
}

std::string_view who_takes(FileKind kind) {
  if (kind == FileKind::Aiger)
    return "; strategy-check does, and qbf-certify with --map, --lrat, --play or --validator verified. If it "
           "is "
           "QAIGER, two formulas were given";
  if (kind == FileKind::Qrat)
    return "; if it is a formula, it lacks its `p cnf` line, and QRAT goes to qrpcheck or qbf-certify";
  return "; if it is a formula, it lacks its `p cnf` line, and LRAT goes to strategy-check --proof";
}

struct Operand {
  Input input;
  FileKind kind;
  bool is_the_formula;
};

Operand open_operand(Run& run, const std::string& path) {
  Input input = run.open(path);
  refuse_unread_packing(input);
  const FileKind kind = detect_kind(input);
  if (kind == FileKind::Empty)
    throw InputError("{}:1: the file is empty, or has only comments", input.name());
  if (kind == FileKind::Unknown) {
    if (const std::optional<std::string_view> format = guess_unread_format(input)) {
      throw InputError(
          "{}:1: this looks like {}, which is not read as a formula, proof or certificate; see --help",
          input.name(), *format);
    }
    throw InputError(
        "{}:1: this is no formula (QDIMACS, QCIR, QAIGER), proof (QRP, Qute, QRAT) or certificate (AIGER)",
        input.name());
  }
  if (kind == FileKind::Map) throw InputError("{}:1: this is a map, which goes after --map", input.name());
  return {std::move(input), kind, is_formula(kind)};
}

/// An AIGER file is the formula only if no other operand is one. Of several, it is the first whose pins suit.
void find_qaiger_formula(Run& run, std::vector<Operand>& files) {
  if (std::ranges::any_of(files, &Operand::is_the_formula)) return;
  const bool has_choice = std::ranges::count(files, FileKind::Aiger, &Operand::kind) > 1;
  const Operand* chosen = nullptr;
  std::string objections;
  for (Operand& file : files) {
    if (file.kind != FileKind::Aiger) continue;
    if (const auto objection = has_choice ? objection_as_formula(file.input) : std::nullopt) {
      objections += "\n" + *objection;
    } else if (chosen == nullptr) {
      file.is_the_formula = true;
      chosen = &file;
    } else {
      run.remark(
          Remark::warning("{} is taken for the formula since it comes first, but {} looks like one too",
                          chosen->input.name(), file.input.name()));
    }
  }
  if (has_choice && chosen == nullptr)
    throw InputError("no formula was given, only certificates:{}", objections);
}

}  // namespace

Operands open_operands(Run& run, const std::vector<std::string>& paths,
                       const std::vector<FileKind>& evidence) {
  if (paths.empty()) throw InputError("no input was given; see --help");
  std::vector<Operand> files;
  files.reserve(paths.size());
  for (const std::string& path : paths) files.push_back(open_operand(run, path));
  find_qaiger_formula(run, files);
  Operands operands;
  for (auto& [input, kind, is_the_formula] : files) {
    if (!is_the_formula && std::ranges::count(evidence, kind) == 0)
      throw InputError("{}:1: this looks like a {}, which this tool does not take{}", input.name(),
                       noun(kind), who_takes(kind));
    std::optional<Input>& slot = is_the_formula ? operands.formula : operands.evidence;
    if (slot && !is_the_formula && (kind == FileKind::Aiger) != (operands.evidence_kind == FileKind::Aiger)) {
      throw InputError("a certificate and a proof were given, {} and {}; LRAT goes to strategy-check --proof",
                       slot->name(), input.name());
    }
    if (slot) {
      throw InputError("two {}s were given, {} and {}{}", is_the_formula ? "formula" : noun(kind),
                       slot->name(), input.name(),
                       !is_the_formula && kind != FileKind::Aiger
                           ? "; if one is the formula, it lacks its `p cnf` line"
                           : "");
    }
    slot = std::move(input);
    if (!is_the_formula) operands.evidence_kind = kind;
  }
  return operands;
}

Option no_search_option(SearchPolicy& policy) {
  return flag("no-search", '\0',
              "Leave evidence unknown if only a search by CaDiCaL could check it. Solving is not affected.",
              policy, SearchPolicy::Forbid);
}

void RelationFlags::add_options_to(OptionGroup& group) {
  group.options.push_back(
      flag("synthesis", '\0',
           "Take a forall-exists formula for a relation, whose functions must be right wherever a solution "
           "exists. The status line is `s VERIFIED`.",
           synthesises));
  group.options.push_back(flag("inputs-from-comments", '\0',
                               "With --synthesis: a CNF without a prefix names its inputs in comments, as `c "
                               "p show`, `c ind` or `c a`.",
                               inputs_from_comments));
}

Formula relation_for(Run& run, Formula formula, const Operands& operands) {
  if (run.expects_answer()) throw InputError("--synthesis gives no truth value, so it excludes --expect");
  run.record("synthesis", /*value=*/true);
  try {
    return as_relation(std::move(formula));
  } catch (const InputError& error) {
    throw InputError("{}: {}", operands.formula->name(), error.what());
  }
}

Formula load_formula(Run& run, Operands& operands, const RelationFlags& relation) {
  if (relation.inputs_from_comments && !relation.synthesises)
    throw InputError("--inputs-from-comments needs --synthesis");
  if (!operands.formula) {
    throw InputError("{}:1: no formula was given; if this is one, it lacks its `p cnf` line",
                     operands.evidence->name());
  }
  run.begin_stage("read");
  FormulaOptions options = run.formula_options();
  options.inputs_from_comments = relation.inputs_from_comments;
  ParsedFormula parsed = read_formula(*operands.formula, options);
  if (relation.synthesises)
    warn_of_odd_relation(run, parsed, operands.formula->name(), "--inputs-from-comments reads it");
  report_formula(run, parsed, operands.formula->name());
  return std::move(parsed.formula);
}

}  // namespace qwitness
