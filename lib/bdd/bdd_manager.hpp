#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bdd/bdd.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// Reduced ordered BDDs in one fixed variable order (Bryant 1986), with a unique table, a computed table and
/// complement edges (Brace, Rudell and Bryant 1990). A node is never freed: `Sifter` makes a new manager, in
/// a new order, of the BDDs that are still wanted.
///
/// No packaged library would do. BuDDy and Sylvan keep their nodes in global variables, while our callers may
/// solve on several threads at once, and CUDD is not among Debian 12's packages. Besides, the portfolio needs
/// operations that count their work alike in every run, and can be suspended.
///
/// Invariant: no two nodes have the same function, and no low edge is a complement edge. A node comes after
/// its children.
class BddManager {
 public:
  /// `order` has the variables from the top down. Work is added to `ticks`, which must outlive this.
  BddManager(std::vector<Var> order, std::uint64_t& ticks);

  const std::vector<Var>& order() const { return order_; }
  BddPosition position(Var var) const { return positions_[var]; }
  /// That of the top variable.
  BddPosition position(Bdd bdd) const { return nodes_[bdd.node()].position; }
  /// The cofactor by a variable that is not below the top one.
  Bdd branch(Bdd bdd, BddPosition position, bool value) const {
    const Entry& entry = nodes_[bdd.node()];
    return entry.position != position ? bdd : (value ? entry.high : entry.low) ^ bdd.is_complemented();
  }
  Bdd low_branch(Bdd bdd, BddPosition position) const { return branch(bdd, position, /*value=*/false); }
  Bdd high_branch(Bdd bdd, BddPosition position) const { return branch(bdd, position, /*value=*/true); }
  std::size_t node_count() const { return nodes_.size(); }
  std::uint64_t bytes() const;

  /// The function "if the variable at the position then `high` else `low`". Both must lie below the position.
  Bdd create_node(BddPosition position, Bdd low, Bdd high);
  Bdd literal(Lit literal) {
    return create_node(position(literal.var()), false_bdd, true_bdd) ^ literal.negative();
  }
  /// The conjunction of the variables.
  Bdd cube(std::vector<Var> variables);

  enum class Operation : std::uint32_t {
    And,
    /// Universal quantification, whose dual is the existential one. The second operand is a `cube`.
    ForAll,
    /// A function that equals the first operand wherever the second, the *care set*, is true. It reads no
    /// further variable, and mostly has fewer nodes (Coudert and Madre 1990). With a literal, that is the
    /// cofactor.
    Restrict,
  };
  struct Call {
    Operation operation = Operation::And;
    Bdd first;
    Bdd second;

    bool operator==(const Call&) const = default;
  };

  /// Drops the call that is under way, if there is one.
  void begin(const Call& call);
  /// Goes on with the call for at most so many steps, each of which makes at most one node. Gives its result
  /// once there is one.
  std::optional<Bdd> proceed(std::uint64_t steps);
  Bdd apply(const Call& call) {
    begin(call);
    return proceed(UINT64_MAX).value();
  }
  Bdd cofactor(Bdd bdd, Lit assumed) { return apply({Operation::Restrict, bdd, literal(assumed)}); }

  /// The nodes that the roots reach, but for the constant, in no particular order.
  std::vector<BddNode> nodes_of(std::span<const Bdd> roots);

 private:
  struct Entry {
    BddPosition position;
    Bdd low;
    Bdd high;
    /// In the chain of one bucket of the unique table. The constant ends a chain.
    BddNode next;
  };
  struct Computed {
    Call call;
    Bdd result;
  };
  /// A call that waits for the result of another.
  struct Frame {
    /// At a quantified variable, the results of the two branches are conjoined, and elsewhere they are the
    /// children of a node. `Care` is the care set without a variable that the first operand lacks. `Result`
    /// is that of the frame itself.
    enum class Awaits : std::uint8_t { Low, High, Care, Result };

    Call call;
    BddPosition position;
    bool is_quantified;
    Awaits awaits = Awaits::Low;
    Bdd low = {};
  };

  /// The result, if a terminal case or the computed table gives it. May turn the call into an equivalent one.
  std::optional<Bdd> look_up(Call& call);
  /// Pushes a frame for the call, and gives the first call that it awaits.
  Call suspend(const Call& call);
  Call branch(const Frame& frame, bool value) const;
  /// Gives the frame the result that it awaits. Returns whether it is done, and `result` is then its own.
  /// Otherwise `next` is the call that it awaits now.
  bool resume(Frame& frame, Bdd& result, Call& next);
  Computed& computed(const Call& call);
  BddNode& bucket(BddPosition position, Bdd low, Bdd high);
  void grow_tables();

  std::vector<Var> order_;
  VarMap<BddPosition> positions_;
  std::uint64_t* ticks_;
  std::uint64_t ticks_per_step_;
  KeyedVector<BddNode, Entry> nodes_;
  /// The sizes of both tables are powers of two. A computed result is lost when another takes its slot.
  std::vector<BddNode> buckets_;
  std::vector<Computed> computed_;
  /// The call under way: the calls that wait, and the one that they wait for.
  std::vector<Frame> frames_;
  Call awaited_;
  /// Scratch space of `nodes_of`, and all false between its calls.
  std::vector<bool> is_reached_;
};

}  // namespace qwitness
