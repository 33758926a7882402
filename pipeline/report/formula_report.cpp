#include "pipeline/report/formula_report.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/remark.hpp"
#include "formats/qdimacs_reader.hpp"
#include "pipeline/report/reporter.hpp"

namespace qwitness {

void report_formula(Reporter& reporter, const ParsedFormula& parsed, const std::string& file) {
  for (const Remark& remark : parsed.remarks) reporter.remark(remark);
  const Formula& formula = parsed.formula;
  const bool is_circuit = formula.form == Formula::Form::Circuit;
  const std::uint64_t size = is_circuit ? formula.gates.size() : formula.clauses_in_file();
  const char* unit = is_circuit ? "gates" : "clauses";
  reporter.say(formatted("formula   {} variables in {} blocks, {} {}", formula.prefix.size(),
                         formula.prefix.blocks().size(), size, unit));
  reporter.record("formula/file", file);
  reporter.record("formula/variables", formula.prefix.size());
  reporter.record("formula/blocks", formula.prefix.blocks().size());
  reporter.record(std::string("formula/") + unit, size);
}

void warn_of_odd_relation(Reporter& reporter, const ParsedFormula& parsed, const std::string& file,
                          std::string_view remedy) {
  if (!parsed.unused_input_comment.empty()) {
    reporter.remark(
        Remark::warning("{}: this comment seems to name the inputs, but without a prefix every variable "
                        "is an output; {}",
                        parsed.unused_input_comment, remedy));
  }
  if (std::ranges::count(parsed.formula.prefix.blocks(), Player::Exists, &Block::player) == 0)
    reporter.remark(Remark::warning("{}: no variable is existential, so the relation has no outputs", file));
}

}  // namespace qwitness
