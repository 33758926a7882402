
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "core/search_policy.hpp"
#include "core/verdict.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/dimacs_writer.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/destination.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "formats/lrat_reader.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/run.hpp"
#include "tools/common/verified_checker.hpp"
#include "tools/strategy-check/confirmation.hpp"
#include "validate/cadical/cadical_judge.hpp"
#include "validate/certificate.hpp"
#include "validate/judge.hpp"
#include "validate/pins.hpp"

namespace qwitness {
namespace {

class StrategyCheckTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    OptionGroup own{
        "Validation",
        {text_option("proof", '\0', "LRAT",
                     "Check this proof of the validation formula, text or binary, instead of searching.",
                     proof_path_),
         text_option("cnf", '\0', "FILE",
                     "Write the validation formula, whatever the verdict will be. A circuit that is no legal "
                     "strategy has none.",
                     cnf_path_),
         verified_option(wants_verified_), no_search_option(search_)}};
    relation_.add_options_to(own);
    run_.main(arguments, {own}, [this](const auto& operands) { check_call(operands); });
  }

 private:
  void check_call(const std::vector<std::string>& paths) {
    Operands operands = open_operands(run_, paths, {FileKind::Aiger});
    if (!operands.evidence) throw InputError("no certificate was given; see --help");
    std::optional<Input> proof = proof_path_ ? std::optional(run_.open(*proof_path_)) : std::nullopt;
    if (proof) refuse_unread_packing(*proof);
    if (cnf_path_) run_.claim_output(*cnf_path_);
    if (!proof) run_.watch_standard_input("to check an LRAT proof from there, add `--proof -`");
    std::optional<Confirmation> confirmation;
    if (wants_verified_) confirmation.emplace(operands, proof, relation_.synthesises);

    Formula formula = load_formula(run_, operands, relation_);
    if (relation_.synthesises) formula = relation_for(run_, std::move(formula), operands);
    const std::string name = operands.evidence->name();
    const Netlist netlist =
        explaining_missing_cnf([&] { return read_aiger(*operands.evidence, formula.prefix.size()); });
    report_circuit(netlist);

    run_.expect_long_stage();
    run_.begin_stage("validate");
    ForeignCertificate certificate = explaining_missing_cnf([&] {
      try {
        return naming(name, [&] { return ForeignCertificate(formula, netlist); });
      } catch (const InputError& error) {
        throw InputError("{}: {}", name, error.what());
      }
    });
    const CircuitVerdict verdict = naming(name, [&] { return validate(certificate, proof); });
    report_validation(certificate.pins(), name);
    if (confirmation) confirmation->demand(run_, verdict.winner_of(formula));
    run_.verified(formula, verdict);
  }

  CircuitVerdict validate(ForeignCertificate& certificate, std::optional<Input>& proof) {
    // The proof is streamed, unless it may have to be read again.
    std::optional<Rereadable> kept;
    if (proof && certificate.has_several_readings()) kept.emplace(std::move(*proof));
    const auto decide = [&](const Judge& judge) {
      if (!proof) return search(judge);
      if (kept) proof = kept->from_start();
      return judge.by_lrat([&](LemmaSink& checker) { read_lrat(*proof, judge.cnf(), checker); });
    };
    if (!cnf_path_) return certificate.validate(decide);
    // The CNF comes first, so that it is there if a limit ends the search. But a stream takes only one, and
    // must wait until it is known which reading counts.
    const bool must_wait =
        certificate.has_several_readings() && destination_of(*cnf_path_).kind != Destination::Kind::File;
    if (!must_wait) write_cnf(certificate);
    std::optional<CircuitVerdict> verdict;
    try {
      verdict = certificate.validate(decide);
    } catch (const Failure&) {
      if (must_wait) write_cnf(certificate);
      throw;
    }
    if (must_wait || !certificate.is_likeliest_reading()) write_cnf(certificate);
    return *verdict;
  }

  CircuitVerdict search(const Judge& judge) const {
    if (search_ == SearchPolicy::Forbid)
      throw Undecided(
          "the circuit comes without a proof, so only a search can validate it, and that is forbidden");
    return CadicalJudge::by_search(judge);
  }

  template <class Call>
  static std::invoke_result_t<Call> naming(const std::string& name, Call call) {
    try {
      return call();
    } catch (const Rejection& rejection) {
      throw Rejection(rejection.breach, "{}: {}", name, rejection.what());
    }
  }

  template <class Call>
  std::invoke_result_t<Call> explaining_missing_cnf(Call call) {
    try {
      return call();
    } catch (const Rejection&) {
      if (cnf_path_) {
        run_.remark(
            Remark::warning("{} is not written: a circuit that is no legal strategy has no validation "
                            "formula, since a refutation of it would prove nothing",
                            *cnf_path_));
      }
      throw;
    }
  }

  void write_cnf(const ForeignCertificate& certificate) const {
    OutputFile file(*cnf_path_);
    write_dimacs(certificate.cnf(), file);
    file.commit();
  }

  void report_circuit(const Netlist& netlist) {
    run_.say(formatted("circuit   {} inputs, {} outputs, {} gates", netlist.inputs.size(),
                       netlist.outputs.size(), netlist.gates.size()));
    run_.record("circuit/inputs", netlist.inputs.size());
    run_.record("circuit/outputs", netlist.outputs.size());
    run_.record("circuit/gates", netlist.gates.size());
  }

  void report_validation(const PinReading& pins, const std::string& name) {
    const Player winner = pins.winner;
    const PinReading::Basis basis = pins.basis;
    if (basis == PinReading::Basis::Positions)
      run_.remark(
          Remark::warning("{}: no symbols name the variables; it wins with its pins in prefix order", name));
    if (basis == PinReading::Basis::Gates)
      run_.remark(
          Remark::warning("{}: it has no outputs; it wins with gate v as the value of variable v", name));
    run_.say(formatted("validated as {}, by {}",
                       relation_.synthesises ? "functions for the relation"
                                             : formatted("a {} certificate", strategy_name(winner)),
                       proof_path_ ? "its LRAT proof" : "CaDiCaL search"));
    run_.record("circuit/kind", std::string(strategy_name(winner)));
    run_.record("validation/validator", std::string(proof_path_ ? "lrat" : "search"));
    run_.record("validation/polynomial", proof_path_.has_value());
  }

  Run run_{{"strategy-check",
            "validate a Skolem or Herbrand circuit from any tool",
            {"[OPTIONS] FORMULA CERT [--proof LRAT] [--synthesis]"},
            "CERT is ASCII or binary AIGER. Its pins are matched with variables by their symbols or, if it "
            "has none, by their numbers, as "
            "QRPcert writes them, or else by their places. A wrong circuit is answered with the play that "
            "beats it, or the later "
            "input that an output reads.",
            "strategy-check formula.qdimacs out.aig --proof out.lrat"}};
  std::optional<std::string> proof_path_;
  std::optional<std::string> cnf_path_;
  RelationFlags relation_;
  bool wants_verified_ = false;
  SearchPolicy search_ = SearchPolicy::Allow;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::StrategyCheckTool().main(qwitness::arguments_of(argc, argv));
}
