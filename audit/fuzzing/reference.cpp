#include "audit/fuzzing/reference.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "certify/certify.hpp"
#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "core/stopping.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/steps/qrat_reader.hpp"
#include "pipeline/candidate_finder.hpp"
#include "pipeline/certification.hpp"
#include "pipeline/move_check.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/request.hpp"
#include "pipeline/validation_stage.hpp"
#include "proof/qrat/justifier.hpp"
#include "proof/qrat/qrat.hpp"

namespace qwitness::audit {
namespace {

class NoReporter final : public Reporter {
 public:
  void record(std::string /*path*/, ReportValue /*value*/) override {}
  void remark(const Remark& /*remark*/) override {}
  void begin_stage(std::string_view /*name*/) override {}
};

/// Solves as qbf-solve does. But a short search by QCDCL comes first, which decides most random formulas in
/// less time than it takes to preprocess them. The candidates refer to this object.
class OwnSolver {
 public:
  Reporter& reporter() { return reporter_; }

  Candidate solve(const Formula& formula) {
    return as_our_own([&] {
      try {
        if (formula.matrix.size() <= most_clauses_for_search) return search_.solve(formula, nullptr);
      } catch (const Stopped&) {
        throw;
      } catch (const Undecided&) {
        // The conflict limit is reached.
      }
      return finder_.solve(formula, nullptr);
    });
  }

  Certified validate(const Candidate& candidate, ByteSink* lrat) {
    return as_our_own([&] {
      return ValidationStage(finder_.stages(), nullptr, nullptr).run(reporter_, candidate, {.lrat = lrat});
    });
  }

 private:
  /// A rejection of our own work must never pass for one of the solver's.
  template <class Work>
  static std::invoke_result_t<Work> as_our_own(const Work& work) {
    try {
      return work();
    } catch (const Rejection& rejection) {
      throw std::logic_error(formatted("the embedded solver's proof is wrong: {}", rejection.what()));
    }
  }

  static constexpr std::size_t most_clauses_for_search = 2000;
  static constexpr std::uint64_t conflicts_of_search = 1000;

  NoReporter reporter_;
  const Request short_search_{.preprocess = false,
                              .solver = {.options = {.conflict_limit = conflicts_of_search}}};
  CandidateFinder search_{reporter_, short_search_};
  const Request request_{.solver = {.options = {.engine = std::nullopt}}};
  CandidateFinder finder_{reporter_, request_};
};

Player winner_by(const Request& request, const Formula& formula) {
  NoReporter reporter;
  return Certification(reporter, request).run(formula, nullptr).answer_to(formula).value();
}

}  // namespace

Solution solve_and_validate(const Formula& formula, LratProof lrat) {
  OwnSolver solver;
  StringSink proof;
  Certified certified = solver.validate(solver.solve(formula), lrat == LratProof::Keep ? &proof : nullptr);
  return {certified.verdict.winner_of(formula), std::move(certified.circuit), std::move(proof.text)};
}

Player check_evidence(const Formula& formula, const std::string& path) {
  Input evidence = Input::open(path);
  const FileKind kind = detect_kind(evidence);
  // Not every QRAT proof gives a circuit, so the checker of its rules decides.
  if (kind == FileKind::Qrat)
    return QratJudge::check(formula, read_qrat(evidence, formula), QratHints::Drop)
        .verdict.winner_of(formula);
  if (kind != FileKind::Proof && kind != FileKind::Aiger)
    throw InputError("{}:1: this is no proof (QRP, Qute, QRAT) or certificate (AIGER)", evidence.name());
  return winner_by({.evidence = Request::File{&evidence, kind}}, formula);
}

Player check_steps(const Formula& formula, const std::string& path) {
  try {
    if (Input input = Input::open(path); detect_kind(input) != FileKind::Map)
      return check_evidence(formula, path);
  } catch (const Rejection& rejection) {
    if (rejection.advice != Advice::GiveQratAsMap) throw;
  }
  return winner_by({.map = path}, formula);
}

MoveJudgement judge_move(const Formula& formula, Input& log, bool rejects_weak_move, LratProof lrat) {
  OwnSolver solver;
  MoveJudgement judgement{MoveJudgement::Kind::Illegal};
  const auto validate_rest = [&](const Formula& rest, const Candidate& candidate) {
    StringSink proof;
    Certified certified = solver.validate(candidate, lrat == LratProof::Keep ? &proof : nullptr);
    judgement.rest = rest;
    judgement.refutation = {certified.verdict.winner_of(rest), certified.circuit, std::move(proof.text)};
    return certified;
  };
  try {
    MoveCheck check(solver.reporter(), formula, log);
    if (!check.has_move()) return {};
    judgement = {.kind = MoveJudgement::Kind::Loses, .move = check.move()};
    const Candidate whole = check.complete(
        {[&](const Formula& rest) { return solver.solve(rest); }, validate_rest}, {rejects_weak_move});
    check.compare_claim(solver.validate(whole, nullptr).verdict);
    return {MoveJudgement::Kind::Wins};
  } catch (const Rejection& rejection) {
    if (rejection.breach.rule != Rule::Move) throw std::logic_error(rejection.what());
    judgement.message = rejection.what();
    return judgement;
  }
}

}  // namespace qwitness::audit
