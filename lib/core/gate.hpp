#pragma once

#include <cstdint>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// `output` equals the function of the inputs. A disjunction is a conjunction with all literals negated.
struct Gate {
  enum class Kind : std::uint8_t { And, Xor, Ite };
  Kind kind;
  Lit output;
  std::vector<Lit> inputs;
};

/// Adds the clause without repeated literals, unless it is a tautology. Says whether it was added.
bool add_unless_tautology(std::vector<Lit> clause, Clauses& clauses);

/// Adds the Tseitin clauses of the gate. None is a tautology, which could pass for a merged literal.
void add_gate_clauses(const Gate& gate, Clauses& clauses);

}  // namespace qwitness
