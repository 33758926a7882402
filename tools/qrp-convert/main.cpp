
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "certify/extraction.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/limits.hpp"
#include "core/verdict.hpp"
#include "engines/qcdcl/runs/binary_steps.hpp"
#include "engines/qcdcl/runs/simulation.hpp"
#include "formats/io/codec.hpp"
#include "formats/io/output_file.hpp"
#include "formats/trace/graphviz_writer.hpp"
#include "formats/trace/qrp_writer.hpp"
#include "formats/trace/script_file.hpp"
#include "pipeline/stage_reports.hpp"
#include "proof/check/binary_steps.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/checker.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/resolution_dag.hpp"
#include "proof/dag/script.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/system.hpp"
#include "proof/dag/to_q.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/proof_output.hpp"
#include "tools/common/proofs/proof_source.hpp"
#include "tools/common/run.hpp"

namespace qwitness {
namespace {

bool can_rewrite_to_q(const CheckReport& report) {
  const RulesUsed& rules = report.rules;
  return !rules.merges && !rules.winner_pivots && !rules.definitions && extraction_is_guaranteed(report);
}

class ConvertTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    const OptionGroup own{
        "Conversion",
        {text_option("output", 'o', "OUT",
                     "Where to write: .dot is a drawing, .bqrp binary QRP, and anything else text QRP.",
                     output_),
         choice_option("format", "The format, whatever the suffix.",
                       {{"qrp", Format::Qrp}, {"bqrp", Format::Bqrp}, {"dot", Format::Dot}}, format_),
         flag("to-q", '\0', "Rewrite a Q(D) refutation into plain Q-resolution.", to_q_),
         flag("to-decisions", '\0', "Turn a Q, QU or mLD-Q refutation into a run for qcdcl --decisions.",
              to_decisions_),
         number_option(
             "size-limit", '\0', "N",
             "Let --to-q and --to-decisions give up past N literals and steps; by default 50000000.", 1,
             limits::id, [this](std::uint64_t n) { size_limit_ = n; }),
         number_option("around", '\0', "STEP", "Draw only the steps near this one.", 1, limits::id,
                       [this](std::uint64_t id) { drawing_.around = StepId{id}; }),
         number_option("radius", '\0', "N", "How near that is, in edges; by default 3.", 0, UINT32_MAX,
                       [this](std::uint64_t n) { drawing_.radius = static_cast<unsigned>(n); })}};
    run_.main(arguments, source_.option_groups(own),
              [this](const auto& operands) { convert_call(operands); });
  }

 private:
  enum class Format : std::uint8_t { Qrp, Bqrp, Dot };

  void convert_call(const std::vector<std::string>& operands) {
    if (!output_) throw InputError("-o OUT is missing; see --help");
    if (to_decisions_ && (to_q_ || format_))
      throw InputError("--to-decisions writes no proof, so it takes no --to-q or --format");
    const bool draws = !to_decisions_ && (format_ ? format_ == Format::Dot
                                                  : without_compression_suffix(*output_).ends_with(".dot"));
    if (draws ? to_q_ : drawing_.around.has_value())
      throw InputError("--around is for drawings, and --to-q for proofs");
    source_.open(operands, ProofSource::WithoutFormula::Refuse);
    if (draws && !source_.has_proof_file())
      throw InputError("a drawing needs a proof; qcdcl --trace writes one");
    if (to_decisions_ && !source_.has_proof_file()) source_.solver().try_to_keep_within(System::Mldq);
    OutputFile& file = run_.create(*output_);
    const Proof proof = source_.load();
    run_.begin_stage("check");
    source_.succeed(draws ? draw(proof, file) : convert(proof, file));
  }

  /// The drawing of a wrong proof is kept: that is when it is most wanted.
  ProofVerdict draw(const Proof& proof, OutputFile& file) {
    std::optional<CheckReport> report;
    try {
      report = check(proof, source_.request().check_options());
    } catch (const StepRejection& rejection) {
      drawing_.failing = rejection.step();
      write_graphviz(proof, drawing_, file);
      file.commit();
      throw;
    }
    write_graphviz(proof, drawing_, file);
    file.commit();
    return accept(*report);
  }

