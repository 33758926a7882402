#include "pipeline/questioning.hpp"

#include <chrono>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/first_move.hpp"
#include "circuit/netlist.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/file.hpp"
#include "formats/moves.hpp"
#include "moves/questions.hpp"
#include "pipeline/answer.hpp"
#include "pipeline/evidence_folder.hpp"
#include "pipeline/move_finder.hpp"
#include "pipeline/optimised_validation.hpp"
#include "pipeline/question_request.hpp"
#include "pipeline/report/muted_reporter.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/report/resources.hpp"
#include "pipeline/request.hpp"
#include "pipeline/solving.hpp"
#include "pipeline/validation_stage.hpp"
#include "validate/moves/exclusion.hpp"
#include "validate/moves/move_judge.hpp"
#include "witness/recording.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

class Questioning {
 public:
  Questioning(Reporter& reporter, const Request& request, const Formula& formula, ValidationStage& validation,
              const Receivers& receivers)
      : reporter_(reporter),
        request_(request),
        formula_(formula),
        validation_(validation),
        receivers_(receivers),
        judge_(formula, question_for(formula, request.question)) {}

  Answer run() && {
    report_question();
    MoveFinder finder(has_one_query() ? reporter_ : silent_, request_, formula_, question_);
    const Submit submit = [this](const Candidate& candidate) { take(candidate); };
    kind_ == Question::Kind::BestMove ? optimise_move(finder, judge_, submit)
                                      : list_moves(finder, judge_, submit);
    if (unoptimised_) optimise_principal();
    Answer answer{judge_.verdict(), std::move(principal_).value()};
    if (judge_.values().empty() && !question_.assumptions.empty()) make_conditional(answer);
    if (kind_ == Question::Kind::AllMoves) {
      answer.moves = judge_.values();
      answer.is_complete = judge_.is_closed();
    }
    if (principal_proof_) {
      StoreSource proof(*principal_proof_, 0);
      copy_bytes(proof, *receivers_.lrat);
    }
    report_end(finder);
    return answer;
  }

 private:
  bool has_one_query() const { return kind_ == Question::Kind::Winner; }

  void report_question() {
    if (request_.question.assume) {
      reporter_.record("assumptions", move_names(formula_, question_.assumptions));
      reporter_.say("assumed   " + moves_text(formula_, question_.assumptions));
    }
    if (kind_ == Question::Kind::AllMoves) {
      reporter_.record("moves", ReportRows());
      reporter_.record("complete", /*value=*/false);
    }
    if (kind_ == Question::Kind::BestMove) reporter_.record("optimal", /*value=*/false);
  }

  /// The *principal* circuit is the one that the call returns, and that the report describes.
  void take(const Candidate& candidate) {
    const bool has_move = candidate.witness.strategy.winner == mover_of(formula_);
    const bool is_principal = !principal_ || (has_move && kind_ == Question::Kind::BestMove);
    ValidationStage::Details details{.stem = EvidenceFolder::rest};
    if (has_move) {
      const std::size_t number = kind_ == Question::Kind::AllMoves ? judge_.values().size() + 1 : 1;
      details.stem = EvidenceFolder::move + std::to_string(number);
    } else if (judge_.excluded().size() > 0) {
      details.rest = &judge_.rest();
    }
    // A better move may yet come, so the proof waits in a file of its own.
    if (is_principal && receivers_.lrat != nullptr) details.lrat = (principal_proof_ = nameless_file()).get();
    Reporter& reporter = has_one_query() ? reporter_ : is_principal ? recording_ : silent_;
    const Instant start = std::chrono::steady_clock::now();
    const bool is_optimised = is_principal && request_.optimisation.is_asked();
    // Optimising waits until the question is answered, so that it cannot take the time of a later query.
    Certified certified = is_optimised && has_one_query()
                              ? optimise_and_validate(reporter, request_, validation_, candidate, details)
                              : validation_.run(reporter, candidate, details);
    if (is_optimised && !has_one_query())
      unoptimised_ = {self_contained(candidate), details, seconds_since(start)};
    if (has_move) {
      judge_.add_move(certified.verdict, certified.circuit);
      report_move(certified);
    } else {
      judge_.close(certified.verdict);
    }
    if (is_principal) principal_ = std::move(certified);
  }

