#include "pipeline/stage_reports.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "certify/certify.hpp"
#include "certify/extraction.hpp"
#include "certify/validation.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/formatted.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "pipeline/maps/map_stages.hpp"
#include "pipeline/report/reporter.hpp"
#include "proof/check/checker.hpp"
#include "proof/dag/system.hpp"
#include "proof/qrat/qrat_proof.hpp"
#include "witness/strategy.hpp"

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

void record_proof(Reporter& reporter, const ProofFigures& proof) {
  reporter.record("system", proof.system);
  reporter.record("fragment", proof.fragment.empty() ? nullptr : ReportValue(proof.fragment));
  reporter.record("proof/steps", proof.steps);
  reporter.record("proof/core_steps", proof.core_steps);
  reporter.record("proof/core_literals", proof.literals);
  reporter.record("proof/sat_calls", proof.sat_calls);
}

/// The netlist must be numbered densely and in topological order, as ours are.
std::uint32_t depth_of(const Netlist& netlist) {
  KeyedVector<Node, std::uint32_t> depths(std::size_t{netlist.largest_node} + 1);
  for (const auto& [output, left, right] : netlist.gates)
    depths[output.node()] = 1 + std::max(depths[left.node()], depths[right.node()]);
  std::uint32_t depth = 0;
  for (const Netlist::Pin& output : netlist.outputs) depth = std::max(depth, depths[output.signal.node()]);
  return depth;
}

}  // namespace

bool has_searched(const Candidate& candidate, const ValidationReport& validation) {
  return validation.searched || (candidate.lifting && candidate.lifting->searched) ||
         (candidate.optimised && candidate.optimised->searched) ||
         (candidate.origin && candidate.origin->check.sat_calls > 0);
}

void report_proof(Reporter& reporter, const CheckReport& report) {
  const std::string fragment = fragment_name(report.rules);
  reporter.say(formatted("system    {}, on {}s{}", system_name(report.rules), constraint_word(report.winner),
                         fragment.empty() ? "" : "; fragment: " + fragment));
  reporter.say(formatted("proof     {} steps; core of {} steps and {} literals", report.steps,
                         report.core_steps, report.literals));
  if (report.sat_calls > 0)
    reporter.say(formatted(
        "axioms    {} initial cubes were completed by CaDiCaL search: the polynomial bound does not hold",
        report.sat_calls));
  record_proof(reporter, {system_name(report.rules), fragment, report.steps, report.core_steps,
                          report.literals, report.sat_calls});
}

void report_qrat(Reporter& reporter, const QratProof& proof, const CheckedQrat& checked) {
  const Player winner = checked.verdict.winner_of(checked.map.formula());
  report_placement(reporter, checked.placement);
  if (checked.leftover_clauses > 0) {
    reporter.remark(Remark::note("{}: the proof leaves {} clause(s), whose deletion was checked too",
                                 proof.file, checked.leftover_clauses));
  }
  reporter.say(
      formatted("system    QRAT, a {}", winner == Player::Exists ? "satisfaction proof" : "refutation"));
  reporter.say(formatted("proof     {} steps and {} literals", proof.steps.size(), proof.clauses.total()));
  record_proof(reporter, {"QRAT", "", proof.steps.size(), proof.steps.size(), proof.clauses.total()});
}

void report_no_proof(Reporter& reporter) {
  record_proof(reporter, {"none", ""});
}

void report_circuit(Reporter& reporter, const Candidate& candidate, const Netlist& netlist, std::size_t gates,
                    const Netlist* same_outputs_before) {
  const std::string kind(strategy_name(candidate.witness.strategy.winner));
  const std::string method(candidate.origin    ? method_name(candidate.origin->method)
                           : candidate.lifting ? "lifting"
                                               : "engine");
  const CircuitSize size{gates, depth_of(netlist)};
  CircuitSize before = candidate.optimised ? candidate.optimised->size_before : size;
  if (same_outputs_before != nullptr)
    before = {same_outputs_before->gates.size(), depth_of(*same_outputs_before)};
  reporter.say(formatted("circuit   {}, {} inputs, {} outputs, {} gates, by {}{}", kind,
                         netlist.inputs.size(), netlist.outputs.size(), gates, method,
                         candidate.origin && candidate.lifting ? " and lifting" : ""));
  reporter.record("circuit/kind", kind);
  reporter.record("circuit/method", method);
  reporter.record("circuit/inputs", netlist.inputs.size());
  reporter.record("circuit/outputs", netlist.outputs.size());
  reporter.record("circuit/gates", gates);
  reporter.record("circuit/depth", std::uint64_t{size.depth});
  reporter.record("circuit/gates_before", before.gates);
  reporter.record("circuit/depth_before", std::uint64_t{before.depth});
  if (candidate.optimised) {
    reporter.say(formatted("optimised from {} gates of depth {} to {} of depth {}", before.gates,
                           before.depth, size.gates, size.depth));
  }
}

void report_validation(Reporter& reporter, const Candidate& candidate, const ValidationReport& report) {
  const ValidatorWords words = words_for(report.validator);
  const bool has_proof = report.lemmas > 0;
  if (report.searched)
    reporter.say(formatted("validated by CaDiCaL search: the polynomial bound does not hold for {}",
                           candidate.origin ? "cube proofs with a scheme" : "a circuit without its proof"));
  if (candidate.lifting && candidate.lifting->searched)
    reporter.say(
        "searched  by CaDiCaL, for the lemmas of the circuit that was lifted: the polynomial bound does not "
        "hold");
  if (candidate.optimised && candidate.optimised->searched)
    reporter.say(
        "searched  by CaDiCaL, for the lemmas of the circuit that was optimised: the polynomial bound does "
        "not hold");
  if (has_proof) {
    reporter.say(
        formatted("RUP       {} lemmas with {} hints, {}", report.lemmas, report.hints, words.phrase));
  }
  reporter.record("validation/validator", std::string(has_proof ? words.name : "search"));
  reporter.record("validation/polynomial", !has_searched(candidate, report));
  reporter.record("validation/lemmas", report.lemmas);
  reporter.record("validation/hints", report.hints);
}

}  // namespace qwitness
