// Stands between the tools and their untrusted stages. QWITNESS_SABOTAGE names the way in which one goes
// wrong.

#include <cstdlib>
#include <span>
#include <string_view>

#include "check/checked_proof.hpp"
#include "circuit/aig.hpp"
#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/bytes.hpp"
#include "proof/game.hpp"
#include "proof/proof.hpp"
#include "rup/linear_proof.hpp"
#include "rup/searched_proof.hpp"
#include "solver/portfolio.hpp"
#include "strategy/decision_lists.hpp"
#include "strategy/polarity.hpp"
#include "strategy/strategy.hpp"
#include "validate/encoding.hpp"

namespace qwitness::sabotage {

// Each stage as it really is, and what the tools call in its place.
#define QWITNESS_STAGE(function, symbol)                    \
  decltype(function) real_##function asm("__real_" symbol); \
  decltype(function) broken_##function asm("__wrap_" symbol)
// The symbols must stay in one piece, since CMakeLists.txt looks for them.
// clang-format off
QWITNESS_STAGE(solve,
    "_ZN8qwitness5solveERKNS_7FormulaERKNS_12SolveOptionsE");
QWITNESS_STAGE(extract_decision_lists,
    "_ZN8qwitness22extract_decision_listsERKNS_12CheckedProofE");
QWITNESS_STAGE(extract_by_polarity,
    "_ZN8qwitness19extract_by_polarityERKNS_12CheckedProofE");
QWITNESS_STAGE(write_linear_proof,
    "_ZN8qwitness18write_linear_proofERKNS_12CheckedProofERKNS_13DecisionListsERKNS_6LayoutERNS_9LemmaSinkE");
QWITNESS_STAGE(write_searched_proof,
    "_ZN8qwitness20write_searched_proofERKNS_3CnfERNS_9LemmaSinkE");
QWITNESS_STAGE(write_circuit,
    "_ZN8qwitness13write_circuitERKNS_7NetlistENS_13CircuitFormatERNS_8ByteSinkE");
// clang-format on

namespace {

bool is_asked(std::string_view way) {
  const char* asked = std::getenv("QWITNESS_SABOTAGE");
  return asked != nullptr && way == asked;
}

void spoil(Strategy& strategy, const Prefix& prefix) {
  for (const Var var : prefix.variables()) {
    if (prefix.player(var) != strategy.winner) continue;
    if (is_asked("extractor-negates")) strategy.signals[var] = ~strategy.signals[var];
    if (is_asked("extractor-looks-ahead")) strategy.signals[var] = Aig::input(strategy.aig.input_count() - 1);
  }
}

/// Passes on only the empty clause of a right proof, without hints, or else only the other lemmas.
class SpoiledEnd final : public LemmaSink {
 public:
  explicit SpoiledEnd(LemmaSink& sink) : sink_(sink) {}

  void add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) override {
    if (!lemma.empty() && is_asked("lemmas-stop-early")) sink_.add(id, lemma, hints);
    if (lemma.empty() && is_asked("lemmas-jump-to-the-end")) sink_.add(id, lemma, {});
  }
  void remove(std::span<const ClauseId> /*ids*/) override {}
  void finish() override {}

 private:
  LemmaSink& sink_;
};

bool spoils_the_end() {
  return is_asked("lemmas-stop-early") || is_asked("lemmas-jump-to-the-end");
}

}  // namespace

SolveResult broken_solve(const Formula& formula, const SolveOptions& options) {
  if (is_asked("solver-takes-another-formula")) {
    // This proof is right in every step, but shows that a formula with the empty clause is false.
    static Formula other = formula;
    other.matrix.close();
    return real_solve(other, options);
  }
  SolveResult result = real_solve(formula, options);
  if (is_asked("solver-names-the-loser")) {
    result.winner = opponent_of(*result.winner);
    result.proof->game = Game(formula, *result.winner);
  }
  if (is_asked("solver-stops-early")) {
    ProofDag first_step;
    first_step.ids.push_back(result.proof->dag.ids.front());
    first_step.antecedents.close();
    result.proof->dag = first_step;
  }
  return result;
}

DecisionLists broken_extract_decision_lists(const CheckedProof& proof) {
  DecisionLists lists = real_extract_decision_lists(proof);
  spoil(lists.strategy, proof.game().formula().prefix);
  return lists;
}

Strategy broken_extract_by_polarity(const CheckedProof& proof) {
  Strategy strategy = real_extract_by_polarity(proof);
  spoil(strategy, proof.game().formula().prefix);
  return strategy;
}

void broken_write_linear_proof(const CheckedProof& proof, const DecisionLists& lists, const Layout& layout,
                               LemmaSink& sink) {
  if (is_asked("lemmas-do-nothing")) return;
  SpoiledEnd spoiled(sink);
  real_write_linear_proof(proof, lists, layout, spoils_the_end() ? spoiled : sink);
}

bool broken_write_searched_proof(const Cnf& cnf, LemmaSink& sink) {
  if (is_asked("lemmas-do-nothing")) return true;
  SpoiledEnd spoiled(sink);
  return real_write_searched_proof(cnf, spoils_the_end() ? spoiled : sink);
}

void broken_write_circuit(const Netlist& netlist, CircuitFormat format, ByteSink& sink) {
  if (is_asked("writer-does-nothing")) return;
  Netlist written = netlist;
  if (is_asked("writer-negates-an-output")) written.outputs.back().signal = ~written.outputs.back().signal;
  if (is_asked("writer-negates-an-operand")) written.gates.front().left = ~written.gates.front().left;
  if (is_asked("writer-swaps-symbols"))
    std::swap(written.inputs.front().symbol, written.inputs.back().symbol);
  if (is_asked("writer-drops-an-output")) written.outputs.pop_back();
  real_write_circuit(written, format, sink);
}

}  // namespace qwitness::sabotage
