#include "formats/trace/script_file.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/io/printer.hpp"
#include "formats/io/scanner.hpp"
#include "formats/line_words.hpp"
#include "formats/moves.hpp"
#include "proof/dag/script.hpp"

namespace qwitness {
namespace {

constexpr std::string_view run_marker = "qcdcl-run";
constexpr std::string_view run_version = "1";

RunRules parse_run_header(Words line, Scanner& scanner) {
  if (line.size() > 2 && line[2] != run_version)
    scanner.fail("the run has version {}, but only {} is known", in_quotes(line[2]), run_version);
  const auto* const found = std::ranges::find(run_rule_names, line.back());
  if (line.size() != 4 || found == run_rule_names.end())
    scanner.fail("expected `p {} {} {}`", run_marker, run_version, fmt::join(run_rule_names, "|"));
  return static_cast<RunRules>(found - run_rule_names.begin());
}

/// Nothing for a line with neither a decision nor a set.
std::optional<ScriptedTrail> parse_trail(Words words, const Formula& formula, Scanner& scanner) {
  ScriptedTrail cues;
  bool is_in_set = false;
  bool has_braces = false;
  for (std::string_view word : words) {
    // A brace may be part of a name.
    const auto is_name = [&] { return find_move(word, formula).has_value(); };
    if (word.starts_with('{') && !is_name()) {
      if (is_in_set) scanner.fail("a set of reducible literals opens inside another");
      is_in_set = has_braces = true;
      word.remove_prefix(1);
    }
    const bool closes = word.ends_with('}') && !is_name();
    if (closes && !is_in_set) scanner.fail("`}}` closes no set of reducible literals");
    word.remove_suffix(closes ? 1 : 0);
    if (const std::optional<Lit> literal = word.empty() ? std::nullopt : parse_move(word, formula, scanner))
      cues.push_back({*literal, is_in_set ? Cue::Kind::Reduce : Cue::Kind::Decide});
    is_in_set &= !closes;
  }
  if (is_in_set) scanner.fail("a set of reducible literals is not closed on its line");
  if (cues.empty() && !has_braces) return std::nullopt;
  return cues;
}

}  // namespace

Script read_script(Input& input, const Formula& formula) {
  Scanner scanner(input, input.name());
  Script script;
  while (scanner.skip_space() != Scanner::end) {
    const std::vector<std::string> line = read_line_words(scanner);
    if (line.size() > 1 && line[0] == "p" && line[1] == run_marker) {
      if (script.whole_run || !script.trails.empty())
        scanner.fail("the header of a run must stand once, before the first trail");
      script.whole_run = parse_run_header(line, scanner);
    } else if (std::optional<ScriptedTrail> trail =
                   parse_trail(move_words(line, formula), formula, scanner)) {
      if (script.whole_run.value_or(RunRules::AnyRed) != RunRules::AnyRed && has_set(*trail))
        scanner.fail("a run under {} has no sets of reducible literals", name_of(*script.whole_run));
      script.trails.push_back(std::move(*trail));
    }
  }
  return script;
}

void write_script(const Script& script, const Formula& formula, ByteSink& sink) {
  Printer out(sink);
  if (script.whole_run)
    out << "p " << run_marker << ' ' << run_version << ' ' << name_of(*script.whole_run) << '\n';
  for (const ScriptedTrail& trail : script.trails) {
    // A line without words would be no trail.
    if (trail.empty()) out << "{}";
    for (auto cue = trail.begin(); cue != trail.end(); ++cue) {
      const bool reduces = cue->kind == Cue::Kind::Reduce;
      if (cue != trail.begin()) out << ' ';
      if (reduces && (cue == trail.begin() || cue[-1].kind != cue->kind)) out << '{';
      out << formula.names.name(cue->literal);
      if (reduces && (cue + 1 == trail.end() || cue[1].kind != cue->kind)) out << '}';
    }
    out << '\n';
  }
  out.flush();
}

}  // namespace qwitness
