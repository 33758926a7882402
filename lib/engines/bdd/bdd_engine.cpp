#include "engines/bdd/bdd_engine.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "bdd/bdd.hpp"
#include "bdd/bdd_manager.hpp"
#include "circuit/wide_aig.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "definitions/definitions.hpp"
#include "engines/bdd/bdd_lemmas.hpp"
#include "engines/bdd/bdd_program.hpp"
#include "engines/bdd/bucket_elimination.hpp"
#include "engines/bdd/decision_graph.hpp"
#include "engines/bdd/elimination_proof.hpp"
#include "engines/bdd/minimax.hpp"
#include "engines/bdd/minimax_proof.hpp"
#include "engines/bdd/static_order.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "engines/circuit_qbf/reduction_witness.hpp"
#include "engines/engine.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {
namespace {

/// The innermost existential level is eliminated before a search, since it mostly holds no moves but their
/// consequences. So is a small universal level before it, which is an index over those: a game that is
/// encoded for one symbolic square of the board falls into a conjunct for each square.
QuantifierLevel first_level_to_eliminate(const CircuitQbf& qbf) {
  constexpr std::size_t most_expanded_variables = 10;
  QuantifierLevel first = qbf.last_level() + (qbf.player(qbf.last_level()) == Player::Exists ? 0 : 1);
  if (first > 2 && qbf.variables(first - 1).size() <= most_expanded_variables) --first;
  return first;
}

}  // namespace

BddEngine::BddEngine(const Formula& formula, Method method, EngineOptions options,
                     std::size_t nodes_before_sifting)
    : formula_(formula),
      method_(method),
      options_(std::move(options)),
      nodes_before_sifting_(nodes_before_sifting) {}

BddEngine::~BddEngine() = default;

Engine::Standing BddEngine::run_until(std::uint64_t ticks) {
  if (!qbf_ && ticks < CircuitQbf::ticks_to_set_up(formula_)) return Standing::Open;
  if (!qbf_) set_up();
  while (!winner_ && !must_give_up() && ticks_ < ticks) work();
  if (winner_) return Standing::Answered;
  return must_give_up() ? Standing::GivenUp : Standing::Open;
}

void BddEngine::set_up() {
  qbf_ = std::make_unique<CircuitQbf>(formula_, definitions_of(formula_, ticks_));
  ticks_ += CircuitQbf::ticks_to_set_up(formula_);
  BucketElimination::Options options;
  if (method_ == Method::Elimination) {
    options = {.order = order_by_structure(*qbf_, ticks_), .nodes_before_sifting = nodes_before_sifting_};
  } else {
    const QuantifierLevel first_level = first_level_to_eliminate(*qbf_);
    options = {
        .order = order_by_prefix(*qbf_, first_level, ticks_), .first_level = first_level, .expands = true};
  }
  elimination_ = std::make_unique<BucketElimination>(*qbf_, std::move(options), ticks_);
  set_up_ticks_ = ticks_;
}

void BddEngine::work() {
  stopping_point();
  if (search_) {
    search_->work();
  } else if (!elimination_->is_done()) {
    elimination_->work();
  } else {
    end_elimination();
  }
  if (search_) winner_ = search_->winner();
  conflicts_ = elimination_->program().progress() + (search_ ? search_->conflicts() : 0);
}

void BddEngine::end_elimination() {
  BddProgram& program = elimination_->program();
  std::vector<Bdd> remainder;
  for (const BddTerm term : elimination_->remainder()) remainder.push_back(program[term]);
  if (remainder.empty() || remainder.front() == false_bdd) {
    winner_ = remainder.empty() ? Player::Exists : Player::Forall;
    return;
  }
  search_ = std::make_unique<Minimax>(*qbf_, program.manager().order(),
                                      DecisionGraph(program.manager(), remainder), ticks_);
}

bool BddEngine::must_give_up() const {
  return is_at_conflict_limit(conflicts_, options_.conflict_limit) || elimination_->is_over_budget() ||
         (search_ && search_->is_over_budget());
}

/// BDDs mostly either stay small or explode, and that shows while the gates are composed. Then the promise is
/// the share of the remaining gates that as much work again would get through. Few formulas come as far as
/// the search, and for those it is mostly the best engine by far.
double BddEngine::judge_promise() {
  constexpr double of_search = 6;
  constexpr double least = 1.0 / 16;
  constexpr std::uint64_t ticks_to_judge_by = 10 * ticks_per_slice;
  if (search_) return of_search;
  if (!elimination_ || elimination_->nodes_to_compose() == 0) return 1;
  const std::uint64_t ticks = ticks_ - set_up_ticks_;
  if (ticks < ticks_to_judge_by) return 1;
  const double pace = gates_per_tick_.update(ticks, elimination_->composed_nodes(), ticks);
  return std::clamp(pace * static_cast<double>(ticks) / static_cast<double>(elimination_->nodes_to_compose()),
                    least, 1.0);
}

std::uint64_t BddEngine::bytes() const {
  if (!elimination_) return 0;
  return qbf_->graph().bytes() + elimination_->bytes() + (search_ ? search_->bytes() : 0);
}

std::optional<EngineResult> BddEngine::take_result() {
  if (!winner_) return std::nullopt;
  ReductionProof proof(qbf_->graph(), options_.spill);
  {
    BddLemmas bdds(elimination_->program().manager(), qbf_->graph(), proof.lemmas);
    Hints conflict;
    if (search_) {
      conflict = {prove_minimax(*qbf_, *elimination_, *search_, bdds, proof)};
    } else if (winner_ == Player::Exists) {
      conflict = prove_remainder_false(*qbf_, *elimination_, bdds, proof);
    } else {
      conflict = prove_remainder_true(*qbf_, *elimination_, bdds, proof);
    }
    proof.lemmas.conclusions = {proof.lemmas.add({}, conflict)};
  }
  search_.reset();
  elimination_.reset();
  return extract_witness(*qbf_, *winner_, std::move(proof));
}

}  // namespace qwitness
