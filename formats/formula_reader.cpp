#include "formats/formula_reader.hpp"

#include "circuit/prenex/prenex.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "formats/qaiger_reader.hpp"
#include "formats/qcir_reader.hpp"
#include "formats/qdimacs_reader.hpp"

namespace qwitness {

ParsedFormula read_formula(Input& input, const FormulaOptions& options) {
  const FileKind kind = detect_kind(input);
  if (kind == FileKind::Qcir) return {prenex(read_qcir(input)), {}};
  if (kind == FileKind::Aiger) return {read_qaiger(input), {}};
  return read_qdimacs(input, options);
}

}  // namespace qwitness
