#pragma once

#include <string>
#include <string_view>

#include "formats/qdimacs_reader.hpp"
#include "pipeline/report/reporter.hpp"

namespace qwitness {

/// Reports the sizes of the formula, and the remarks of its reader.
void report_formula(Reporter& reporter, const ParsedFormula& parsed, const std::string& file);

/// For a formula that is taken for a relation: warns of what its author has most likely not meant. `remedy`
/// tells, in the front end's words, how to have a comment with the inputs count.
void warn_of_odd_relation(Reporter& reporter, const ParsedFormula& parsed, const std::string& file,
                          std::string_view remedy);

}  // namespace qwitness
