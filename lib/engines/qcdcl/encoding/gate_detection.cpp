#include "engines/qcdcl/encoding/gate_detection.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "proof/dependency/occurrences.hpp"

namespace qwitness {
namespace {

struct GateCandidate {
  /// For a one-sided candidate the inputs are all other literals of its clauses.
  Gate gate;
  std::vector<std::uint32_t> clauses;
  bool one_sided = false;
};

/// Finds what could define each variable, without regard to cycles.
class GateCandidateFinder {
 public:
  GateCandidateFinder(const Formula& formula, const Occurrences& occurrences)
      : prefix_(formula.prefix),
        matrix_(formula.matrix),
        occurrences_(occurrences),
        binary_with_(2 * prefix_.size(), none) {}

  std::vector<GateCandidate> find() && {
    for (const Var var : prefix_.variables()) {
      stopping_point();
      if (prefix_.player(var) != Player::Exists) continue;
      const std::size_t before = found_.size();
      for (const Lit output : {Lit(var), ~Lit(var)}) find_conjunctions(output);
      if (found_.size() == before) find_choices(Lit(var));
      for (const Lit output : {Lit(var), ~Lit(var)}) find_one_sided(output);
    }
    return std::move(found_);
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;
  /// These bounds keep the search linear.
  static constexpr std::size_t most_per_literal = 8;
  static constexpr std::size_t most_ternary_clauses = 24;
  static constexpr std::size_t most_one_sided_literals = 4096;

  void add(GateCandidate candidate) {
    const auto is_later = [&](Lit input) {
      return prefix_.block_of(input.var()) > prefix_.block_of(candidate.gate.output.var());
    };
    if (std::ranges::none_of(candidate.gate.inputs, is_later)) found_.push_back(std::move(candidate));
  }

  /// The other literal of a binary clause that has `literal`.
  Lit other_in(std::uint32_t clause, Lit literal) const {
    return matrix_[clause][matrix_[clause][0] == literal ? 1 : 0];
  }

  /// Notes the binary clause for each literal that the output implies.
  void mark_implied(Lit output) {
    for (const std::uint32_t k : occurrences_[~output]) {
      if (matrix_[k].size() == 2) binary_with_[other_in(k, ~output)] = k;
    }
  }

  void unmark_implied(Lit output) {
    for (const std::uint32_t k : occurrences_[~output]) {
      if (matrix_[k].size() == 2) binary_with_[other_in(k, ~output)] = none;
    }
  }

  /// The pattern is (output, -a, -b, ...) with (-output, a), (-output, b), ...
  void find_conjunctions(Lit output) {
    mark_implied(output);
    const std::size_t enough = found_.size() + most_per_literal;
    for (const std::uint32_t k : occurrences_[output]) {
      const auto is_input = [&](Lit literal) { return literal == output || binary_with_[~literal] != none; };
      if (found_.size() >= enough || !std::ranges::all_of(matrix_[k], is_input)) continue;
      GateCandidate candidate{{Gate::Kind::And, output, {}}, {k}};
      for (const Lit literal : matrix_[k]) {
        if (literal == output) continue;
        candidate.gate.inputs.push_back(~literal);
        candidate.clauses.push_back(binary_with_[~literal]);
      }
      add(std::move(candidate));
    }
    unmark_implied(output);
  }

  struct Ternary {
    Lit a;
    Lit b;
    std::uint32_t clause;
  };

  /// Each ternary clause with the literal, in both orders of its other two.
  std::vector<Ternary> ternaries(Lit literal) const {
    std::vector<Ternary> result;
    for (const std::uint32_t k : occurrences_[literal]) {
      const Literals clause = matrix_[k];
      if (clause.size() != 3 || result.size() >= 2 * most_ternary_clauses) continue;
      const Lit a = clause[clause[0] == literal ? 2 : 0];
      const Lit b = clause[clause[1] == literal ? 2 : 1];
      result.insert(result.end(), {{a, b, k}, {b, a, k}});
    }
    return result;
  }

  void find_choices(Lit output) {
    // A branch says: unless `a`, the output equals `b`.
    std::vector<std::pair<Ternary, std::uint32_t>> branches;
    const std::vector<Ternary> positive = ternaries(output);
    for (const Ternary& one : ternaries(~output)) {
      const auto other =
          std::ranges::find_if(positive, [&](const Ternary& t) { return t.a == one.a && t.b == ~one.b; });
      if (other != positive.end()) branches.emplace_back(one, other->clause);
    }
    for (const auto& [high, high_twin] : branches) {
      for (const auto& [low, low_twin] : branches) {
        if (!high.a.negative() || low.a != ~high.a || low.b == high.b) continue;
        const bool is_xor = low.b == ~high.b;
        if (is_xor && low.b < low.a) continue;
        add({is_xor ? Gate{Gate::Kind::Xor, output, {low.a, low.b}}
                    : Gate{Gate::Kind::Ite, output, {low.a, high.b, low.b}},
             {high.clause, high_twin, low.clause, low_twin}});
      }
    }
  }

  void find_one_sided(Lit output) {
    GateCandidate candidate{.gate = {Gate::Kind::And, output, {}}, .clauses = {}, .one_sided = true};
    bool usable = true;
    mark_implied(output);
    for (const std::uint32_t k : occurrences_[~output]) {
      const Literals clause = matrix_[k];
      usable = clause.size() > 1 && candidate.gate.inputs.size() + clause.size() <= most_one_sided_literals;
      if (!usable) break;
      candidate.clauses.push_back(k);
      std::ranges::remove_copy(clause, std::back_inserter(candidate.gate.inputs), ~output);
      // A gate may not read a variable in both signs.
      usable = clause.size() > 2 || binary_with_[~candidate.gate.inputs.back()] == none;
      if (!usable) break;
    }
    unmark_implied(output);
    if (usable) add(std::move(candidate));
  }

  const Prefix& prefix_;
  const Clauses& matrix_;
  const Occurrences& occurrences_;
  LitMap<std::uint32_t> binary_with_;
  std::vector<GateCandidate> found_;
};

/// Picks candidates from the inputs upwards, so that no cycle can arise.
class GatePicker {
 public:
  GatePicker(const Formula& formula, const Occurrences& occurrences, std::vector<GateCandidate> candidates)
      : formula_(formula),
        occurrences_(occurrences),
        candidates_(std::move(candidates)),
        readers_(FlatLists<std::size_t>::grouped(formula.prefix.size(),
                                                 [&](auto emit) {
                                                   for (std::size_t i = 0; i < candidates_.size(); ++i) {
                                                     for (const Lit input : candidates_[i].gate.inputs)
                                                       emit(index(input.var()), i);
                                                   }
                                                 })),
        known_(formula.prefix.size()),
        is_settled_(formula.matrix.size()),
        next_fresh_(goal_variables(formula, Player::Exists)) {}

