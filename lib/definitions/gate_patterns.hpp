#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "core/gate.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// A gate, and the ids of the clauses that encode it.
struct GateMatch {
  Gate gate;
  std::vector<std::uint32_t> clauses;
  /// See `GateMatcher::one_sided_gate`.
  bool is_one_sided = false;
};

/// Syntactic gate extraction: finds the Tseitin clauses of a gate among the clauses of one variable. With o
/// for either literal of the variable, the patterns are
///
///     o = a1 & ... & an     (-o, a1) ... (-o, an) (o, -a1, ..., -an)
///     o = c ? t : e         (o, -c, -t) (-o, -c, t) (o, c, -e) (-o, c, e)
///
/// An OR is an AND for the negated output, an equivalence is an AND of one input, and a unit clause is an AND
/// of none. An XOR is an ITE with t = -e.
///
/// The caller hands over the clauses, so the matcher serves a fixed matrix and the preprocessor's changing
/// one alike. It does not look for cycles among the gates of several variables; `detect_gates` does.
class GateMatcher {
 public:
  /// For one variable, it gives at most `most_gates` gates, and looks for an ITE only among the first
  /// `most_ternary_clauses` clauses of three literals of each polarity.
  GateMatcher(std::size_t most_gates, std::size_t most_ternary_clauses)
      : most_gates_(most_gates), most_ternary_clauses_(most_ternary_clauses) {}

  /// Forgets all clauses, and turns to this variable. `may_read` tells which literals may be inputs.
  void start(Var var, std::size_t variable_count, std::function<bool(Lit)> may_read);
  /// `output` is the clause's literal of the variable. The literals must stay in place until the next start.
  void add_clause(Lit output, std::uint32_t id, Literals literals) {
    clauses_[output.negative() ? 1 : 0].push_back({id, literals});
  }

  /// The AND gates of the variable, each with its binary clauses first. If there is none, its ITE and XOR
  /// gates, each with a positive literal for its first input. An XOR comes twice, with either input first.
  std::vector<GateMatch> gates();

  /// A Plaisted-Greenbaum encoding may have only the direction o -> f of a gate. If (-o, R1) ... (-o, Rn) are
  /// all clauses with -o, then setting o = R1 & ... & Rn satisfies them, and makes o true as often as they
  /// allow. The match has those clauses, and for inputs the literals of all Ri.
  std::optional<GateMatch> one_sided_gate(Lit output);

  /// The size of the last search for an ITE, which alone is not linear in the variable's clauses.
  std::size_t compared_pairs() const { return compared_pairs_; }

 private:
  static constexpr std::uint32_t no_clause = UINT32_MAX;

  struct Clause {
    std::uint32_t id;
    Literals literals;
  };
  /// A clause (output, first, second).
  struct Ternary {
    Lit first;
    Lit second;
    std::uint32_t id;
  };

  const std::vector<Clause>& clauses_with(Lit output) const { return clauses_[output.negative() ? 1 : 0]; }
  /// Makes `binary_with_` tell of the clauses (-output, a).
  void mark_implied(Lit output);
  void find_and_gates(Lit output, std::vector<GateMatch>& found);
  /// Each clause comes twice, once for either order of its other two literals.
  std::vector<Ternary> ternaries_with(Lit output) const;
  void find_ite_gates(std::vector<GateMatch>& found);

  std::size_t most_gates_;
  std::size_t most_ternary_clauses_;
  Var var_{};
  std::function<bool(Lit)> may_read_;
  /// The clauses with the positive literal, and those with the negative one.
  std::array<std::vector<Clause>, 2> clauses_;
  /// For each literal a in `implied_`, the id of a clause (-output, a). For all others, `no_clause`.
  LitMap<std::uint32_t> binary_with_;
  std::vector<Lit> implied_;
  std::size_t compared_pairs_ = 0;
};

}  // namespace qwitness
