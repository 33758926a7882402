#include "pipeline/maps/map_stages.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "formats/steps/map_reader.hpp"
#include "formats/steps/qrat_reader.hpp"
#include "pipeline/report/reporter.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"
#include "preprocess/preprocess.hpp"
#include "preprocess/technique.hpp"
#include "proof/qrat/placement.hpp"
#include "proof/qrat/qrat.hpp"
#include "proof/qrat/qrat_proof.hpp"

namespace qwitness {
namespace {

void record_remainder(Reporter& reporter, std::size_t steps, const Formula& rest, bool is_decided) {
  reporter.record("preprocessing/steps", steps);
  reporter.record("preprocessing/variables", rest.prefix.size());
  reporter.record("preprocessing/blocks", rest.prefix.blocks().size());
  reporter.record("preprocessing/clauses", rest.matrix.size());
  reporter.record("preprocessing/decided", is_decided);
}

void report_remainder(Reporter& reporter, const Simplified& simplified, bool is_relation = false) {
  const Formula& rest = simplified.remainder.formula;
  const std::optional<Player> winner = simplified.remainder.winner();
  const std::size_t steps = simplified.map.steps().size();
  if (!winner) {
    reporter.say(formatted("map       {} steps, which leave {} variables in {} blocks, {} clauses", steps,
                           rest.prefix.size(), rest.prefix.blocks().size(), rest.matrix.size()));
  } else if (is_relation && winner == Player::Forall) {
    reporter.say(
        formatted("map       {} steps, which give no functions, since some input has no solution", steps));
  } else {
    reporter.say(formatted("map       {} steps, which decide the formula", steps));
  }
  record_remainder(reporter, steps, rest, winner.has_value());
}

void record_work(Reporter& reporter, std::uint64_t ticks, const TechniqueCounts& applied, bool is_finished) {
  reporter.record("preprocessing/finished", is_finished);
  reporter.record("preprocessing/ticks", ticks);
  for (std::size_t i = 0; i < technique_names.size(); ++i)
    reporter.record(formatted("preprocessing/techniques/{}", technique_names.at(i)), applied.at(i));
}

}  // namespace

void Simplified::prepare_for(Player winner) {
  if (!qrat) return;
  map = replay_qrat(map.formula(), *qrat, winner, placement);
  // The same clauses are left in the same order, but under other numbers.
  remainder.clauses = Remainder(map).clauses;
}

std::unique_ptr<Simplified> Simplified::before_open_expansions() const {
  Map shorter = map;
  shorter.rewind(closed.value());
  return std::make_unique<Simplified>(std::move(shorter));
}

std::unique_ptr<Simplified> run_preprocessor(Reporter& reporter, const Formula& formula,
                                             const PreprocessOptions& options) {
  reporter.expect_long_stage();
  reporter.begin_stage("preprocess");
  return report_preprocessed(reporter, preprocess(formula, options));
}

std::unique_ptr<Simplified> report_preprocessed(Reporter& reporter, Preprocessed result, bool is_relation) {
  auto simplified = std::make_unique<Simplified>(std::move(result.map));
  if (simplified->map.ends_within_expansion()) simplified->closed = result.closed;
  report_remainder(reporter, *simplified, is_relation);
  record_work(reporter, result.ticks, result.applied, /*is_finished=*/true);
  for (std::size_t i = 0; i < technique_names.size(); ++i)
    reporter.say_in_detail(formatted("{:21} {}", technique_names.at(i), result.applied.at(i)));
  return simplified;
}

void report_unfinished_preprocessing(Reporter& reporter, const Formula& formula, std::uint64_t ticks) {
  reporter.say("map       none, since preprocessing had not ended");
  record_remainder(reporter, 0, formula, /*is_decided=*/false);
  record_work(reporter, ticks, {}, /*is_finished=*/false);
}

void use_map(Reporter& reporter, Input& file, const Formula& formula, Input* evidence,
             const std::function<void(std::unique_ptr<Simplified>)>& use) {
  reporter.begin_stage("read");
  refuse_unread_packing(file);
  const FileKind kind = detect_kind(file);
  // A preprocessor that finds nothing to do writes an empty QRAT proof.
  const bool is_qrat = kind == FileKind::Qrat || kind == FileKind::Empty;
  if (!is_qrat && kind != FileKind::Map)
    throw InputError("{}:1: the map must be one of qbf-preprocess or a QRAT proof, and this is neither",
                     file.name());
  const auto report_and_use = [&](std::unique_ptr<Simplified> simplified) {
    reporter.record("preprocessing/map", file.name());
    report_remainder(reporter, *simplified);
    use(std::move(simplified));
  };
  if (!is_qrat) return report_and_use(std::make_unique<Simplified>(read_map(file, formula)));

  const auto qrat = std::make_shared<const QratProof>(read_qrat(file, formula));
  std::optional<Rereadable> kept;
  if (evidence != nullptr && !qrat->new_numbers.empty()) kept.emplace(std::move(*evidence));
  try_each_placement(formula, *qrat, [&](Placement placement) {
    if (kept) *evidence = kept->from_start();
    report_placement(reporter, placement);
    auto simplified = std::make_unique<Simplified>(replay_qrat(formula, *qrat, std::nullopt, placement));
    simplified->qrat = qrat;
    simplified->placement = placement;
    report_and_use(std::move(simplified));
  });
}

void report_placement(Reporter& reporter, Placement placement) {
  if (placement == Placement::BehindDefinition)
    reporter.remark(Remark::note("the new variables of the QRAT proof are placed behind their definitions"));
}

}  // namespace qwitness
