#include "preprocess/map/map.hpp"

#include <string>
#include <utility>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "formats/io/input.hpp"
#include "formats/steps/map_reader.hpp"
#include "preprocess/lift/move.hpp"
#include "preprocess/map/remainder.hpp"
#include "tests/fuzz/fuzzing.hpp"

void qwitness::fuzzing::feed_map(const std::string& bytes) {
  Formula formula;
  Input input = split_off_formula(bytes, formula);
  const Map map = read_map(input, formula);
  const Remainder remainder(map);
  SolveOptions briefly;
  briefly.conflict_limit = 100;
  RaceResult solved = race({remainder.formula}, briefly);
  if (!solved.engine) return;
  const Candidate lifted = lift_candidate(map, remainder, take_candidate(std::move(solved.engine), {}), {});
  require_winner(formula, certify(lifted, {}).verdict.winner_of(formula));
  lift_move(map, remainder, {});
}
