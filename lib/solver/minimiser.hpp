#pragma once

#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "solver/resolvent.hpp"
#include "solver/state.hpp"

namespace qwitness {

/// Removes primary literals whose reasons lead back into the resolvent. It really resolves them away, so the
/// proof has every step.
class Minimiser {
 public:
  explicit Minimiser(SolverState& state) : state_(state), marks_(state.variables.size()) {}

  void minimise(Resolvent& resolvent, Lit asserting);

 private:
  enum class Mark : std::uint8_t { Unknown, Removable, Needed };

  bool is_removable(Var var, const Resolvent& resolvent, unsigned distance);
  bool is_harmless(Lit secondary, Var pivot, const Resolvent& resolvent) const;

  SolverState& state_;
  VarMap<Mark> marks_;
  std::vector<Var> marked_;
  std::vector<Var> removable_;
};

}  // namespace qwitness
