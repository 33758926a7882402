#pragma once

#include <string>

#include "certify/certify.hpp"
#include "certify/validation.hpp"
#include "core/formula.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {

/// Clauses with at least two existential literals and some gates, so that few techniques decide them alone.
Qbf random_game(Random& random);

std::string map_text(const Map& map);
/// The map is called `m`. A `|` in the text stands for a newline.
Map parse_map(const Formula& formula, const std::string& text);
Map through_file(const Map& map);

/// Solves the remainder, lifts the witness and validates it. Nothing may search.
Certified certify_through(const Map& map, const Remainder& remainder, Validator validator = Validator::Lrat);

/// Lifts a random one of the winning first moves for the remainder, and plays the result by brute force.
void require_lifted_move_wins(const Qbf& qbf, const Map& map, Random& random);

}  // namespace qwitness::testing
