#include "definitions/gate_detection.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "definitions/gate_patterns.hpp"
#include "proof/dependency/occurrences.hpp"

namespace qwitness {
namespace {

/// The gates that could define each existential variable, without regard to cycles.
std::vector<GateMatch> find_gate_candidates(const Formula& formula, const Occurrences& occurrences) {
  // All ITE gates of a variable are listed, and their number is quadratic in its ternary clauses.
  constexpr std::size_t most_ternary_clauses = 24;
  const Prefix& prefix = formula.prefix;
  GateMatcher matcher(/*most_gates=*/SIZE_MAX, most_ternary_clauses);
  std::vector<GateMatch> candidates;
  for (const Var var : prefix.variables()) {
    stopping_point();
    if (prefix.player(var) != Player::Exists) continue;
    matcher.start(
        var, /*variable_count=*/prefix.size(),
        /*may_read=*/[&](Lit input) { return prefix.block_of(input.var()) <= prefix.block_of(var); });
    for (const Lit output : {Lit(var), ~Lit(var)}) {
      for (const std::uint32_t k : occurrences[output]) matcher.add_clause(output, k, formula.matrix[k]);
    }
    for (GateMatch& match : matcher.gates()) {
      // An XOR is matched in both orders of its inputs, and one is enough.
      if (match.gate.kind != Gate::Kind::Xor || std::ranges::is_sorted(match.gate.inputs))
        candidates.push_back(std::move(match));
    }
    for (const Lit output : {Lit(var), ~Lit(var)}) {
      if (std::optional<GateMatch> match = matcher.one_sided_gate(output))
        candidates.push_back(std::move(*match));
    }
  }
  return candidates;
}

/// Picks candidates in topological order, so that no cycle can arise. A candidate is *ready* when all its
/// inputs are known.
class GatePicker {
 public:
  explicit GatePicker(const Formula& formula)
      : formula_(formula),
        occurrences_(formula.matrix, formula.prefix.size()),
        candidates_(find_gate_candidates(formula, occurrences_)),
        is_known_(formula.prefix.size()),
        is_implied_(formula.matrix.size()),
        next_fresh_(goal_variables(formula, Player::Exists)) {
    readers_ = FlatLists<std::size_t>::grouped(formula.prefix.size(), [&](auto emit) {
      for (std::size_t i = 0; i < candidates_.size(); ++i) {
        for (const Lit input : candidates_[i].gate.inputs) emit(index(input.var()), i);
      }
    });
  }

  DetectedGates pick() && {
    // The evidence that a variable is the output of a gate. An XOR, an equivalence or a *one-sided* gate, of
    // which the CNF encodes only one direction, is weak evidence, since the inputs of real gates match those
    // patterns too.
    enum class Evidence : std::uint8_t { None, Weak, Strong };
    VarMap<Evidence> evidence(formula_.prefix.size());
    for (const GateMatch& candidate : candidates_) {
      const bool is_strong = !candidate.is_one_sided && candidate.gate.kind != Gate::Kind::Xor &&
                             candidate.gate.inputs.size() > 1;
      Evidence& best = evidence[candidate.gate.output.var()];
      best = std::max(best, is_strong ? Evidence::Strong : Evidence::Weak);
      const std::size_t position = unknown_inputs_.size();
      if (candidate.gate.inputs.empty()) make_ready(position);
      unknown_inputs_.push_back(candidate.gate.inputs.size());
    }
    // The first pass over a block makes inputs of all variables without a candidate. It picks no gate yet,
    // since a one-sided one could get ahead of a full one that only waits for another of these inputs. In the
    // later passes, when no candidate is ready, the first variable with the least evidence becomes an input.
    for (const Block& block : formula_.prefix.blocks()) {
      for (const Evidence at_most : {Evidence::None, Evidence::Weak, Evidence::Strong}) {
        for (const Var var : block.variables) {
          if (at_most != Evidence::None) define_ready();
          if (evidence[var] <= at_most) make_known(var);
        }
      }
    }
    return std::move(result_);
  }

