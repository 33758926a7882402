#include "families/random/random_formulas.hpp"

#include <cstddef>
#include <cstdint>
#include <utility>

#include "families/random/models.hpp"
#include "families/random/mutation.hpp"
#include "families/random/random.hpp"
#include "verbatim/corner_cases.hpp"
#include "verbatim/edits.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness {
namespace {

void mutate_a_few_times(VerbatimFormula& formula, Random& random) {
  for (int times = random.between(1, 3); times > 0; --times) mutate(formula, random);
}

VerbatimFormula from_model(FormulaFormat format, Random& random) {
  // Two tenths are crafted. Five come from the model that has the format already, and three from the other.
  const std::size_t tenth = random.below(10);
  const bool is_circuit = tenth >= 2 && (tenth < 7) == (format == FormulaFormat::Qcir);
  VerbatimFormula formula = tenth < 2    ? random_crafted(random)
                            : is_circuit ? random_circuit(random)
                                         : random_blocks(random);
  // Nearly all crafted formulas are false, and only just, so a mutation often makes them true.
  if (tenth < 2 && !random.one_in(3)) mutate_a_few_times(formula, random);
  if (formula.format == format) return formula;
  return is_circuit ? encoded_as_cnf(std::move(formula), random) : encoded_as_circuit(std::move(formula));
}

void add_corner_cases(VerbatimFormula& formula, const CornerCases& barred, Random& random) {
  for (const CornerCase corner_case : all_corner_cases()) {
    // With an empty clause or no clause, nothing else in the formula matters, so these two are rare.
    const bool is_decisive = corner_case == CornerCase::NoClause || corner_case == CornerCase::EmptyClause;
    if (!random.one_in(is_decisive ? 30 : 4) || barred.contains(corner_case)) continue;
    // One odd clause or gate among many seldom decides the formula, and a wrong reading of it would not show.
    const int times = random.one_in(2) ? 1 : random.between(2, 6);
    for (int i = 0; i < times; ++i) add_corner_case(formula, corner_case, random);
  }
}

}  // namespace

VerbatimFormula RandomFormulas::formula(std::uint64_t number) const {
  // The seed is hashed first, or neighbouring seeds would give the same formulas under other numbers.
  Random random(Random(seed).next() + number);
  VerbatimFormula result;
  if (originals > 0 && random.one_in(2)) {
    result = read_original(random.below(originals));
    cut_to_size(result, random);
    renumber(result);
    mutate_a_few_times(result, random);
  } else {
    result = from_model(format, random);
  }
  const CornerCases barred = is_strict ? nonstandard_corner_cases() : CornerCases();
  if (random.one_in(2)) add_corner_cases(result, barred, random);
  remove_corner_cases(result, barred);
  renumber(result);
  if (!result.is_circuit() && random.one_in(2)) scramble(result, random);
  return result;
}

}  // namespace qwitness
