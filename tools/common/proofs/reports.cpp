#include "tools/common/proofs/reports.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "certify/certify.hpp"
#include "certify/extraction.hpp"
#include "certify/validation.hpp"
#include "check/checker.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/prefix.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/destination.hpp"
#include "proof/system.hpp"
#include "qrat/qrat_proof.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/json_record.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

namespace {

struct ValidatorWords {
  std::string_view name;
  std::string_view phrase;
};

ValidatorWords words_for(Validator validator) {
  switch (validator) {
    case Validator::Lrat: return {"lrat", "checked by LRAT"};
    case Validator::Cadical: return {"cadical", "checked by CaDiCaL"};
    case Validator::Both: return {"both", "checked by LRAT and by CaDiCaL"};
    case Validator::None: break;
  }
  return {"none", "not validated"};
}

struct ProofFigures {
  std::string system;
  std::string fragment;
  std::uint64_t steps = 0;
  std::uint64_t core_steps = 0;
  std::uint64_t literals = 0;
  std::uint64_t sat_calls = 0;
};

void record_proof(Run& run, const ProofFigures& proof) {
  run.record("system", proof.system);
  run.record("fragment", proof.fragment.empty() ? nullptr : JsonRecord::Value(proof.fragment));
  run.record("proof/steps", proof.steps);
  run.record("proof/core_steps", proof.core_steps);
  run.record("proof/core_literals", proof.literals);
  run.record("proof/sat_calls", proof.sat_calls);
}

}  // namespace

bool has_searched(const Candidate& candidate, const ValidationReport& validation) {
  return validation.searched || (candidate.lifting && candidate.lifting->searched) ||
         (candidate.origin && candidate.origin->check.sat_calls > 0);
}

void report_proof(Run& run, const CheckReport& report) {
  const std::string fragment = fragment_name(report.rules);
  run.say(fmt::format("system    {}, on {}s{}", system_name(report.rules), constraint_word(report.winner),
                      fragment.empty() ? "" : "; fragment: " + fragment));
  run.say(fmt::format("proof     {} steps; core of {} steps and {} literals", report.steps, report.core_steps,
                      report.literals));
  if (report.sat_calls > 0)
    run.say(fmt::format(
        "axioms    {} initial cubes were completed by CaDiCaL search: the polynomial bound does not hold",
        report.sat_calls));
  record_proof(run, {system_name(report.rules), fragment, report.steps, report.core_steps, report.literals,
                     report.sat_calls});
}

void report_qrat(Run& run, const QratProof& proof, Player winner) {
  run.say(
      fmt::format("system    QRAT, a {}", winner == Player::Exists ? "satisfaction proof" : "refutation"));
  run.say(fmt::format("proof     {} steps and {} literals", proof.steps.size(), proof.clauses.total()));
  record_proof(run, {"QRAT", "", proof.steps.size(), proof.steps.size(), proof.clauses.total()});
}

void report_no_proof(Run& run) {
  record_proof(run, {"none", ""});
}

void report_circuit(Run& run, const Candidate& candidate, const Netlist& netlist, std::size_t gates) {
  const std::string kind(strategy_name(candidate.witness.strategy.winner));
  const std::string method(candidate.origin    ? method_name(candidate.origin->method)
                           : candidate.lifting ? "lifting"
                                               : "engine");
  run.say(fmt::format("circuit   {}, {} inputs, {} outputs, {} gates, by {}{}", kind, netlist.inputs.size(),
                      netlist.outputs.size(), gates, method,
                      candidate.origin && candidate.lifting ? " and lifting" : ""));
  run.record("circuit/kind", kind);
  run.record("circuit/method", method);
  run.record("circuit/inputs", netlist.inputs.size());
  run.record("circuit/outputs", netlist.outputs.size());
  run.record("circuit/gates", gates);
}

void report_validation(Run& run, const Candidate& candidate, const ValidationReport& report) {
  const ValidatorWords words = words_for(report.validator);
  const bool has_proof = report.lemmas > 0;
  if (report.searched)
    run.say("validated by CaDiCaL search: the polynomial bound does not hold for cube proofs with a scheme");
  if (candidate.lifting && candidate.lifting->searched)
    run.say(
        "searched  by CaDiCaL, for the lemmas of the circuit that was lifted: the polynomial bound does not "
        "hold");
  if (has_proof) {
    run.say(fmt::format("RUP       {} lemmas with {} hints, {}", report.lemmas, report.hints, words.phrase));
  }
  run.record("validation/validator", std::string(has_proof ? words.name : "search"));
  run.record("validation/polynomial", !has_searched(candidate, report));
  run.record("validation/lemmas", report.lemmas);
  run.record("validation/hints", report.hints);
}

Option method_option(Method& method) {
  return choice_option(
      "method", "How to extract. `auto` takes decision lists, unless the proof has scheme steps.",
      {{"auto", Method::Auto}, {"decision-list", Method::DecisionList}, {"polarity", Method::Polarity}},
      method);
}

Option certcheck_option(bool& target) {
  return flag("for-certcheck", '\0', "Give each output a gate of its own, as QBFcert's certcheck needs.",
              target);
}

Option validator_option(Validator& validator, const std::string& default_name) {
  return choice_option(
      "validator", "Who checks the RUP proof; by default " + default_name + ".",
      {{"lrat", Validator::Lrat}, {"cadical", Validator::Cadical}, {"both", Validator::Both}}, validator);
}

CircuitFormat circuit_format(const std::string& path) {
  if (const std::optional<CircuitFormat> format = circuit_format_by_suffix(path)) return *format;
  if (path.starts_with("/dev/") || destination_of(path).kind == Destination::Kind::Descriptor)
    return CircuitFormat::BinaryAiger;
  throw InputError(
      "{}: the suffix must be .aig, .aag, .v or .blif, which .gz, .xz, .zst, .bz2 or .lzma may follow", path);
}

}  // namespace qwitness
