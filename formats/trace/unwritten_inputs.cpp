#include "formats/trace/unwritten_inputs.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {
namespace {

/// The clauses of the matrix as miniQU holds them.
struct LoadedClauses {
  Clauses literals;
  /// For each clause, the earlier ones that are units and have shortened it.
  FlatLists<std::size_t> units;
};

LoadedClauses load_clauses(const Game& game) {
  constexpr std::size_t no_unit = SIZE_MAX;
  const Clauses& matrix = game.formula().matrix;
  LitMap<std::size_t> unit_of(2 * game.size(), no_unit);
  LoadedClauses loaded;
  std::vector<Lit> clause;
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    clause.clear();
    for (const Lit literal : matrix[k]) {
      if (unit_of[~literal] == no_unit) {
        clause.push_back(literal);
      } else {
        loaded.units.push(unit_of[~literal]);
      }
    }
    const std::uint32_t last = game.last_opponent_depth(clause);
    std::erase_if(clause, [&](Lit literal) { return game.depth(literal.var()) > last; });
    if (clause.size() == 1 && unit_of[clause.front()] == no_unit) unit_of[clause.front()] = k;
    loaded.literals.add(clause);
    loaded.units.close();
  }
  return loaded;
}

/// The place in the file of each clause of the matrix, counted from 1. Tautologies take a place too.
std::vector<StepId> ids_of_clauses(const Formula& formula) {
  std::vector<StepId> ids;
  for (std::size_t position = 0; position < formula.clauses_in_file(); ++position) {
    if (!std::ranges::binary_search(formula.tautologies, position)) ids.push_back(StepId{position + 1});
  }
  return ids;
}

/// The literals of the steps for the input clauses, followed by those of the trace's own steps.
class JoinedLiterals final : public LiteralStore {
 public:
  JoinedLiterals(Clauses inputs, std::shared_ptr<const LiteralStore> written, std::string trace_name)
      : inputs_(std::move(inputs)), written_(std::move(written)), trace_name_(std::move(trace_name)) {}

  std::unique_ptr<LiteralCursor> open() const override { return std::make_unique<Cursor>(*this); }

  std::string place(StepIndex step) const override {
    if (index(step) < inputs_.size()) return trace_name_;
    return written_->place(static_cast<StepIndex>(index(step) - inputs_.size()));
  }

 private:
  class Cursor final : public LiteralCursor {
   public:
    explicit Cursor(const JoinedLiterals& store) : inputs_(store.inputs_), written_(store.written_->open()) {}
    Literals next() override { return next_ < inputs_.size() ? inputs_[next_++] : written_->next(); }

   private:
    const Clauses& inputs_;
    std::unique_ptr<LiteralCursor> written_;
    std::size_t next_ = 0;
  };

  Clauses inputs_;
  std::shared_ptr<const LiteralStore> written_;
  std::string trace_name_;
};

/// Builds the graph anew, with the steps for the input clauses first.
class InputSplicer {
 public:
  InputSplicer(const Proof& proof, std::size_t count, const std::string& trace_name)
      : proof_(proof),
        trace_name_(trace_name),
        loaded_(load_clauses(proof.game)),
        clause_ids_(ids_of_clauses(proof.game.formula())),
        step_of_clause_(clause_ids_.size()) {
    for (std::size_t step = 0; step < count; ++step) cited_.push_back(clause_with(proof.dag.ids.at(step)));
  }

  Proof run() && {
    const std::vector<bool> needed = needed_clauses();
    for (std::size_t k = 0; k < needed.size(); ++k) {
      if (needed[k]) add_input(k);
    }
    const std::size_t added = dag_.size() - cited_.size();
    for (std::size_t step = cited_.size(); step < proof_.dag.size(); ++step) {
      for (const StepIndex premise : proof_.dag.antecedents[step]) {
        dag_.antecedents.push(index(premise) < cited_.size()
                                  ? step_of_clause_[cited_[index(premise)]]
                                  : static_cast<StepIndex>(index(premise) + added));
      }
      close_step(proof_.dag.ids.at(step));
    }
    dag_.untrimmed_steps = proof_.dag.untrimmed_steps + added;
    return {proof_.game, proof_.style, std::move(dag_),
            std::make_shared<JoinedLiterals>(std::move(inputs_), proof_.literals, trace_name_)};
  }

 private:
  std::size_t clause_with(StepId id) const {
    const auto found = std::ranges::lower_bound(clause_ids_, id);
    if (found == clause_ids_.end() || *found != id)
      throw Rejection({Rule::Axiom, index(id)},
                      "{}: clause {} of the formula is cited, but it is a tautology", trace_name_, index(id));
    return static_cast<std::size_t>(found - clause_ids_.begin());
  }

  /// The cited clauses, and the units that have shortened a needed one.
  std::vector<bool> needed_clauses() const {
    std::vector<bool> needed(clause_ids_.size());
    for (const std::size_t k : cited_) needed[k] = true;
    for (std::size_t k = needed.size(); k-- > 0;) {
      if (!needed[k]) continue;
      for (const std::size_t unit : loaded_.units[k]) needed[unit] = true;
    }
    return needed;
  }

  /// Adds the steps that derive clause k as miniQU has loaded it.
  void add_input(std::size_t k) {
    if (!loaded_.units[k].empty()) {
      inputs_.add(proof_.game.formula().matrix[k]);
      dag_.antecedents.push(close_step(clause_ids_[k]));
      for (const std::size_t unit : loaded_.units[k]) dag_.antecedents.push(step_of_clause_[unit]);
    }
    inputs_.add(loaded_.literals[k]);
    step_of_clause_[k] = close_step(clause_ids_[k]);
  }

  StepIndex close_step(StepId id) {
    dag_.ids.push_back(id);
    dag_.antecedents.close();
    return static_cast<StepIndex>(dag_.size() - 1);
  }

  const Proof& proof_;
  const std::string& trace_name_;
  LoadedClauses loaded_;
  std::vector<StepId> clause_ids_;
  /// The clause that each of the first steps of the old graph stands for.
  std::vector<std::size_t> cited_;
  std::vector<StepIndex> step_of_clause_;
  ProofDag dag_;
  Clauses inputs_;
};

}  // namespace

Proof with_unwritten_inputs(Proof proof, std::size_t count, const std::string& trace_name) {
  if (count == 0) return proof;
  return InputSplicer(proof, count, trace_name).run();
}

}  // namespace qwitness