  DetectedGates pick() && {
    enum class Promise : std::uint8_t { None, Weak, Strong };
    VarMap<Promise> promise(formula_.prefix.size());
    for (const GateCandidate& candidate : candidates_) {
      const bool strong =
          !candidate.one_sided && candidate.gate.kind != Gate::Kind::Xor && candidate.gate.inputs.size() > 1;
      Promise& best = promise[candidate.gate.output.var()];
      best = std::max(best, strong ? Promise::Strong : Promise::Weak);
      if (candidate.gate.inputs.empty()) make_ready(unknown_inputs_.size());
      unknown_inputs_.push_back(candidate.gate.inputs.size());
    }
    // Where nothing is ready, the first variable that is least likely a gate becomes an input.
    for (const Block& block : formula_.prefix.blocks()) {
      for (const Promise at_most : {Promise::None, Promise::Weak, Promise::Strong}) {
        for (const Var var : block.variables) {
          if (at_most != Promise::None) define_ready();
          if (promise[var] <= at_most) make_known(var);
        }
      }
    }
    return std::move(result_);
  }

 private:
  void make_ready(std::size_t candidate) {
    std::vector<std::size_t>& ready = candidates_[candidate].one_sided ? ready_one_sided_ : ready_full_;
    ready.push_back(candidate);
  }

