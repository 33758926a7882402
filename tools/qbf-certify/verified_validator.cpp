#include "tools/qbf-certify/verified_validator.hpp"

#include <memory>

#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/file.hpp"
#include "formats/qdimacs_writer.hpp"
#include "tools/common/verified_checker.hpp"

namespace qwitness {

ByteSink& VerifiedValidator::begin(const Formula* rest, const Netlist& circuit) {
  std::shared_ptr<File> formula_file = users_formula_;
  // What is left after a first move, or without some moves, has no file yet.
  if (rest != nullptr) {
    formula_file = nameless_file();
    write_qdimacs(*rest, *formula_file);
  }
  const std::shared_ptr<File> circuit_file = nameless_file();
  write_circuit(circuit, CircuitFormat::BinaryAiger, *circuit_file);
  return check_.emplace(run_, program_, *formula_file, *circuit_file);
}

}  // namespace qwitness
