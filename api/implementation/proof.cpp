#include "proof/dag/proof.hpp"

#include <optional>
#include <string>
#include <utility>

#include "api/implementation/boundary.hpp"
#include "api/implementation/handles.hpp"
#include "certify/extraction.hpp"
#include "core/error.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "formats/trace/proof_reader.hpp"
#include "formats/trace/qrp_writer.hpp"
#include "pipeline/spill_files.hpp"
#include "pipeline/supervision.hpp"
#include "proof/check/binary_steps.hpp"
#include "proof/check/checker.hpp"
#include "proof/dag/system.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::api {
namespace {

Proof load_proof(const Formula& formula, Input input, unsigned threads) {
  return Access::make<Proof>(
      formula, Trace(std::move(input)).read(Access::formula(formula), {.root = {}, .threads = threads}));
}

}  // namespace

Proof Proof::read(const Formula& formula, const std::string& path, const Options& options) {
  return with_public_errors(
      [&] { return load_proof(formula, Input::open(checked_path(path)), checked_threads(options.threads)); });
}

Proof Proof::parse(const Formula& formula, std::string text) {
  return with_public_errors(
      [&] { return load_proof(formula, Input::from_memory(std::move(text), "<proof>"), 1); });
}

void Proof::write(const std::string& path) const {
  with_public_errors([&] {
    const CheckResult checked = check_and_keep(data_->proof);
    OutputFile file(checked_path(path));
    QrpWriter writer(checked.proof.game(), qrp_encoding_by_suffix(path), file);
    write_binary_steps(checked.proof, writer);
    writer.finish();
    file.commit();
  });
}

Proof solve(const Formula& formula, const Options& options) {
  return with_public_errors([&] {
    SolveOptions chosen;
    chosen.threads = checked_threads(options.threads);
    std::optional<qwitness::Proof> proof;
    const auto work = [&] {
      proof = qwitness::solve(Access::formula(formula), chosen,
                              {.open_spill = [] { return SpillFiles().open(); }})
                  .proof;
      stopping_point();
    };
    const auto throw_on_request = [&] {
      return options.should_stop() ? throw Undecided("the solver was stopped") : false;
    };
    options.should_stop ? supervise({.should_stop = throw_on_request}, work) : work();
    return Access::make<Proof>(formula, std::move(proof).value());
  });
}

Verdict check(const Proof& proof) {
  return with_public_errors([&] {
    const CheckReport report = qwitness::check(Access::data(proof).proof);
    const qwitness::Player winner =
        require_verdict(report).winner_of(Access::formula(Access::data(proof).formula));
    return Verdict{winner == qwitness::Player::Exists, system_name(report.rules)};
  });
}

}  // namespace qwitness::api
