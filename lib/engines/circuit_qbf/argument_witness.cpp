#include "engines/circuit_qbf/argument_witness.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/circuit_qbf/argument.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/gate_trees.hpp"
#include "engines/circuit_qbf/move_list.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// An argument, trimmed, with its circuit.
class RealisedArgument {
 public:
  RealisedArgument(std::shared_ptr<const Board> board, Argument argument, Witness& witness)
      : board_(std::move(board)),
        argument_(std::move(argument)),
        trees_(board_->graph(), witness.strategy.aig.input_count()),
        last_uses_(argument_.size()),
        functions_(argument_.moves().size()),
        lists_(board_->last_level() + 1) {
    trim(witness);
    build_functions(witness.strategy);
    build_helpers(witness.strategy.aig);
  }

  void write(LemmaWriter& writer) const;

 private:
  class Scribe;
  static constexpr std::uint32_t unused = 0;
  static constexpr std::uint32_t to_the_end = UINT32_MAX;

  void trim(Witness& witness) {
    const Formula& formula = board_->formula();
    std::vector<std::uint8_t> is_cited(count_goal_clauses(formula, witness.strategy.winner));
    last_uses_.back() = to_the_end;
    for (auto lemma = static_cast<std::uint32_t>(argument_.size()); lemma-- > 0;) {
      if (last_uses_[lemma] == unused) continue;
      for (const Hint& hint : argument_.hints(lemma)) {
        if (hint.kind == Hint::Kind::Lemma && last_uses_[hint.position] == unused)
          last_uses_[hint.position] = lemma;
        if (hint.kind == Hint::Kind::Goal) is_cited[hint.position] = 1;
        if (hint.kind == Hint::Kind::Move) functions_[hint.position].emplace();
      }
    }
    if (witness.strategy.winner == Player::Exists || formula.form != Formula::Form::Cnf) return;
    witness.cited_goals.emplace();
    for (std::uint32_t k = 0; k < is_cited.size(); ++k) {
      if (is_cited[k] != 0) witness.cited_goals->push_back(k);
    }
  }

  /// From the outside in, since a gate reads the functions of the winner's earlier variables.
  void build_functions(Strategy& strategy) {
    const Prefix& prefix = board_->formula().prefix;
    for (const Var var : prefix.variables()) {
      if (strategy.has_function(var)) trees_.replace_input(input_of(Lit(var)), always_false);
    }
    const auto moves = FlatLists<std::uint32_t>::grouped(lists_.size(), [&](auto emit) {
      for (std::uint32_t move = 0; move < functions_.size(); ++move) {
        if (functions_[move]) emit(argument_.entries()[argument_.moves()[move].entry].level, move);
      }
    });
    for (Level level = 1; level < lists_.size(); ++level) {
      if (!moves[level].empty()) build_list(level, moves[level], strategy.aig);
    }
    std::ranges::sort(listed_entries_);
    for (const Var var : prefix.variables()) {
      if (strategy.has_function(var))
        strategy.signals[var] = trees_.build(board_->signal(Lit(var)), strategy.aig);
    }
  }

  void build_list(Level level, std::span<const std::uint32_t> moves, Aig& aig) {
    std::vector<Signal> conditions;
    std::map<Signal, std::vector<MoveList::Choice>> choices;
    for (const std::uint32_t position : moves) {
      const Argument::Move& move = argument_.moves()[position];
      if (conditions.empty() || listed_entries_.back() != move.entry) {
        listed_entries_.push_back(move.entry);
        conditions.push_back(trees_.build(argument_.entries()[move.entry].condition, aig));
        // The list cites the lemma of an entry for as long as later ones follow.
        last_uses_[argument_.entries()[move.entry].lemma] = to_the_end;
      }
      choices[move.variable].push_back(
          {static_cast<std::uint32_t>(conditions.size() - 1), trees_.build(move.value, aig)});
    }
    MoveList& list = lists_[level].emplace(aig, conditions);
    std::map<Signal, MoveList::Function> functions;
    for (const auto& [variable, own] : choices) {
      functions[variable] = list.add_function(aig, own);
      trees_.replace_input(variable, list.signal(functions[variable]));
    }
    for (const std::uint32_t position : moves)
      functions_[position] = functions[argument_.moves()[position].variable];
  }

