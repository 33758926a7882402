#include "tools/common/proofs/reports.hpp"

#include <fmt/format.h>

#include <array>
#include <cstddef>
#include <optional>
#include <string>

#include "certify/extraction.hpp"
#include "certify/validation.hpp"
#include "check/checker.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/prefix.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/destination.hpp"
#include "proof/proof.hpp"
#include "proof/system.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

bool has_searched(const CheckReport& check, const ValidationReport& validation) {
  return check.sat_calls > 0 || validation.searched;
}

void report_proof(Run& run, const Proof& proof, const CheckReport& report) {
  const std::string fragment = fragment_name(report.rules);
  run.say(fmt::format("system    {}, on {}s{}", system_name(report.rules), proof.game.constraint_word(),
                      fragment.empty() ? "" : "; fragment: " + fragment));
  run.say(fmt::format("proof     {} steps; core of {} steps and {} literals", proof.dag.untrimmed_steps,
                      proof.dag.size(), report.literals));
  if (report.sat_calls > 0)
    run.say(fmt::format(
        "axioms    {} initial cubes were completed by CaDiCaL search: the polynomial bound does not hold",
        report.sat_calls));
  run.record("system", system_name(report.rules));
  fragment.empty() ? run.record("fragment", nullptr) : run.record("fragment", fragment);
  run.record("proof/steps", proof.dag.untrimmed_steps);
  run.record("proof/core_steps", proof.dag.size());
  run.record("proof/core_literals", report.literals);
  run.record("proof/sat_calls", report.sat_calls);
}

void report_circuit(Run& run, const Netlist& netlist, std::size_t gates, Player winner, Method method) {
  run.say(fmt::format("circuit   {}, {} inputs, {} outputs, {} gates, by {}", strategy_name(winner),
                      netlist.inputs.size(), netlist.outputs.size(), gates, method_name(method)));
  run.record("circuit/kind", std::string(strategy_name(winner)));
  run.record("circuit/method", std::string(method_name(method)));
  run.record("circuit/inputs", netlist.inputs.size());
  run.record("circuit/outputs", netlist.outputs.size());
  run.record("circuit/gates", gates);
}

void report_validation(Run& run, const ValidationReport& report, Validator validator,
                       const CheckReport& check) {
  constexpr std::array names{"none", "lrat", "cadical", "both"};
  constexpr std::array phrases{"not validated", "checked by LRAT", "checked by CaDiCaL",
                               "checked by LRAT and by CaDiCaL"};
  const bool has_proof = report.lemmas > 0;
  if (report.searched)
    run.say("validated by CaDiCaL search: the polynomial bound does not hold for polarity circuits");
  if (has_proof) {
    run.say(fmt::format("RUP       {} lemmas with {} hints, {}", report.lemmas, report.hints,
                        phrases.at(static_cast<std::size_t>(validator))));
  }
  run.record("validation/validator",
             std::string(has_proof ? names.at(static_cast<std::size_t>(validator)) : "search"));
  run.record("validation/polynomial", !has_searched(check, report));
  run.record("validation/lemmas", report.lemmas);
  run.record("validation/hints", report.hints);
}

Option method_option(Method& method) {
  return enum_option("method",
                     "How to extract. `auto` takes decision lists, unless the proof has scheme steps.",
                     {"auto", "decision-list", "polarity"}, method);
}

Option certcheck_option(bool& target) {
  return flag("for-certcheck", '\0', "Give each output a gate of its own, as QBFcert's certcheck needs.",
              target);
}

Option validator_option(Validator& validator, const std::string& default_name) {
  return choice_option("validator", "Who checks the RUP proof; by default " + default_name + ".",
                       {"lrat", "cadical", "both"},
                       [&validator](std::size_t i) { validator = static_cast<Validator>(i + 1); });
}

CircuitFormat circuit_format(const std::string& path) {
  if (const std::optional<CircuitFormat> format = circuit_format_by_suffix(path)) return *format;
  if (path.starts_with("/dev/") || destination_of(path).kind == Destination::Kind::Descriptor)
    return CircuitFormat::BinaryAiger;
  throw InputError(
      "{}: the suffix must be .aig, .aag, .v or .blif, which .gz, .xz, .zst, .bz2 or .lzma may follow", path);
}

}  // namespace qwitness
