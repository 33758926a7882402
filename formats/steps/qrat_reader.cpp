#include "formats/steps/qrat_reader.hpp"

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string_view>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/number_index.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"
#include "proof/qrat/qrat_proof.hpp"

namespace qwitness {

QratProof read_qrat(Input& input, const Formula& formula) {
  if (formula.form != Formula::Form::Cnf)
    throw InputError("{}: a QRAT proof needs a QDIMACS formula, but this one is QCIR or QAIGER",
                     input.name());
  Scanner scanner(input, input.name());
  QratProof proof{input.name(), {}, {}, {}};
  NumberIndex new_variables;
  const auto variable = [&](std::uint64_t number) {
    if (const std::optional<Var> known = formula.names.find(number)) return *known;
    if (new_variables.find(number) == NumberIndex::missing) {
      new_variables.insert(number,
                           static_cast<std::uint32_t>(formula.prefix.size() + proof.new_numbers.size()));
      proof.new_numbers.push_back(number);
      limits::require(formula.prefix.size() + proof.new_numbers.size(), limits::count, "variables");
    }
    return Var{new_variables.find(number)};
  };
  for (int first = 0; (first = scanner.skip_space_and_comments()) != Scanner::end;) {
    QratProof::Step step{QratProof::Kind::Add, scanner.line()};
    if (first == 'd' || first == 'u') {
      if (const std::string_view word = scanner.word(); word.size() > 1)
        scanner.fail("{} begins no QRAT step", in_quotes(word));
      step.kind = first == 'd' ? QratProof::Kind::Delete : QratProof::Kind::RemoveUniversal;
    }
    for (;;) {
      if (scanner.skip_space() == Scanner::end)
        scanner.fail("the file ends before the 0 of the step on line {}", step.line);
      const std::int64_t number = scanner.integer("a literal", limits::variable_number);
      if (number == 0) break;
      proof.clauses.push(Lit(variable(static_cast<std::uint64_t>(std::abs(number))), number < 0));
    }
    proof.clauses.close();
    proof.steps.push_back(step);
    limits::require(proof.steps.size(), limits::count, "QRAT steps");
    const int next = scanner.skip_blanks();
    if (next == '-' || (next >= '0' && next <= '9'))
      scanner.fail("a number follows the 0 that ends a QRAT step");
    scanner.skip_to_line_end();
  }
  return proof;
}

}  // namespace qwitness