  void build_helpers(Aig& aig) {
    for (std::size_t lemma = 0; lemma < argument_.size(); ++lemma) {
      if (last_uses_[lemma] == unused) continue;
      for (const Signal signal : argument_.clause(lemma)) trees_.build(signal, aig);
      for (const Hint& hint : argument_.hints(lemma)) {
        if (hint.is_on_gate()) trees_.build(Signal(Node{hint.position}), aig);
      }
    }
    aig.forget_hashes();
  }

  std::shared_ptr<const Board> board_;
  Argument argument_;
  GateTrees trees_;
  /// For each lemma, the last one that cites it. The first lemma cites none, so 0 is free to mean unused.
  std::vector<std::uint32_t> last_uses_;
  /// For each move that is cited, its variable's function in the list of its level.
  std::vector<std::optional<MoveList::Function>> functions_;
  std::vector<std::optional<MoveList>> lists_;
  /// Those with a move that is cited.
  std::vector<std::uint32_t> listed_entries_;
};

class RealisedArgument::Scribe {
 public:
  Scribe(const RealisedArgument& source, LemmaWriter& writer)
      : source_(source),
        argument_(source.argument_),
        writer_(writer),
        goal_(goal_clauses(*writer.strategy().formula, writer.strategy().winner)),
        gates_(source.trees_, writer),
        lists_(source.lists_.size()),
        ids_(argument_.size()) {
    for (std::size_t level = 0; level < lists_.size(); ++level) {
      if (source.lists_[level]) lists_[level].emplace(*source.lists_[level], writer);
    }
  }

  void write_all() {
    auto open = source_.listed_entries_.begin();
    for (std::size_t lemma = 0; lemma < argument_.size(); ++lemma) {
      if (source_.last_uses_[lemma] == unused) continue;
      write(lemma);
      if (open != source_.listed_entries_.end() && argument_.entries()[*open].lemma == lemma)
        list_of(*open++).close_entry(ids_[lemma]);
    }
  }

 private:
  MoveList::Prover& list_of(std::uint32_t entry) { return *lists_[argument_.entries()[entry].level]; }

  void write(std::size_t lemma) {
    const std::span<const Hint> hints = argument_.hints(lemma);
    moves_.clear();
    for (const Hint& hint : hints) {
      if (hint.is_on_gate()) gates_.prepare(hint);
      if (hint.kind == Hint::Kind::Move)
        moves_.push_back(
            list_of(argument_.moves()[hint.position].entry).prepare(*source_.functions_[hint.position]));
    }
    next_move_ = 0;
    for (const Signal signal : argument_.clause(lemma)) writer_.claim(source_.trees_(signal));
    for (const Hint& hint : hints) offer(hint);
    ids_[lemma] = writer_.conclude();
    for (const Hint& hint : hints) {
      if (hint.kind == Hint::Kind::Lemma && source_.last_uses_[hint.position] == lemma)
        writer_.forget(std::exchange(ids_[hint.position], ClauseId::None));
    }
  }

  void offer(const Hint& hint) {
    if (hint.is_on_gate()) return gates_.offer(hint);
    if (hint.kind == Hint::Kind::Lemma) {
      writer_.offer(ids_[hint.position], argument_.clause(hint.position), std::cref(source_.trees_));
    } else if (hint.kind == Hint::Kind::Move) {
      for (const Fact& fact : moves_[next_move_++]) writer_.offer(fact);
    } else {
      const Literals clause = goal_[hint.position];
      writer_.offer_goal(hint.position, clause);
      for (const Lit literal : clause) writer_.offer_link(literal.var());
    }
  }

  const RealisedArgument& source_;
  const Argument& argument_;
  LemmaWriter& writer_;
  Clauses goal_;
  GateTrees::Prover gates_;
  std::vector<std::optional<MoveList::Prover>> lists_;
  std::vector<ClauseId> ids_;
  std::vector<std::array<Fact, 3>> moves_;
  std::size_t next_move_ = 0;
};

void RealisedArgument::write(LemmaWriter& writer) const {
  Scribe(*this, writer).write_all();
}

}  // namespace

Witness witness_of_argument(std::shared_ptr<const Board> board, Player winner, Argument argument) {
  Witness witness{Strategy(board->formula(), winner)};
  auto realised = std::make_shared<const RealisedArgument>(std::move(board), std::move(argument), witness);
  witness.lemmas = [realised](LemmaWriter& writer) { realised->write(writer); };
  return witness;
}

}  // namespace qwitness
