#include "tests/support/loading.hpp"

#include <algorithm>
#include <functional>
#include <string>
#include <utility>

#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/prefix.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/formula_reader.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/trace/proof_reader.hpp"
#include "formats/trace/qrp_writer.hpp"
#include "proof/check/binary_steps.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/checker.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/system.hpp"
#include "tools/common/advice.hpp"
#include "validate/cadical/cadical_judge.hpp"
#include "validate/certificate.hpp"
#include "validate/judge.hpp"

namespace qwitness::testing {

Input text_input(std::string text, std::string name) {
  const bool is_binary = text.starts_with("aig ") || text.starts_with("p bqrp");
  if (!is_binary) std::ranges::replace(text, '|', '\n');
  return Input::from_memory(std::move(text), std::move(name));
}

Formula parse_formula(const std::string& text) {
  Input input = text_input(text, "f");
  return read_formula(input).formula;
}

Proof parse_proof(const Formula& formula, const std::string& text, const ReadOptions& options) {
  return Trace(text_input(text, "p")).read(formula, options);
}

Netlist parse_circuit(const std::string& text) {
  Input input = text_input(text, "c");
  return read_aiger(input, 1000);
}

std::string as_qrp(const CheckedProof& proof, QrpEncoding encoding) {
  StringSink sink;
  QrpWriter writer(proof.game(), encoding, sink);
  write_binary_steps(proof, writer);
  writer.finish();
  return sink.text;
}

std::string failure_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Rejection& failure) {
    return std::string("invalid: ") + advised(failure);
  } catch (const InputError& failure) {
    return std::string("error: ") + advised(failure);
  } catch (const Undecided& failure) {
    return std::string("unknown: ") + advised(failure);
  }
  return "no failure";
}

Player validate_certificate(const Formula& formula, const Netlist& netlist, const LemmaSource& proof) {
  const auto decide = [&](const Judge& judge) {
    return proof ? judge.by_lrat(proof) : CadicalJudge::by_search(judge);
  };
  return ForeignCertificate(formula, netlist).validate(decide).winner_of(formula);
}

std::string circuit_verdict(const std::string& formula, const std::string& circuit) {
  std::string kind;
  const std::string failure = failure_of(
      [&] { kind = strategy_name(validate_certificate(parse_formula(formula), parse_circuit(circuit))); });
  return kind.empty() ? failure : kind;
}

std::string check_verdict(const std::string& formula, const std::string& proof, const CheckOptions& options) {
  std::string system;
  const std::string failure = failure_of([&] {
    const Formula parsed = parse_formula(formula);
    system = system_name(check(parse_proof(parsed, proof), options).rules);
  });
  return system.empty() ? failure : system;
}

}  // namespace qwitness::testing
