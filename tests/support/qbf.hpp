#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "circuit/netlist.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {

using Numbers = std::vector<int>;

/// A small formula as a file states it, with naive algorithms that owe nothing to the library.
struct Qbf {
  struct Quantified {
    int variable;
    bool universal;
  };
  std::vector<Quantified> prefix;
  std::vector<Numbers> clauses;

  std::string text() const;
  std::string prefix_text() const;
  int largest_variable() const;
  /// The prefix after the free variables.
  std::vector<Quantified> closed_prefix() const;
  /// The clauses that are no tautologies.
  std::vector<Numbers> matrix() const;

  /// Bit v of the assignment is the value of variable v.
  bool is_satisfied_by(std::uint64_t assignment) const;
  bool is_true() const;
};

struct QbfShape {
  int least_variables = 2;
  int most_variables = 9;
  int least_blocks = 1;
  /// Adds free and unused variables, tautologies, repeated literals and empty clauses.
  bool oddities = true;
  /// Adds the clauses of gates, in full or one-sided.
  bool gates = false;
};

Qbf random_qbf(Random& random, const QbfShape& shape = {});

/// QCIR with gates over five variables, and a `|` between lines. The output may be a variable itself.
std::string random_circuit_formula(Random& random, int most_gates = 7);

/// Plays the circuit against every assignment of the opponent, and checks that no output changes with a later
/// input. Where an output `care:VAR` is false, the function of VAR is tried with both values.
bool circuit_wins(const Qbf& formula, const Netlist& circuit, bool claims_truth);
/// For any matrix. Bit v of its argument is the value of variable v.
bool circuit_wins(const std::vector<Qbf::Quantified>& closed,
                  const std::function<bool(std::uint64_t)>& matrix, const Netlist& circuit,
                  bool claims_truth);

/// Changes one operand or output, or drops an output. The netlist must be dense and in topological order.
void mutate_circuit(Random& random, Netlist& netlist);

}  // namespace qwitness::testing
