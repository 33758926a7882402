#include "pipeline/request.hpp"

#include <doctest/doctest.h>

#include <optional>
#include <stdexcept>
#include <string>

#include "certify/extraction.hpp"
#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/portfolio/configurations.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "pipeline/certification.hpp"
#include "pipeline/evidence_folder.hpp"
#include "pipeline/question_request.hpp"
#include "pipeline/solving.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dependency/scheme.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/silent_reporter.hpp"

namespace qwitness::testing {
namespace {

/// Validation reads no file, so none need exist.
Request::File file_of(FileKind kind) {
  return {nullptr, kind};
}

SolverRequest solver_with(std::optional<EngineKind> engine) {
  return {.options = {.engine = engine}};
}

}  // namespace

TEST_CASE("a strict move needs a log, and a map a proof in a file") {
  CHECK(!find_conflict({}));
  CHECK(find_conflict({.strictness = {.rejects_weak_move = true}}) == Conflict::StrictMoveWithoutLog);
  CHECK(!find_conflict({.solver_log = "log", .strictness = {.rejects_weak_move = true}}));
  const Proof* proof = nullptr;
  CHECK(find_conflict({.evidence = proof, .map = "map"}) == Conflict::MapWithProofInMemory);
  CHECK(!find_conflict({.evidence = file_of(FileKind::Proof), .map = "map"}));
}

TEST_CASE("synthesis takes a circuit, and nothing that speaks of a truth value or of resolution") {
  const Netlist circuit;
  CHECK(!find_conflict({.evidence = &circuit, .synthesis = true}));
  CHECK(!find_conflict({.synthesis = true, .solver = solver_with(EngineKind::Synthesis)}));
  CHECK(find_conflict({.solver = solver_with(EngineKind::Synthesis)}) ==
        Conflict::SynthesisEngineWithoutSynthesis);
  CHECK(find_conflict({.solver_log = "log", .synthesis = true}) == Conflict::SynthesisWithLog);
  CHECK(find_conflict({.map = "map", .synthesis = true}) == Conflict::SynthesisWithProofOrMap);
  for (const FileKind kind : {FileKind::Proof, FileKind::Qrat})
    CHECK(find_conflict({.evidence = file_of(kind), .synthesis = true}) == Conflict::SynthesisWithProofOrMap);
  CHECK(find_conflict({.synthesis = true, .demands_resolution = true}) == Conflict::SynthesisWithResolution);
}

TEST_CASE("a call has one question at most, and answers it by solving") {
  const LiteralList list;
  CHECK(!find_conflict({.question = {.assume = list, .all_moves = true, .show = list, .max_moves = 1}}));
  CHECK(find_conflict({.question = {.show = list}}) == Conflict::OptionOfListWithoutList);
  CHECK(find_conflict({.question = {.max_moves = 1, .least = list}}) == Conflict::OptionOfListWithoutList);
  CHECK(find_conflict({.question = {.least = list, .greatest = list}}) == Conflict::SeveralQuestions);
  CHECK(find_conflict({.question = {.all_moves = true, .greatest = list}}) == Conflict::SeveralQuestions);
  for (Request request : {Request{.evidence = file_of(FileKind::Proof)}, Request{.map = "map"},
                          Request{.solver_log = "log"}, Request{.synthesis = true}}) {
    request.question.assume = list;
    CHECK(find_conflict(request) == Conflict::QuestionWithoutSolving);
  }
  CHECK(!find_conflict({.evidence = file_of(FileKind::Proof), .keep = KeepRequest{"folder"}}));
  CHECK(find_conflict({.synthesis = true, .keep = KeepRequest{"folder"}}) ==
        Conflict::KeepWithLogOrSynthesis);
}

TEST_CASE("a system or a scheme is never ignored") {
  for (Request request : {Request{.system = System::Q}, Request{.scheme = Scheme::Pure}}) {
    CHECK(find_conflict(request) == Conflict::RulesWithoutResolutionProof);
    request.demands_resolution = true;
    CHECK(!find_conflict(request));
    for (const FileKind kind : {FileKind::Qrat, FileKind::Aiger}) {
      request.evidence = file_of(kind);
      CHECK(find_conflict(request) == Conflict::RulesWithoutResolutionProof);
    }
    request.evidence = file_of(FileKind::Proof);
    CHECK(!find_conflict(request));
  }
}

TEST_CASE("branching programs need a proof that is given, or a solver that tries for a reductionless one") {
  Request request{.demands_resolution = true, .extract = {.method = Method::BranchingProgram}};
  CHECK(find_conflict(request) == Conflict::BranchingProgramWithoutProof);
  request.system = System::Reductionless;
  CHECK(!find_conflict(request));
  CHECK(request.check_options().postpones_reductions);
  request.evidence = file_of(FileKind::Proof);
  CHECK(!request.check_options().postpones_reductions);
  request.system = System::Auto;
  CHECK(!find_conflict(request));
}

TEST_CASE(
    "an engine that the user has named conflicts with what only QCDCL can do, unless there is evidence") {
  for (const std::optional<EngineKind> engine :
       {std::optional(EngineKind::Expansion), std::optional<EngineKind>()}) {
    Request request{.map = "map", .solver = solver_with(engine)};
    CHECK(!find_conflict(request));
    request.insists_on_engine = true;
    CHECK(find_conflict(request) == Conflict::EngineWithMap);
    request.demands_resolution = true;
    CHECK(find_conflict(request) == Conflict::EngineWithResolution);
    request.evidence = file_of(FileKind::Proof);
    CHECK(!find_conflict(request));
  }
  CHECK(!find_conflict({.map = "map",
                        .solver = solver_with(EngineKind::Qcdcl),
                        .insists_on_engine = true,
                        .demands_resolution = true}));
}

TEST_CASE("the pipeline runs a request without a front end, but none that has a conflict") {
  const Formula formula = parse_formula("p cnf 2 2|e 1 0|a 2 0|1 2 0|1 -2 0");
  SilentReporter reporter;
  const auto open = [](const std::string& path) { return Input::from_memory(path, "log"); };
  const auto run = [&](const Request& request) {
    return Certification(reporter, request).run(formula, nullptr).answer_to(formula).value();
  };
  CHECK(run({}) == Player::Exists);
  CHECK(run({.solver_log = "V 1 0\n", .open = open}) == Player::Exists);
  CHECK_CONTAINS(failure_of([&] { run({.solver_log = "V -1 0\n", .open = open}); }), "loses");
  CHECK_THROWS_AS(run({.system = System::Q}), std::logic_error);
}

}  // namespace qwitness::testing