 private:
  void make_ready(std::size_t candidate) {
    (candidates_[candidate].is_one_sided ? ready_one_sided_ : ready_full_).push_back(candidate);
  }

  void make_known(Var var) {
    if (std::exchange(is_known_[var], 1) != 0) return;
    for (const std::size_t reader : readers_[index(var)]) {
      if (--unknown_inputs_[reader] == 0) make_ready(reader);
    }
  }

  /// Full gates go first, since a one-sided one could take an input of theirs for its output.
  void define_ready() {
    while (!ready_full_.empty() || !ready_one_sided_.empty()) {
      std::vector<std::size_t>& ready = ready_full_.empty() ? ready_one_sided_ : ready_full_;
      const GateMatch& candidate = candidates_[ready.back()];
      ready.pop_back();
      const Lit output = candidate.gate.output;
      if (is_known_[output.var()] != 0) continue;
      if (candidate.is_one_sided) {
        define_one_sided(candidate);
      } else {
        result_.definitions.push_back(candidate.gate);
        for (const std::uint32_t k : candidate.clauses) note_implied({.clause = k});
      }
      // An AND without inputs is true, and so satisfies every clause with its output.
      if (candidate.gate.inputs.empty()) {
        for (const std::uint32_t k : occurrences_[output])
          note_implied({.clause = k, .head = output, .by_head_alone = true});
      }
      make_known(output.var());
    }
  }

  void note_implied(const DetectedGates::ImpliedClause& implied) {
    if (!is_implied_[implied.clause]) result_.implied.push_back(implied);
    is_implied_[implied.clause] = true;
  }

  /// For the clauses (-o, R1) ... (-o, Rn) it defines o = R1 & ... & Rn. Each Ri of several literals gets an
  /// OR gate with a fresh variable, unless n = 1: then that gate defines o itself.
  ///
  /// That is sound since these are all the clauses with -o. The gate satisfies them, and in a model of the
  /// matrix it can only turn o from false to true, which falsifies no other clause.
  void define_one_sided(const GateMatch& candidate) {
    const Lit head = ~candidate.gate.output;
    Gate gate{Gate::Kind::And, candidate.gate.output, {}};
    for (const std::uint32_t k : candidate.clauses) {
      // There are no OR gates, so fresh = Ri is written as -fresh = the AND of the negated literals of Ri.
      Gate rest_is_false{Gate::Kind::And, ~Lit(var_at(next_fresh_)), {}};
      for (const Lit literal : formula_.matrix[k]) {
        if (literal != head) rest_is_false.inputs.push_back(~literal);
      }
      Lit rest;
      if (candidate.clauses.size() == 1) {
        // The OR gate o = R1, written as an AND whose output is the head -o.
        gate = {Gate::Kind::And, head, rest_is_false.inputs};
      } else if (rest_is_false.inputs.size() == 1) {
        gate.inputs.push_back(~rest_is_false.inputs.front());
      } else {
        rest = gate.inputs.emplace_back(var_at(next_fresh_++));
        result_.definitions.push_back(std::move(rest_is_false));
      }
      note_implied({k, head, rest});
    }
    std::ranges::sort(gate.inputs);
    gate.inputs.erase(std::unique(gate.inputs.begin(), gate.inputs.end()), gate.inputs.end());
    result_.definitions.push_back(std::move(gate));
  }

  const Formula& formula_;
  Occurrences occurrences_;
  std::vector<GateMatch> candidates_;
  /// For each variable, the candidates that have it as an input.
  FlatLists<std::size_t> readers_;
  /// For each candidate, how many of its inputs are not known yet.
  std::vector<std::size_t> unknown_inputs_;
  std::vector<std::size_t> ready_full_;
  std::vector<std::size_t> ready_one_sided_;
  VarMap<std::uint8_t> is_known_;
  /// By position in the matrix.
  std::vector<bool> is_implied_;
  std::size_t next_fresh_;
  DetectedGates result_;
};

}  // namespace

DetectedGates detect_gates(const Formula& formula) {
  return GatePicker(formula).pick();
}

}  // namespace qwitness
