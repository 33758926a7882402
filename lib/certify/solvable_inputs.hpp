#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "circuit/netlist.hpp"
#include "core/formula.hpp"

namespace qwitness {

/// A formula  forall X exists Y. F(X,Y)  may be taken as a *relation* between inputs X and outputs Y. A
/// *solution* for an input is a Y that satisfies F with it. This tells which inputs have one.
enum class SolvableInputs : std::uint8_t { All, Some, None };

constexpr std::string_view name_of(SolvableInputs inputs) {
  return inputs == SolvableInputs::All ? "all" : inputs == SolvableInputs::Some ? "some" : "none";
}

/// `formula` is the plain QBF, not the result of `as_relation`. `functions` has been validated for that
/// relation, so an input has a solution exactly if the functions give one. Random inputs and a short search
/// look for an input with a solution and, unless the formula is known to be false, for one without. The
/// result is nothing if they do not tell. It has no proof, and is only for reports.
std::optional<SolvableInputs> find_solvable_inputs(const Formula& formula, const Netlist& functions,
                                                   bool is_known_false);

}  // namespace qwitness
