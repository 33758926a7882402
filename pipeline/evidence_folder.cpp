#include "pipeline/evidence_folder.hpp"

#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/names.hpp"
#include "formats/certificate/certificate_file.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/destination.hpp"
#include "formats/io/output_file.hpp"
#include "formats/port_names.hpp"
#include "formats/qcir_writer.hpp"
#include "formats/qdimacs_writer.hpp"

namespace qwitness {
namespace {

bool is_name_of_evidence(const std::filesystem::path& file) {
  const std::string stem = file.stem();
  const std::string suffix = file.extension();
  return (stem == EvidenceFolder::answer || stem == EvidenceFolder::rest ||
          stem.starts_with(EvidenceFolder::move)) &&
         (suffix == ".qdimacs" || suffix == ".qcir" || suffix == ".aig" || suffix == ".lrat");
}

/// A formula in QAIGER is kept as QCIR, which has no quantifier levels in its names, and bars some
/// characters.
bool needs_escaped_names(const Formula& formula) {
  for (const Var var : formula.prefix.variables()) {
    if (!is_qcir_name(formula.names.pin(var))) return true;
  }
  return false;
}

/// strategy-check undoes these escapes, so a circuit that has them suits the user's own file too.
std::string escaped_name(std::string_view symbol) {
  std::string name = port_name(symbol, NameStyle::Plain);
  return name.starts_with('-') ? "%2D" + name.substr(1) : name;
}

Formula with_escaped_names(Formula formula) {
  const Names old = std::exchange(formula.names, {});
  for (const Var var : first_variables(old.size()))
    formula.names.append(old.number(var),
                         formula.prefix.contains(var) ? escaped_name(old.pin(var)) : old.name(var));
  return formula;
}

Netlist with_escaped_symbols(Netlist circuit) {
  for (auto* pins : {&circuit.inputs, &circuit.outputs}) {
    for (Netlist::Pin& pin : *pins) pin.symbol = escaped_name(pin.symbol);
  }
  return circuit;
}

}  // namespace

bool may_be_kept_as(const std::string& path, const KeepRequest& request) {
  std::error_code ignored;
  const std::filesystem::path file = std::filesystem::absolute(destination_of(path).path, ignored);
  return request.prefix.empty() && is_name_of_evidence(file.filename()) &&
         std::filesystem::equivalent(file.parent_path(), request.folder, ignored);
}

EvidenceFolder::EvidenceFolder(const KeepRequest& request)
    : folder_(request.folder), prefix_(request.prefix) {
  namespace fs = std::filesystem;
  std::error_code error;
  fs::create_directories(folder_, error);
  if (error) throw InputError("{}: cannot make this folder: {}", request.folder, error.message());
  for (const fs::directory_entry& entry :
       prefix_.empty() ? fs::directory_iterator(folder_) : fs::directory_iterator()) {
    if (is_name_of_evidence(entry.path().filename())) {
      throw InputError("{}: the folder has evidence of another call, such as {}; empty it or name another",
                       request.folder, entry.path().filename().string());
    }
  }
  // Creating a file on trial shows, before any work is done, that the folder can be written.
  begin(answer);
  proof_.reset();
}

ByteSink& EvidenceFolder::begin(const std::string& stem) {
  stem_ = stem;
  return proof_.emplace(path_of(".lrat"));
}

void EvidenceFolder::commit(const Formula& formula, const Netlist& circuit) {
  const bool escapes_names = needs_escaped_names(formula);
  OutputFile file(path_of(".aig"));
  write_certificate(escapes_names ? with_escaped_symbols(circuit) : circuit, {}, file);
  proof_.value().close();
  write_formula(formula, escapes_names);
  file.commit();
  proof_->commit();
}

void EvidenceFolder::write_formula(const Formula& formula, bool escapes_names) {
  const bool is_circuit = formula.form == Formula::Form::Circuit;
  const std::string path = path_of(is_circuit ? ".qcir" : ".qdimacs");
  if (stem_ != rest && formula_path_) {
    // Some file systems have no hard links, or only so many to one file. Those get a copy.
    std::error_code error;
    if (path != *formula_path_) std::filesystem::create_hard_link(*formula_path_, path, error);
    if (!error) return;
  }
  OutputFile file(path);
  if (!is_circuit) {
    write_qdimacs(formula, file);
  } else if (escapes_names) {
    write_qcir(with_escaped_names(formula), file);
  } else {
    write_qcir(formula, file);
  }
  file.commit();
  if (stem_ != rest) formula_path_ = path;
}

}  // namespace qwitness
