#include "certify/certify.hpp"

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "api/implementation/boundary.hpp"
#include "api/implementation/handles.hpp"
#include "api/implementation/report_keeper.hpp"
#include "api/implementation/supervision.hpp"
#include "certify/validation.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/search_policy.hpp"
#include "core/stopping.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/statistics.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "pipeline/candidate_finder.hpp"
#include "pipeline/certification.hpp"
#include "pipeline/report/formula_report.hpp"
#include "pipeline/stage_reports.hpp"
#include "proof/check/options.hpp"
#include "proof/dependency/scheme.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::api {
namespace {

/// The table has our own value for each of the public enumeration.
template <class Value, std::size_t Size, class Choice>
Value chosen(const std::array<Value, Size>& table, Choice choice, std::string_view option) {
  const auto position = static_cast<std::size_t>(choice);
  if (position >= Size) throw InputError("{} has the unknown value {}", option, position);
  return table[position];
}

std::optional<EngineKind> inner_engine(Engine engine) {
  using enum EngineKind;
  constexpr std::array<std::optional<EngineKind>, 7> engines{std::nullopt, Qcdcl, Abstraction, Expansion,
                                                             Definitions,  Sat,   Synthesis};
  return chosen(engines, engine, "engine");
}

qwitness::System inner_system(System system) {
  using enum qwitness::System;
  return chosen(std::array{Auto, Q, Qu, Ldq, Mldq, Lqu, Reductionless}, system, "system");
}

qwitness::Scheme strongest_scheme(Scheme scheme) {
  using enum qwitness::Scheme;
  return chosen(std::array{Pure, Trivial, Standard, Rrs, Pure}, scheme, "scheme");
}

qwitness::Validator inner_validator(Validator validator) {
  using enum qwitness::Validator;
  return chosen(std::array{Lrat, Cadical, Both}, validator, "validator");
}

/// One call of `certify`, on the thread that works.
class Call {
 public:
  Call(const Formula& formula, const CertifyOptions& options, ReportKeeper& reporter)
      : formula_(formula), options_(options), reporter_(reporter), given_{Access::formula(formula)} {}

  Result run() && {
    reporter_.begin_stage("read");
    report_formula(reporter_, Access::data(formula_).parsed, Access::data(formula_).source);
    std::visit([this](const auto& evidence) { take_evidence(evidence); }, options_.evidence);
    refuse_clashing_options();
    if (options_.map) given_.map = &map_.emplace(Input::open(checked_path(*options_.map)));
    if (options_.solver_log) log_ = Input::open(checked_path(*options_.solver_log));
    if (options_.synthesis) {
      given_.relation = &relation_.emplace(as_relation(given_.formula));
      reporter_.record("synthesis", /*value=*/true);
      warn_of_odd_relation(reporter_, Access::data(formula_).parsed, Access::data(formula_).source,
                           "quantify the inputs universally");
    }
    const Certified certified = certify_given();
    const Access::CertificateData::Validated validated{certified.verdict.answer_to(given_.subject())};
    return Access::make<Result>(Access::make<Certificate>(formula_, certified.certificate(), validated),
                                reporter_.finish(validated.answer));
  }

 private:
  bool narrows_rules() const { return options_.system != System::Auto || options_.scheme != Scheme::Auto; }

  Certified certify_given() {
    CandidateFinder finder(reporter_, solving());
    try {
      return run_certification(reporter_, finder, given_, certification());
    } catch (qwitness::Rejection& rejection) {
      // A right proof of `solve` may well lie outside the rules that the caller allows.
      if (narrows_rules() && std::holds_alternative<Proof>(options_.evidence)) rejection.is_our_fault = false;
      throw;
    }
  }

  void take_evidence(std::monostate /*none*/) {}

  void take_evidence(const std::string& path) {
    Input& file = evidence_.emplace(Input::open(checked_path(path)));
    refuse_unread_packing(file);
    kind_ = detect_kind(file);
    if (kind_ != FileKind::Proof && kind_ != FileKind::Qrat && kind_ != FileKind::Aiger)
      throw InputError("{}:1: the evidence is no proof (QRP, Qute, QRAT) and no certificate (AIGER)",
                       file.name());
    given_.evidence = Given::File{&file, kind_};
  }

