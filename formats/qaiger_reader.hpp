#pragma once

#include <optional>
#include <string>

#include "core/formula.hpp"
#include "formats/io/input.hpp"

namespace qwitness {

/// Reads a formula in QAIGER (github.com/ltentrup/QAIGER), which is ASCII or binary AIGER with one output.
/// The symbol of each input is a quantifier level and a name. Even quantifier levels are existential, and low
/// ones outer.
Formula read_qaiger(Input& input);

/// Why the pins of an AIGER file are not those of a formula, or nothing if they are. It reads the whole
/// input, which then starts again from its beginning. Bad syntax is an InputError.
std::optional<std::string> objection_as_formula(Input& input);

}  // namespace qwitness
