#include "proof/dag/script.hpp"

#include <string>

#include "core/formula.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/qcdcl/options.hpp"
#include "formats/io/input.hpp"
#include "formats/trace/script_file.hpp"
#include "tests/fuzz/fuzzing.hpp"

void qwitness::fuzzing::feed_script(const std::string& bytes) {
  Formula formula;
  Input input = split_off_formula(bytes, formula);
  const Script script = read_script(input, formula);
  SolveOptions options;
  options.variants = {variant_for(script.whole_run.value_or(RunRules::AnyRed))};
  options.variants.front().script = script;
  options.conflict_limit = 100;
  if (const SolveResult result = solve(formula, options); result.winner)
    require_winner(formula, *result.winner);
}
