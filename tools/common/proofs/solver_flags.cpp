#include "tools/common/proofs/solver_flags.hpp"

#include <fmt/ranges.h>

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/statistics.hpp"
#include "formats/io/input.hpp"
#include "formats/moves.hpp"
#include "formats/trace/script_file.hpp"
#include "pipeline/solving.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/script.hpp"
#include "proof/dependency/scheme.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/fitting_variant.hpp"
#include "tools/common/run.hpp"

namespace qwitness {
namespace {

Option switch_off(std::string name, std::string help, bool& target) {
  return flag(std::move(name), '\0', std::move(help), target, /*value=*/false);
}

/// Shows a line each second, so that a short run shows none.
std::function<void(const SolverStatistics&)> progress_of(Run& run) {
  using std::chrono::steady_clock;
  return [&run, start = steady_clock::now(),
          shown = std::chrono::seconds(0)](const SolverStatistics& statistics) mutable {
    const auto passed = std::chrono::duration_cast<std::chrono::seconds>(steady_clock::now() - start);
    if (std::exchange(shown, passed) != passed)
      run.show_progress(formatted("solve ... {} s, {} conflicts", passed.count(), statistics.conflicts));
  };
}

}  // namespace

OptionGroup SolverFlags::options() {
  std::vector<Option> options{
      choice_option("learning",
                    "How constraints are learned. QPUP and the traditional way merge no literals; lazy QPUP "
                    "gives no proof.",
                    {{"long-distance", Learning::LongDistance},
                     {"qpup", Learning::Qpup},
                     {"lazy-qpup", Learning::LazyQpup},
                     {"traditional", Learning::Traditional}},
                    variant_.learning),
      choice_option("dependencies",
                    "Keep to the prefix (or --scheme), or learn dependencies; with --scheme rrs or pure, "
                    "only the real ones.",
                    {{"prefix", false}, {"learning", true}}, variant_.dependency_learning),
      choice_option("decision-policy", "Who may decide out of order, under the New Constraint Condition.",
                    {{"lev-ord", DecisionPolicy::LevOrd},
                     {"uni-any", DecisionPolicy::UniAny},
                     {"exi-any", DecisionPolicy::ExiAny},
                     {"any-ord", DecisionPolicy::AnyOrd}},
                    variant_.decisions),
      choice_option("reduction", "What propagation may reduce.",
                    {{"all-red", ReductionPolicy::AllRed},
                     {"no-red", ReductionPolicy::NoRed},
                     {"any-red", ReductionPolicy::AnyRed}},
                    variant_.reduction),
      text_option("reducible", '\0', "LITS",
                  "The literals that any-red may reduce on every trail, such as 7,-7.", reducible_),
      flag("all-prop", '\0',
           "Let clauses propagate universals and cubes existentials, which gives QU proofs.",
           variant_.all_prop),
      flag("pure-literals", '\0', "Assign pure literals before any decision.", variant_.pure_literals),
      switch_off("no-cubes", "Learn no cubes. The run may then end undecided.", variant_.cube_learning),
      choice_option("gates", "Detect gates in CNF, and use them for initial cubes or also for propagation.",
                    {{"off", GateUse::Off}, {"cubes", GateUse::Cubes}, {"dual", GateUse::Dual}},
                    variant_.gates),
      switch_off("no-minimise", "Do not minimise learned constraints.", variant_.minimise),
      choice_option("heuristic", "The order of decisions.",
                    {{"vmtf", Heuristic::Vmtf}, {"vsids", Heuristic::Vsids}}, variant_.heuristic),
      choice_option("restarts", "When to restart.",
                    {{"inner-outer", Restarts::InnerOuter}, {"luby", Restarts::Luby}, {"off", Restarts::Off}},
                    variant_.restarts),
      text_option("decisions", '\0', "FILE",
                  "Replay these decisions, a line for each trail. Literals in braces are reducible on that "
                  "trail. A run from qrp-convert --to-decisions brings its own policies.",
                  script_path_),
  };
  note_when_given(options, given_);
  options.insert(
      options.end(),
      {
          flag("plain-qrp", '\0',
               "Use no definitions, so that any tool that knows the proof system can read the proof.",
               plain_qrp_),
          number_option("seed", '\0', "N", "Shuffle the first order of decisions.", 0, UINT64_MAX,
                        [this](std::uint64_t seed) { variant_.seed = seed; }),
          number_option("conflict-limit", '\0', "N", "Give up after N conflicts of each variant or engine.",
                        1, UINT64_MAX, [this](std::uint64_t n) { conflict_limit_ = n; }),
      });
  options.push_back(flag("stats", 's', "Print the solver's counters.", statistics_));
  return {
      "Solver (by default several variants take turns; any option down to --decisions picks a single one)",
      options};
}

void SolverFlags::use_scheme(Scheme scheme) {
  variant_.scheme = scheme;
  is_narrowed_ |= scheme != Scheme::Trivial;
}

bool SolverFlags::try_to_keep_within(System system) {
  if (system == System::Auto) return true;
  plain_qrp_ = true;
  // Options that contradict each other get their own message first.
  require_consistency(Wanted::Proof);
  // The default variants all prove in LD-Q, and are as likely as any to do without reductions.
  if (!has_variant() && (system == System::Ldq || system == System::Lqu || system == System::Reductionless))
    return true;
  const std::optional<SolverOptions> fitting =
      fitting_variant(variant_, system,
                      {.learning = !given_.contains("learning"), .reduction = !given_.contains("reduction")});
  if (!fitting) return false;
  variant_ = *fitting;
  is_narrowed_ = true;
  return true;
}

void SolverFlags::keep_within(System system) {
  system_ = system;
  if (try_to_keep_within(system)) return;
  throw InputError(
      "--system cannot be met: with --{}, the embedded solver may leave that proof system; give a "
      "proof, or change the options",
      fmt::join(given_, " and --"));
}

void SolverFlags::require_consistency(Wanted wanted) const {
  if (const std::optional<InputError> mismatch = find_mismatch(variant_, wanted)) throw InputError(*mismatch);
  const bool is_any_red = variant_.reduction == ReductionPolicy::AnyRed;
  if (reducible_ ? !is_any_red : is_any_red && !script_path_)
    throw InputError(
        "--reduction any-red and --reducible need each other, unless --decisions gives the sets");
  if (plain_qrp_ && variant_.gates != GateUse::Off)
    throw InputError("--gates puts definitions into the proof, which this call cannot take");
}

SolverRequest SolverFlags::request(Run& run) const {
  return {.options = {.seed = variant_.seed, .threads = run.threads(1), .conflict_limit = conflict_limit_},
          .prepare = [this, &run](const Formula& formula,
                                  SolveOptions& options) { prepare(run, formula, options); },
          .on_end =
              [this, &run](const SolverStatistics& statistics) {
                for_each_statistic([&](const char* name, auto member) {
                  if (statistics_ || run.is_verbose())
                    run.say(formatted("{:21} {}", name, statistics.*member));
                });
              }};
}

void SolverFlags::prepare(Run& run, const Formula& formula, SolveOptions& options) const {
  SolverOptions variant = variant_;
  if (reducible_) {
    Input list = Input::from_memory(*reducible_, "--reducible");
    variant.reducible = read_moves(list, formula);
  }
  if (script_path_) {
    Input file = run.open(*script_path_);
    variant.script = read_script(file, formula);
    if (variant.script.whole_run) take_policies_of_run(variant, file.name());
    if (variant.script.has_sets() && variant.reduction != ReductionPolicy::AnyRed)
      throw InputError("{}: its sets of reducible literals need --reduction any-red", file.name());
  }
  options.plain_proof = plain_qrp_;
  options.on_progress = progress_of(run);
  if (has_variant()) options.variants.push_back(std::move(variant));
}

void SolverFlags::take_policies_of_run(SolverOptions& variant, const std::string& file) const {
  const RunRules rules = variant.script.whole_run.value();
  const SolverOptions needed = variant_for(rules);
  if (!given_.contains("learning")) variant.learning = needed.learning;
  if (!given_.contains("decision-policy")) variant.decisions = needed.decisions;
  if (!given_.contains("reduction")) variant.reduction = needed.reduction;
  variant.all_prop |= needed.all_prop;
  // Without a set, ANY-RED is the same as NO-RED.
  if (variant.reduction == ReductionPolicy::AllRed || variant.all_prop != needed.all_prop || reducible_ ||
      find_mismatch(variant, Wanted::Proof)) {
    std::set<std::string> others = given_;
    others.erase("decisions");
    if (variant.scheme != Scheme::Trivial) others.insert("scheme");
    throw InputError(
        "{}: this run is for --decision-policy any-ord --reduction {}{} alone, but the call has --{}", file,
        rules == RunRules::AnyRed ? "any-red" : "no-red", needed.all_prop ? " --all-prop" : "",
        fmt::join(others, " and --"));
  }
  if (!fitting_variant(variant, system_, {.learning = false, .reduction = false}))
    throw InputError("{}: --system cannot be met: a run with {} may leave that proof system", file,
                     name_of(rules));
}

}  // namespace qwitness
