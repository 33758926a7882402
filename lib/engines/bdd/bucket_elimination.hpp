#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "engines/bdd/bdd_program.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"

namespace qwitness {

/// Quantifier elimination with BDDs, from the innermost quantifier level outward (Dechter 1999; for QBF, Pan
/// and Vardi 2004). It writes a `BddProgram`, and runs it.
///
/// Each conjunct of the matrix becomes a BDD over the quantified variables, into which its gates are
/// composed. The *bucket* of a variable is the conjuncts that read it. For an existential variable they are
/// conjoined, and the variable is quantified in the result, together with those of its quantifier level that
/// no other conjunct reads. A universal quantifier distributes over the conjuncts, so each is taken alone.
/// Within a quantifier level, the variables go from the top of the BDD order down.
///
/// Some of the innermost variables are quantified before that, within the gates (miniscoping.hpp).
///
/// Invariant: the formula is true just if the conjuncts are, under what is left of the prefix.
class BucketElimination {
 public:
  struct Options {
    std::vector<Var> order;
    std::size_t nodes_before_sifting = SIZE_MAX;
    /// The quantifier levels before this one are left.
    QuantifierLevel first_level = 1;
    /// Whether a universal variable leaves both cofactors of a conjunct, as in expansion, and not their
    /// conjunction, which may be as large as their product.
    bool expands = false;
  };
  /// The instructions that have eliminated the bucket of one variable. They end where those of the next one
  /// begin.
  struct Bucket {
    Var var;
    std::uint32_t first_instruction;
  };

  /// Work is added to `ticks`. That and the formula must outlive this.
  BucketElimination(const CircuitQbf& qbf, Options options, std::uint64_t& ticks);

  /// Does a little: some steps of an operation, or what is linear in one gate, one BDD or one bucket.
  void work();
  /// All variables from `first_level` on are gone, or a conjunct is false.
  bool is_done() const { return is_done_; }
  /// The conjuncts count too, each on its own: expansion may leave a great many that share their nodes.
  bool is_over_budget() const {
    return program_.is_over_budget() || conjunct_nodes_ > BddProgram::node_budget;
  }
  /// Once it is done: the conjuncts that are not true. If one is false, then just that one.
  std::vector<BddTerm> remainder() const;

  /// The nodes of the graph that have their BDDs, or are about to, and those that are still to get them.
  std::size_t composed_nodes() const { return composed_nodes_; }
  std::size_t nodes_to_compose() const { return cone_.size() - composed_nodes_; }

  std::uint64_t bytes() const;

  BddProgram& program() { return program_; }
  const BddProgram& program() const { return program_; }
  /// The conjuncts of the matrix, as `Conjuncts` finds them.
  Signals matrix_conjuncts() const { return matrix_conjuncts_; }
  /// For a signal that those read. The term of a gate is the last of a chain of `And` instructions, one for
  /// each operand after the first. If the gate is the scope of some variables, it is the `Exists` just after
  /// those.
  BddTerm term_of(Signal signal) const { return terms_[signal.node()] ^ signal.negative(); }
  /// In the order of elimination.
  const std::vector<Bucket>& buckets() const { return buckets_; }

 private:
  struct Conjunct {
    BddTerm term;
    std::size_t node_count;
    /// Freed once the conjunct has gone into a bucket.
    std::vector<Var> support = {};
    bool is_left = true;
  };

  void compose(Signal signal);
  /// As many of the variables as one instruction may quantify, from the top of the order down.
  std::vector<Var> topmost(std::vector<Var> variables);
  BddTerm conjoin(const std::vector<BddTerm>& terms);
  void add_conjunct(BddTerm term);
  std::optional<Var> next_variable();
  void eliminate(Var var);

  const CircuitQbf& qbf_;
  std::uint64_t& ticks_;
  QuantifierLevel first_level_;
  bool expands_;
  BddProgram program_;
  std::vector<Signal> matrix_conjuncts_;
  /// The nodes that those read, in topological order.
  std::vector<Signal> cone_;
  std::size_t composed_nodes_ = 0;
  FlatLists<Var> scopes_;
  NodeMap<BddTerm> terms_;

  /// The terms that become conjuncts once the program has their results.
  std::deque<BddTerm> new_conjuncts_;
  std::size_t added_matrix_conjuncts_ = 0;
  std::vector<Conjunct> conjuncts_;
  /// Positions in `conjuncts_`, in rising order. Those that are no longer left stay here.
  VarMap<std::vector<std::uint32_t>> readers_;
  /// In all those lists together.
  std::size_t reader_entries_ = 0;
  /// How many readers of each variable are left.
  VarMap<std::uint32_t> reader_counts_;
  std::optional<BddTerm> false_conjunct_;
  /// The sum over the conjuncts that are left.
  std::size_t conjunct_nodes_ = 0;

  /// The quantifier level at hand, and its variables that are left. The next one is last, by the order that
  /// so many rounds of sifting have left.
  QuantifierLevel level_;
  std::vector<Var> to_eliminate_;
  std::optional<std::size_t> sorted_after_;
  std::vector<Bucket> buckets_;
  bool is_done_ = false;
};

}  // namespace qwitness
