#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "formats/io/input.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness::audit {

/// A formula on which a solver is tried, byte for byte.
struct Specimen {
  /// For messages: the path of a user's file, or such as "formula 17".
  std::string name;
  FormulaFormat format = FormulaFormat::Qdimacs;
  std::string text = {};
  /// The user's file, if the solver can read that itself. It may look for other files beside it.
  std::optional<std::string> path = {};

  Input input() const { return Input::from_memory(text, name); }
};

Specimen specimen_of(const VerbatimFormula& formula, std::string name);
/// Unpacks a file that is packed. One that is neither QDIMACS nor QCIR is an InputError.
Specimen read_specimen(const std::filesystem::path& file);

}  // namespace qwitness::audit