  /// A candidate may refer to what its query has left, and the next query frees that.
  static Candidate self_contained(const Candidate& candidate) {
    const Witness& witness = candidate.witness;
    if (!witness.lemmas) return candidate;
    return {witness_of(witness.strategy, record_lemmas(witness).value()), candidate.origin,
            candidate.lifting};
  }

  void optimise_principal() {
    auto& [candidate, details, seconds] = *unoptimised_;
    const std::shared_ptr<File> proof = details.lrat != nullptr ? nameless_file() : nullptr;
    details.lrat = proof.get();
    std::optional<Certified> better =
        optimise_validated(recording_, request_, validation_, {candidate, *principal_, seconds}, details);
    if (!better) return;
    principal_ = std::move(better);
    principal_proof_ = proof;
  }

  void report_move(const Certified& certified) {
    if (has_one_query()) return;
    std::vector<Lit> move = judge_.values().back();
    if (kind_ == Question::Kind::AllMoves) {
      reporter_.add_row("moves", move_names(formula_, move));
    } else {
      move = first_move(formula_.prefix, certified.winner, certified.circuit);
      reporter_.record("first_move", move_names(formula_, move));
    }
    if (receivers_.on_move) receivers_.on_move(move);
  }

  /// The circuit is for the rest, whose added variables come last in the prefix, and so among the outputs.
  /// They mean nothing to the user and are dropped, unless an LRAT proof is wanted, which speaks of them.
  void make_conditional(Answer& answer) {
    answer.conditions = question_.assumptions;
    Netlist& circuit = answer.certified.circuit;
    if (receivers_.lrat == nullptr) circuit.outputs.resize(formula_.prefix.size() - circuit.inputs.size());
    circuit.comment =
        formatted("{} functions, which win under the assumptions {}\n",
                  strategy_name(answer.certified.winner), moves_text(formula_, answer.conditions));
  }

  void report_end(const MoveFinder& finder) {
    report_solver(reporter_, request_.solver, finder.statistics());
    reporter_.record("validation/polynomial", !validation_.has_searched());
    if (has_one_query()) return;
    reporter_.record("queries/total", finder.queries());
    reporter_.record("queries/incremental", finder.incremental_answers());
    reporter_.say_in_detail(
        formatted("queries   {}, of which {} incremental", finder.queries(), finder.incremental_answers()));
    if (kind_ == Question::Kind::AllMoves) {
      reporter_.record("complete", judge_.is_closed());
      reporter_.say(formatted("moves     {}, and {}", judge_.values().size(),
                              judge_.is_closed() ? "no other wins" : "there may be more"));
    } else if (!judge_.values().empty()) {
      reporter_.record("optimal", /*value=*/true);
      reporter_.say(formatted("{:9} {}, and no better move wins",
                              request_.question.least ? "least" : "greatest",
                              moves_text(formula_, judge_.values().back())));
    }
  }

  Reporter& reporter_;
  MutedReporter recording_{reporter_, MutedReporter::Fields::Recorded};
  MutedReporter silent_{reporter_, MutedReporter::Fields::Dropped};
  const Request& request_;
  const Formula& formula_;
  ValidationStage& validation_;
  const Receivers& receivers_;
  MoveJudge judge_;
  const Question& question_ = judge_.question();
  Question::Kind kind_ = question_.kind;
  std::optional<Certified> principal_;
  std::shared_ptr<File> principal_proof_;
  struct Unoptimised {
    Candidate candidate;
    ValidationStage::Details details;
    double seconds_to_validate;
  };
  std::optional<Unoptimised> unoptimised_;
};

}  // namespace

Answer answer_question(Reporter& reporter, const Request& request, const Formula& formula,
                       ValidationStage& validation, const Receivers& receivers) {
  return Questioning(reporter, request, formula, validation, receivers).run();
}

}  // namespace qwitness
