#include "validate/certificate.hpp"

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <variant>

#include "api/implementation/boundary.hpp"
#include "api/implementation/handles.hpp"
#include "certify/certify.hpp"
#include "circuit/comparison.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/certificate/certificate_file.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "qwitness/qwitness.hpp"
#include "validate/cadical/cadical_judge.hpp"
#include "witness/layout.hpp"

namespace qwitness::api {
namespace {

using CertificateData = Access::CertificateData;

Certificate load_certificate(const Formula& formula, Input input) {
  return Access::make<Certificate>(formula, read_aiger(input, Access::formula(formula).prefix.size()),
                                   CertificateData::Read{});
}

qwitness::Player validated_winner(const CertificateData& data, unsigned threads) {
  const qwitness::Formula& formula = Access::formula(data.formula);
  const auto* validated = std::get_if<CertificateData::Validated>(&data.origin);
  if (validated != nullptr && !validated->is_conditional) return validated->winner();
  const auto* candidate = std::get_if<Candidate>(&data.origin);
  if (candidate == nullptr)
    return ForeignCertificate(formula, data.netlist).validate(CadicalJudge::by_search).winner_of(formula);
  const Certified certified = qwitness::certify(*candidate, {.validate = {.threads = threads}});
  if (const std::optional<std::string> difference = find_difference(certified.circuit, data.netlist))
    throw std::logic_error(formatted("the circuit that was validated differs in {}", *difference));
  return certified.verdict.winner_of(formula);
}

}  // namespace

Certificate Certificate::read(const Formula& formula, const std::string& path) {
  return with_public_errors([&] { return load_certificate(formula, Input::open(checked_path(path))); });
}

Certificate Certificate::parse(const Formula& formula, std::string text) {
  return with_public_errors(
      [&] { return load_certificate(formula, Input::from_memory(std::move(text), "<certificate>")); });
}

std::size_t Certificate::gates() const {
  return data_->netlist.gates.size();
}

void Certificate::write(const std::string& path) const {
  with_public_errors([&] {
    const std::optional<CircuitFormat> format = circuit_format_by_suffix(checked_path(path));
    if (!format) throw InputError("{}: the suffix must be .aig, .aag, .v or .blif", path);
    if (std::holds_alternative<Data::Read>(data_->origin))
      throw InputError("{}: only a circuit from certify or extract can be written", path);
    OutputFile file(path);
    write_certificate(data_->netlist, {.format = *format}, file);
    file.commit();
  });
}

Certificate extract(const Proof& proof) {
  return with_public_errors([&] {
    Candidate candidate = check_and_extract(Access::data(proof).proof, {});
    Netlist netlist = lay_out(candidate.witness.strategy).netlist;
    return Access::make<Certificate>(Access::data(proof).formula, std::move(netlist), std::move(candidate));
  });
}

Verdict validate(const Certificate& certificate, const Options& options) {
  return with_public_errors([&] {
    const qwitness::Player winner =
        validated_winner(Access::data(certificate), checked_threads(options.threads));
    return Verdict{winner == qwitness::Player::Exists, {}};
  });
}

}  // namespace qwitness::api
