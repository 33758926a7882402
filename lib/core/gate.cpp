#include "core/gate.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"

namespace qwitness {

bool add_unless_tautology(std::vector<Lit> clause, Clauses& clauses) {
  std::sort(clause.begin(), clause.end());
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  const auto complementary = [](Lit a, Lit b) { return a == ~b; };
  if (std::adjacent_find(clause.begin(), clause.end(), complementary) != clause.end()) return false;
  clauses.add(clause);
  return true;
}

void add_gate_clauses(const Gate& gate, Clauses& clauses) {
  const Lit out = gate.output;
  const std::vector<Lit>& in = gate.inputs;
  if (gate.kind == Gate::Kind::And) {
    std::vector<Lit> all_true{out};
    for (const Lit input : in) {
      clauses.add({~out, input});
      all_true.push_back(~input);
    }
    add_unless_tautology(std::move(all_true), clauses);
    return;
  }
  const bool is_xor = gate.kind == Gate::Kind::Xor;
  const Lit if_true = is_xor ? ~in[1] : in[1];
  const Lit if_false = is_xor ? in[1] : in[2];
  for (const bool flip : {false, true}) {
    add_unless_tautology({~in[0], ~if_true ^ flip, out ^ flip}, clauses);
    add_unless_tautology({in[0], ~if_false ^ flip, out ^ flip}, clauses);
  }
}

}  // namespace qwitness
