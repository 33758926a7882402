#pragma once

#include <string>
#include <string_view>

#include "formats/io/input.hpp"
#include "formats/qdimacs_reader.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness {

/// Reads QDIMACS or QCIR through the usual readers. Comments and layout are lost, and the header is
/// corrected. Any other format is an InputError.
VerbatimFormula read_verbatim(Input& input, const FormulaOptions& options = {});

/// The content of the formula's file.
std::string verbatim_text(const VerbatimFormula& formula);

constexpr std::string_view usual_suffix(FormulaFormat format) {
  return format == FormulaFormat::Qcir ? ".qcir" : ".qdimacs";
}

}  // namespace qwitness