  void take_evidence(const Proof& proof) {
    if (&Access::formula(Access::data(proof).formula) != &given_.formula)
      throw InputError("the proof belongs to another Formula object");
    if (options_.map) throw InputError("with a map, a proof must be given by its path");
    kind_ = FileKind::Proof;
    given_.evidence = &Access::data(proof).proof;
  }

  void take_evidence(const Certificate& certificate) {
    kind_ = FileKind::Aiger;
    given_.evidence = &Access::data(certificate).netlist;
  }

  void refuse_clashing_options() const {
    if (options_.strict_move && !options_.solver_log) throw InputError("strict_move needs a solver_log");
    if (narrows_rules() && kind_ != FileKind::Proof)
      throw InputError("system and scheme need a resolution proof as evidence");
    if (options_.engine == Engine::Synthesis && !options_.synthesis)
      throw InputError("the engine synthesis decides no formula, so it needs the option synthesis");
    if (options_.map && options_.engine != Engine::Auto && options_.engine != Engine::Qcdcl)
      throw InputError("what a map leaves can be solved only by the engine qcdcl");
    const bool has_proof = kind_ == FileKind::Proof || kind_ == FileKind::Qrat;
    if (options_.synthesis && (has_proof || options_.map || options_.solver_log))
      throw InputError("synthesis takes a circuit as evidence, but no proof, map or solver_log");
  }

  Solving solving() {
    return {.preprocesses = options_.preprocess && options_.engine != Engine::Synthesis,
            .engine = inner_engine(options_.engine),
            .race = [this](const Tasks& tasks,
                           std::optional<EngineKind> engine) { return run_race(tasks, engine); },
            .report_no_race = [this] { record_solver(reporter_, {}); }};
  }

  RaceResult run_race(const Tasks& tasks, std::optional<EngineKind> engine) {
    reporter_.begin_stage("solve");
    SolveOptions options;
    options.seed = options_.seed;
    options.threads = checked_threads(options_.threads);
    options.conflict_limit = options_.conflict_limit;
    options.on_progress = [this](const SolverStatistics& sum) { reporter_.count_conflicts(sum.conflicts); };
    options.engine = engine;
    RaceResult result = race(tasks, options);
    record_solver(reporter_, result.statistics);
    stopping_point();
    if (!result.engine) throw Undecided("the conflict limit was reached");
    return result;
  }

  CertificationOptions certification() {
    const SearchPolicy search = options_.allow_search ? SearchPolicy::Allow : SearchPolicy::Forbid;
    return {
        .stages = {.check = {.system = inner_system(options_.system),
                             .scheme = strongest_scheme(options_.scheme),
                             .search = search},
                   .validate = {.validator = inner_validator(options_.validator),
                                .threads = checked_threads(options_.threads),
                                .search = search},
                   .events = {.on_stage = [this](std::string_view stage) { reporter_.begin_stage(stage); }}},
        .log = log_ ? &*log_ : nullptr,
        .strictness = {options_.strict_move, "strict_move"}};
  }

  const Formula& formula_;
  const CertifyOptions& options_;
  ReportKeeper& reporter_;
  Given given_;
  FileKind kind_ = FileKind::Empty;
  std::optional<Input> evidence_;
  std::optional<Input> map_;
  std::optional<Input> log_;
  std::optional<qwitness::Formula> relation_;
};

}  // namespace

Result certify(const Formula& formula, const CertifyOptions& options) {
  return with_public_errors([&] {
    ReportKeeper reporter;
    std::optional<Result> result;
    const auto tell_progress = [&] {
      if (!options.on_progress) return;
      for (const Progress& progress : reporter.take_news()) options.on_progress(progress);
    };
    supervise(
        options.limits, [&] { result = Call(formula, options, reporter).run(); }, tell_progress);
    return result.value();
  });
}

bool Result::is_true() const {
  return validate(data_->certificate).is_true;
}

Certificate Result::certificate() const {
  return data_->certificate;
}

const Report& Result::report() const {
  return data_->report;
}

}  // namespace qwitness::api