  ProofVerdict convert(const Proof& proof, OutputFile& file) {
    const QrpEncoding asked = format_ == Format::Bqrp ? QrpEncoding::Binary : QrpEncoding::Text;
    const QrpEncoding encoding = format_ ? asked : qrp_encoding_by_suffix(*output_);
    if (!to_q_ && !to_decisions_ && proof.style == Proof::Style::Binary) {
      const ProofVerdict verdict = accept(check(proof, source_.request().check_options()));
      write_stated_core(proof, encoding, file);
      return verdict;
    }
    const CheckResult checked = check_and_keep(proof, source_.request().check_options());
    const ProofVerdict verdict = accept(checked.report);
    if (to_decisions_) {
      write_as_run(checked, file);
    } else if (to_q_) {
      write_as_q(checked, encoding, file);
    } else {
      write_expanded_core(checked.proof, encoding, file);
    }
    return verdict;
  }

  ProofVerdict accept(const CheckReport& report) {
    report_proof(run_, report);
    const ProofVerdict verdict = require_verdict(report);
    run_.begin_stage("write");
    return verdict;
  }

  void write_as_q(const CheckResult& checked, QrpEncoding encoding, OutputFile& file) const {
    const CheckedProof& proof = checked.proof;
    if (!can_rewrite_to_q(checked.report)) {
      throw Undecided("--to-q rewrites Q(D) refutations, but this is a {} proof in {}",
                      proof.game().constraint_word(), system_name(proof.rules()));
    }
    ResolutionDag dag(size_limit_);
    const StepId root = rewrite_to_q(proof.game(), dag, write_binary_steps(proof, dag));
    QrpWriter writer(proof.game(), encoding, file);
    dag.write(root, writer);
    writer.finish();
  }

  void write_as_run(const CheckResult& checked, OutputFile& file) {
    const CheckedProof& proof = checked.proof;
    const Game& game = proof.game();
    const std::optional<RunRules> rules = run_rules_for(game, proof.rules());
    if (!rules) {
      const bool is_circuit = game.formula().form == Formula::Form::Circuit;
      throw Undecided(
          "--to-decisions takes refutations of a CNF in Q, QU or mLD-Q, but this is a {} proof{} in {}{}",
          game.constraint_word(), is_circuit ? " for a circuit" : "", system_name(proof.rules()),
          can_rewrite_to_q(checked.report) && !game.proves_truth() && !is_circuit ? "; --to-q makes one"
                                                                                  : "");
    }
    BinarySteps steps(size_limit_);
    const StepId root = write_binary_steps(proof, steps);
    const Script script = simulate_refutation(game, steps, root, *rules);
    write_script(script, game.formula(), file);
    run_.say(formatted("run       {} trails under {}, for {} binary steps", script.trails.size(),
                       name_of(*rules), steps.size()));
    run_.record("run/rules", std::string(name_of(*rules)));
    run_.record("run/trails", script.trails.size());
    run_.record("run/steps", steps.size());
  }

  Run run_{{"qrp-convert",
            "check and trim a QBF proof, change its encoding, remove its scheme steps, replay it, or draw it",
            {"[OPTIONS] FORMULA PROOF -o OUT"},
            "Only the steps that the empty one needs are written. QRP keeps its ids; the chains of Qute "
            "become binary steps with new ones. "
            "A drawing is written for a wrong proof too, with the failing step in red.",
            "qrp-convert formula.qdimacs proof.qrp --around 4711 -o step.dot"}};
  ProofSource source_{run_};
  std::optional<std::string> output_;
  std::optional<Format> format_;
  bool to_q_ = false;
  bool to_decisions_ = false;
  std::size_t size_limit_ = 50'000'000;
  DrawingOptions drawing_;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::ConvertTool().main(qwitness::arguments_of(argc, argv));
}
