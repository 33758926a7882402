#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>

#include "certify/certify.hpp"
#include "certify/extraction.hpp"
#include "certify/validation.hpp"
#include "circuit/netlist.hpp"
#include "core/search_policy.hpp"
#include "engines/portfolio/configurations.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "pipeline/evidence_folder.hpp"
#include "pipeline/move_check.hpp"
#include "pipeline/optimisation_request.hpp"
#include "pipeline/question_request.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/solving.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

// The values that a request may have, in the order in which every front end lists their names. The first of
// each is `auto`.

inline constexpr std::array requestable_systems{System::Auto, System::Q,   System::Qu,           System::Ldq,
                                                System::Mldq, System::Lqu, System::Reductionless};
inline constexpr std::array<std::optional<Scheme>, 5> requestable_schemes{
    std::nullopt, Scheme::Trivial, Scheme::Standard, Scheme::Rrs, Scheme::Pure};
inline constexpr std::array<std::optional<EngineKind>, 9> requestable_engines{
    std::nullopt,          EngineKind::Qcdcl,       EngineKind::Abstraction,
    EngineKind::Expansion, EngineKind::Definitions, EngineKind::Sat,
    EngineKind::Synthesis, EngineKind::Bdd,         EngineKind::Minimax};

/// All that a call asks about its formula, whichever front end it came through. A front end fills it in with
/// its own defaults, has `find_conflict` validate it, and hands it to a `Certification` or a
/// `CandidateFinder`. The formula itself comes later, so that a bad call is refused before a large file is
/// read.
struct Request {
  /// A resolution proof, a QRAT proof or a circuit.
  struct File {
    Input* input;
    FileKind kind;
  };

  // What is given

  /// Without evidence, the formula is solved. With a map, the evidence is for the formula that the map
  /// leaves.
  std::variant<std::monostate, File, const Proof*, const Netlist*> evidence = {};
  /// The path of a map of ours, or of an unfinished QRAT proof.
  std::optional<std::string> map = {};
  /// The path of what a solver has printed. Its answer and its first move are judged.
  std::optional<std::string> solver_log = {};
  /// Opens those paths, by the front end's rules for input files.
  std::function<Input(const std::string&)> open = Input::open;

  // What is asked

  /// Functions for the formula as a relation, instead of its truth value.
  bool synthesis = false;
  MoveCheck::Strictness strictness = {};
  QuestionRequest question = {};
  std::optional<KeepRequest> keep = {};
  OptimisationRequest optimisation = {};

  // How the answer is found

  bool preprocess = true;
  SolverRequest solver = {};
  /// The user has named the engine of `solver`. A default may give way to QCDCL, but this choice may not.
  bool insists_on_engine = false;
  /// The user has set something that only a resolution proof has: a variant of QCDCL, a method of extraction,
  /// or rules to which the front end keeps the solver.
  bool demands_resolution = false;
  ExtractOptions extract = {};
  /// For a question, the ticks that its incremental search gets at first (see `MoveFinder`). No front end
  /// sets it, so it is estimated from the formula.
  std::optional<std::uint64_t> patience = {};

  // How it is checked

  System system = System::Auto;
  /// The strongest dependency scheme that a proof may use. Nothing allows each.
  std::optional<Scheme> scheme = {};
  SearchPolicy search = SearchPolicy::Allow;
  Validator validator = Validator::Lrat;
  /// For the stages other than solving.
  unsigned threads = 1;

  bool has_evidence() const { return evidence_kind() != FileKind::Empty; }
  /// `Empty` without evidence.
  FileKind evidence_kind() const;
  bool narrows_rules() const { return system != System::Auto || scheme; }
  CheckOptions check_options() const;
  /// The reporter times the stages.
  CertifyOptions stage_options(Reporter& reporter) const;
};

/// A reason to refuse a request. Each front end words it, since only that knows the names of its options.
enum class Conflict : std::uint8_t {
  StrictMoveWithoutLog,
  /// A proof in memory is for the formula itself, and not for the one that a map leaves.
  MapWithProofInMemory,
  /// The engine `synthesis` decides no formula.
  SynthesisEngineWithoutSynthesis,
  SynthesisWithLog,
  /// A proof or a map speaks of the truth value, which synthesis does not give.
  SynthesisWithProofOrMap,
  SynthesisWithResolution,
  /// A system or a scheme, but no resolution proof that they could judge.
  RulesWithoutResolutionProof,
  /// The solver's proofs are reductionless only where that system is asked for.
  BranchingProgramWithoutProof,
  /// An engine other than QCDCL may answer without a resolution proof.
  EngineWithResolution,
  /// A map may leave expansions open, through which only a refutation by QCDCL is sure to be lifted.
  EngineWithMap,
  /// A projection or a bound, but no list of moves.
  OptionOfListWithoutList,
  /// More than one of all moves, the least and the greatest.
  SeveralQuestions,
  /// A question is answered by solving, and so takes no evidence, map or log, and is no synthesis.
  QuestionWithoutSolving,
  /// Only the verdicts on truth values are kept.
  KeepWithLogOrSynthesis,
  /// No proof speaks of care sets, so nothing could validate them once they are optimised.
  OptimisationWithCareSets,
};

/// The one validation of a request. It reads no file.
std::optional<Conflict> find_conflict(const Request& request);

}  // namespace qwitness
