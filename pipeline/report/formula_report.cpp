#include "pipeline/report/formula_report.hpp"

#include <cstdint>
#include <string>

#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "formats/qdimacs_reader.hpp"
#include "pipeline/report/reporter.hpp"

namespace qwitness {

void report_formula(Reporter& reporter, const ParsedFormula& parsed, const std::string& file) {
  for (const std::string& remark : parsed.remarks) reporter.remark(remark);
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

}  // namespace qwitness