  void make_known(Var var) {
    if (known_[var] != 0) return;
    known_[var] = 1;
    for (const std::size_t reader : readers_[index(var)]) {
      if (--unknown_inputs_[reader] == 0) make_ready(reader);
    }
  }

  void define_ready() {
    while (!ready_full_.empty() || !ready_one_sided_.empty()) {
      std::vector<std::size_t>& ready = ready_full_.empty() ? ready_one_sided_ : ready_full_;
      const GateCandidate& candidate = candidates_[ready.back()];
      ready.pop_back();
      const Lit output = candidate.gate.output;
      if (known_[output.var()] != 0) continue;
      if (candidate.one_sided) {
        define_one_sided(candidate);
      } else {
        define_fully(candidate);
      }
      if (candidate.gate.inputs.empty()) {
        for (const std::uint32_t k : occurrences_[output])
          settle({.clause = k, .head = output, .by_head_alone = true});
      }
      make_known(output.var());
    }
  }

  void settle(const DetectedGates::Settled& settled) {
    if (!is_settled_[settled.clause]) result_.settled.push_back(settled);
    is_settled_[settled.clause] = true;
  }

  void define_fully(const GateCandidate& candidate) {
    result_.definitions.push_back(candidate.gate);
    for (const std::uint32_t k : candidate.clauses) settle({.clause = k});
  }

  /// The output is the conjunction of the rests of its clauses. A rest of several literals gets a fresh
  /// variable, unless there is only one clause.
  void define_one_sided(const GateCandidate& candidate) {
    const Lit head = ~candidate.gate.output;
    Gate gate{Gate::Kind::And, candidate.gate.output, {}};
    for (const std::uint32_t k : candidate.clauses) {
      Gate rest_is_false{Gate::Kind::And, ~Lit(var_at(next_fresh_)), {}};
      for (const Lit literal : formula_.matrix[k]) {
        if (literal != head) rest_is_false.inputs.push_back(~literal);
      }
      if (candidate.clauses.size() == 1) {
        gate = {Gate::Kind::And, head, rest_is_false.inputs};
        settle({k, head});
      } else if (rest_is_false.inputs.size() == 1) {
        gate.inputs.push_back(~rest_is_false.inputs.front());
        settle({k, head});
      } else {
        gate.inputs.emplace_back(var_at(next_fresh_++));
        settle({k, head, gate.inputs.back()});
        result_.definitions.push_back(std::move(rest_is_false));
      }
    }
    std::ranges::sort(gate.inputs);
    gate.inputs.erase(std::unique(gate.inputs.begin(), gate.inputs.end()), gate.inputs.end());
    result_.definitions.push_back(std::move(gate));
  }

  const Formula& formula_;
  const Occurrences& occurrences_;
  std::vector<GateCandidate> candidates_;
  FlatLists<std::size_t> readers_;
  std::vector<std::size_t> unknown_inputs_;
  /// The candidates whose inputs are all known. The full ones go first.
  std::vector<std::size_t> ready_full_;
  std::vector<std::size_t> ready_one_sided_;
  VarMap<std::uint8_t> known_;
  std::vector<bool> is_settled_;
  std::size_t next_fresh_;
  DetectedGates result_;
};

}  // namespace

DetectedGates detect_gates(const Formula& formula) {
  const Occurrences occurrences(formula.matrix, formula.prefix.size());
  return GatePicker(formula, occurrences, GateCandidateFinder(formula, occurrences).find()).pick();
}

}  // namespace qwitness
