#include "pipeline/evidence_folder.hpp"

#include <algorithm>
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
#include "formats/io/output_file.hpp"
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

/// A formula in QAIGER is kept as QCIR, which has neither its quantifier levels nor room for any name.
bool needs_numbers_for_names(const Formula& formula) {
  if (formula.form != Formula::Form::Circuit) return false;
  for (const Var var : formula.prefix.variables()) {
    if (!is_qcir_name(formula.names.pin(var))) return true;
  }
  return false;
}

Formula with_numbers_for_names(Formula formula) {
  Names numbers;
  for (const Var var : first_variables(formula.names.size())) numbers.append(formula.names.number(var));
  formula.names = std::move(numbers);
  return formula;
}

Netlist with_numbers_for_symbols(Netlist circuit, const Names& names) {
  for (auto* pins : {&circuit.inputs, &circuit.outputs}) {
    for (Netlist::Pin& pin : *pins)
      pin.symbol = std::to_string(names.number(names.find_pin(pin.symbol).value()));
  }
  return circuit;
}

}  // namespace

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
  const bool by_numbers = needs_numbers_for_names(formula);
  OutputFile file(path_of(".aig"));
  write_certificate(by_numbers ? with_numbers_for_symbols(circuit, formula.names) : circuit, {}, file);
  proof_.value().close();
  write_formula(formula, by_numbers);
  file.commit();
  proof_->commit();
}

void EvidenceFolder::write_formula(const Formula& formula, bool by_numbers) {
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
  } else if (by_numbers) {
    write_qcir(with_numbers_for_names(formula), file);
  } else {
    write_qcir(formula, file);
  }
  file.commit();
  if (stem_ != rest) formula_path_ = path;
}

}  // namespace qwitness
