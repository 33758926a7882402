// Stands between the tools and their untrusted stages. QWITNESS_SABOTAGE names the way in which one goes
// wrong.

#include <cstdlib>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <variant>

#include "certify/certify.hpp"
#include "circuit/aig.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/cnf.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "engines/circuit_qbf/reduction_witness.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/bytes.hpp"
#include "moves/questions.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/preprocess.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dag/chain_log.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"
#include "validate/moves/exclusion.hpp"
#include "validate/moves/move_judge.hpp"
#include "witness/optimise/dont_cares/dont_cares.hpp"
#include "witness/optimise/equivalence_check.hpp"
#include "witness/optimise/network/work_budget.hpp"
#include "witness/optimise/optimise.hpp"
#include "witness/searched_proof.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/decision_lists.hpp"
#include "witness/strategy/polarity/full_restriction.hpp"
#include "witness/strategy/polarity/polarity_circuit.hpp"
#include "witness/witness.hpp"

namespace qwitness::sabotage {

// Declares `real_FUNCTION`, the stage as it is, and `broken_FUNCTION`, which the tools call in its place and
// which is defined below. wrap_stages.py finds the stage's symbol through the pointer, and links the three.
//
// If the signature of a stage changes, change that of `broken_FUNCTION` to match; until then the build fails.
// The linker cannot redirect a call within one object file, so a stage must be called from another component.
// test_sabotage.py fails for a sabotage that has no effect.
#define QWITNESS_STAGE(function)                                      \
  [[gnu::used]] const auto address_of_##function = &(function);       \
  decltype(function) real_##function asm("qwitness_real_" #function); \
  decltype(function) broken_##function asm("qwitness_broken_" #function)

QWITNESS_STAGE(core_of);
QWITNESS_STAGE(extract_decision_lists);
QWITNESS_STAGE(extract_by_polarity);
QWITNESS_STAGE(extract_by_full_restriction);
QWITNESS_STAGE(write_lemmas);
QWITNESS_STAGE(write_searched_proof);
QWITNESS_STAGE(write_circuit);
QWITNESS_STAGE(preprocess);
QWITNESS_STAGE(extract_witness);
QWITNESS_STAGE(list_moves);
QWITNESS_STAGE(optimise_move);
QWITNESS_STAGE(optimise);
QWITNESS_STAGE(exploit_dont_cares);
QWITNESS_STAGE(adopt_if_equivalent);

namespace {

bool is_asked(std::string_view way) {
  const char* asked = std::getenv("QWITNESS_SABOTAGE");
  return asked != nullptr && way == asked;
}

void spoil(Strategy& strategy) {
  const Prefix& prefix = strategy.formula->prefix;
  Signal last_input;
  for (const Var var : prefix.variables()) {
    if (!strategy.has_function(var)) last_input = strategy.signals[var];
  }
  for (const Var var : prefix.variables()) {
    if (!strategy.has_function(var)) continue;
    if (is_asked("extractor-negates")) strategy.signals[var] = ~strategy.signals[var];
    if (is_asked("extractor-looks-ahead")) strategy.signals[var] = last_input;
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

/// Stands between a search for moves and its oracle.
class CheatingOracle final : public MoveOracle {
 public:
  CheatingOracle(MoveOracle& oracle, const Formula& formula) : oracle_(oracle), formula_(formula) {}

  /// May exclude the first winning move without telling of it, and so refute a rest that is too small.
  Candidate solve_without(const Cubes& excluded, const std::function<const Formula&()>& rest) override {
    if (!is_asked("enumerator-drops-a-move")) return oracle_.solve_without(excluded, rest);
    if (more_.size() == 0) {
      const Candidate dropped = oracle_.solve_without(excluded, rest);
      for (const Var var : outermost_block(formula_))
        more_.push(Lit(var, dropped.witness.strategy.signals[var] == always_false));
      more_.close();
    }
    while (more_.size() <= excluded.size()) more_.add(excluded[more_.size() - 1]);
    smaller_rest_ = without_cubes(formula_, more_);
    return oracle_.solve_without(more_, [&]() -> const Formula& { return smaller_rest_; });
  }

  std::optional<Candidate> find_move_within(Literals cube) override {
    return is_asked("optimiser-finds-no-better") ? std::nullopt : oracle_.find_move_within(cube);
  }

 private:
  MoveOracle& oracle_;
  const Formula& formula_;
  Cubes more_;
  Formula smaller_rest_;
};

/// Runs a search with its oracle sabotaged, or else ends it after its first move.
void search_badly(decltype(list_moves)* search, MoveOracle& oracle, MoveJudge& judge, const Submit& submit) {
  CheatingOracle cheat(oracle, judge.formula());
  if (!is_asked("search-stops-early")) return search(cheat, judge, submit);
  submit(oracle.solve_without(judge.excluded(), [&]() -> const Formula& { return judge.rest(); }));
}

}  // namespace

std::optional<Witness> broken_optimise(const Witness& witness, OptimiserScript script, WorkBudget& budget) {
  std::optional<Witness> result = real_optimise(witness, script, budget);
  const bool negates = is_asked("circuit-optimiser-negates");
  if (!negates && !is_asked("circuit-optimiser-drops-all-gates")) return result;
  if (!result) result = witness;
  for (const Var var : result->strategy.winner_variables())
    result->strategy.signals[var] = negates ? ~result->strategy.signals[var] : always_false;
  return result;
}

std::optional<Witness> broken_exploit_dont_cares(const Strategy& strategy, WorkBudget& budget) {
  if (!is_asked("no-value-matters")) return real_exploit_dont_cares(strategy, budget);
  Witness result = prove_anew(strategy, budget).value();
  for (const Var var : strategy.winner_variables()) result.strategy.signals[var] = always_false;
  return result;
}

std::variant<Witness, Mismatch> broken_adopt_if_equivalent(const Witness& witness, const Strategy& other,
                                                           WorkBudget& budget) {
  if (!is_asked("any-circuit-is-equivalent")) return real_adopt_if_equivalent(witness, other, budget);
  Witness result = witness;
  for (const Var var : other.winner_variables()) result.strategy.signals[var] = always_false;
  return result;
}

void broken_list_moves(MoveOracle& oracle, MoveJudge& judge, const Submit& submit) {
  search_badly(real_list_moves, oracle, judge, submit);
}

void broken_optimise_move(MoveOracle& oracle, MoveJudge& judge, const Submit& submit) {
  search_badly(real_optimise_move, oracle, judge, submit);
}

/// Every proof of the solver passes through here, whether it becomes a witness or not.
Proof broken_core_of(ChainLog&& log, Game game, StepId root) {
  const Formula& formula = game.formula();
  if (is_asked("solver-takes-another-formula")) {
    // This proof is right in every step, but shows that a formula with the empty clause is false.
    static Formula other = formula;
    other.matrix.close();
    const StepId empty_clause = log.add({}, {});
    return real_core_of(std::move(log), Game(other, Player::Forall), empty_clause);
  }
  Proof proof = real_core_of(std::move(log), std::move(game), root);
  if (is_asked("solver-names-the-loser")) proof.game = Game(formula, opponent_of(proof.game.winner()));
  if (is_asked("solver-stops-early")) {
    ProofDag first_step;
    first_step.ids.push_back(proof.dag.ids.front());
    first_step.antecedents.close();
    proof.dag = first_step;
  }
  return proof;
}

Preprocessed broken_preprocess(const Formula& formula, const PreprocessOptions& options) {
  Map map(formula);
  if (is_asked("preprocessor-says-false")) map.add({MapRule::AddImplied}, {}, {});
  if (is_asked("preprocessor-says-true")) {
    for (const ClauseRef clause : map.refs()) map.drop({MapRule::DropImplied, clause}, {});
  }
  return map.steps().empty() ? real_preprocess(formula, options) : Preprocessed{std::move(map), {}, 0};
}

Witness broken_extract_witness(const CircuitQbf& qbf, Player winner, ReductionProof proof,
                               Literals preferred) {
  Witness witness = real_extract_witness(qbf, winner, std::move(proof), preferred);
  spoil(witness.strategy);
  return witness;
}

DecisionLists broken_extract_decision_lists(const CheckedProof& proof, Strategy& strategy) {
  DecisionLists lists = real_extract_decision_lists(proof, strategy);
  spoil(strategy);
  return lists;
}

PolarityCircuit broken_extract_by_polarity(const CheckedProof& proof, Strategy& strategy) {
  PolarityCircuit circuit = real_extract_by_polarity(proof, strategy);
  spoil(strategy);
  return circuit;
}

Strategy broken_extract_by_full_restriction(const CheckedProof& proof) {
  Strategy strategy = real_extract_by_full_restriction(proof);
  spoil(strategy);
  return strategy;
}

void broken_write_lemmas(const Witness& witness, NodeMap<Signal> places, const Cnf& cnf, LemmaSink& sink) {
  if (is_asked("lemmas-do-nothing")) return;
  SpoiledEnd spoiled(sink);
  real_write_lemmas(witness, std::move(places), cnf, spoils_the_end() ? spoiled : sink);
}

bool broken_write_searched_proof(const Cnf& cnf, LemmaSink& sink) {
  if (is_asked("lemmas-do-nothing")) return true;
  SpoiledEnd spoiled(sink);
  return real_write_searched_proof(cnf, spoils_the_end() ? spoiled : sink);
}

void broken_write_circuit(const Netlist& netlist, CircuitFormat format, ByteSink& sink, NameStyle style) {
  if (is_asked("writer-does-nothing")) return;
  Netlist written = netlist;
  if (is_asked("writer-negates-an-output")) written.outputs.back().signal = ~written.outputs.back().signal;
  if (is_asked("writer-negates-an-operand")) written.gates.front().left = ~written.gates.front().left;
  if (is_asked("writer-swaps-symbols"))
    std::swap(written.inputs.front().symbol, written.inputs.back().symbol);
  if (is_asked("writer-drops-an-output")) written.outputs.pop_back();
  real_write_circuit(written, format, sink, style);
}

}  // namespace qwitness::sabotage
