#include "audit/fuzzing/specimen.hpp"

#include <fcntl.h>

#include <filesystem>
#include <string>
#include <utility>

#include "audit/common/file_names.hpp"
#include "core/error.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/codec.hpp"
#include "formats/io/file.hpp"
#include "formats/io/input.hpp"
#include "formats/verbatim/verbatim_file.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness::audit {

Specimen specimen_of(const VerbatimFormula& formula, std::string name) {
  return {std::move(name), formula.format, verbatim_text(formula)};
}

Specimen read_specimen(const std::filesystem::path& file) {
  // `Input` would also take off a byte-order mark, which may be just what the solver trips over.
  File raw(open(file == "-" ? "/dev/stdin" : file.c_str(), O_RDONLY | O_CLOEXEC), file, "open");
  Specimen specimen{file, FormulaFormat::Qdimacs, text_of(raw)};
  Input input = specimen.input();
  const FileKind kind = detect_kind(input);
  if (!is_formula(kind)) throw InputError("{}:1: this is neither QDIMACS nor QCIR", specimen.name);
  if (kind == FileKind::Qcir) specimen.format = FormulaFormat::Qcir;
  if (compression_by_content(specimen.text) || is_archive(file)) {
    specimen.text = text_of(input);
  } else if (raw.is_seekable() && file != "-" && !specimen.name.starts_with("/dev/")) {
    specimen.path = specimen.name.starts_with('-') ? "./" + specimen.name : specimen.name;
  }
  return specimen;
}

}  // namespace qwitness::audit
