#include "certify/certify.hpp"

#include <array>
#include <cstddef>
#include <optional>
#include <stdexcept>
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
#include "engines/statistics.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "formats/qdimacs_reader.hpp"
#include "pipeline/certification.hpp"
#include "pipeline/report/formula_report.hpp"
#include "pipeline/request.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::api {
namespace {

constexpr std::array inner_validators{qwitness::Validator::Lrat, qwitness::Validator::Cadical,
                                      qwitness::Validator::Both};

/// The table has our own value for each value of a public enumeration, in its order.
template <class Value, std::size_t Size, class Choice>
Value chosen(const std::array<Value, Size>& table, Choice choice, std::string_view option) {
  const auto position = static_cast<std::size_t>(choice);
  if (position >= Size) throw InputError("{} has the unknown value {}", option, position);
  return table[position];
}

std::string_view refusal_of(Conflict conflict) {
  switch (conflict) {
    case Conflict::StrictMoveWithoutLog: return "strict_move needs a solver_log";
    case Conflict::MapWithProofInMemory: return "with a map, a proof must be given by its path";
    case Conflict::SynthesisEngineWithoutSynthesis:
      return "the engine synthesis decides no formula, so it needs the option synthesis";
    case Conflict::SynthesisWithLog:
    case Conflict::SynthesisWithProofOrMap:
      return "synthesis takes a circuit as evidence, but no proof, map or solver_log";
    case Conflict::RulesWithoutResolutionProof:
      return "system and scheme need a resolution proof as evidence";
    case Conflict::EngineWithMap: return "what a map leaves can be solved only by the engine qcdcl";
    default: throw std::logic_error("the library has no option that demands a resolution proof");
  }
}

/// All but the evidence.
Request request_of(const CertifyOptions& options) {
  const unsigned threads = checked_threads(options.threads);
  Request request{.map = options.map,
                  .solver_log = options.solver_log,
                  .open = [](const std::string& path) { return Input::open(checked_path(path)); },
                  .synthesis = options.synthesis,
                  .strictness = {options.strict_move, "strict_move"},
                  .preprocess = options.preprocess && options.engine != Engine::Synthesis,
                  .insists_on_engine = options.engine != Engine::Auto,
                  .system = chosen(requestable_systems, options.system, "system"),
                  .scheme = chosen(requestable_schemes, options.scheme, "scheme"),
                  .search = options.allow_search ? SearchPolicy::Allow : SearchPolicy::Forbid,
                  .validator = chosen(inner_validators, options.validator, "validator"),
                  .threads = threads};
  request.solver.options = {.seed = options.seed,
                            .threads = threads,
                            .conflict_limit = options.conflict_limit,
                            .engine = chosen(requestable_engines, options.engine, "engine")};
  return request;
}

/// `file` keeps the evidence open, if it is given by its path.
void add_evidence(const Formula& formula, const CertifyOptions& options, std::optional<Input>& file,
                  Request& request) {
  if (const auto* path = std::get_if<std::string>(&options.evidence)) {
    refuse_unread_packing(file.emplace(request.open(*path)));
    const FileKind kind = detect_kind(*file);
    if (kind != FileKind::Proof && kind != FileKind::Qrat && kind != FileKind::Aiger)
      throw InputError("{}:1: the evidence is no proof (QRP, Qute, QRAT) and no certificate (AIGER)",
                       file->name());
    request.evidence = Request::File{&*file, kind};
  } else if (const auto* proof = std::get_if<Proof>(&options.evidence)) {
    if (&Access::formula(Access::data(*proof).formula) != &Access::formula(formula))
      throw InputError("the proof belongs to another Formula object");
    request.evidence = &Access::data(*proof).proof;
  } else if (const auto* certificate = std::get_if<Certificate>(&options.evidence)) {
    request.evidence = &Access::data(*certificate).netlist;
  }
}

/// One call of `certify`, on the thread that works.
Result run_request(const Formula& handle, const CertifyOptions& options, ReportKeeper& reporter) {
  const ParsedFormula& parsed = Access::data(handle).parsed;
  const std::string& source = Access::data(handle).source;
  reporter.begin_stage("read");
  report_formula(reporter, parsed, source);
  Request request = request_of(options);
  request.solver.options.on_progress = [&](const SolverStatistics& sum) {
    reporter.count_conflicts(sum.conflicts);
  };
  std::optional<Input> evidence;
  add_evidence(handle, options, evidence, request);
  if (const std::optional<Conflict> conflict = find_conflict(request))
    throw InputError("{}", refusal_of(*conflict));
  Certification certification(reporter, request);
  std::optional<qwitness::Formula> relation;
  if (request.synthesis) {
    relation = as_relation(parsed.formula);
    reporter.record("synthesis", /*value=*/true);
    warn_of_odd_relation(reporter, parsed, source, "quantify the inputs universally");
  }
  try {
    const Certified certified = certification.run(parsed.formula, relation ? &*relation : nullptr);
    const Access::CertificateData::Validated validated{
        certified.verdict.answer_to(relation ? *relation : parsed.formula)};
    return Access::make<Result>(Access::make<Certificate>(handle, certified.certificate(), validated),
                                reporter.finish(validated.answer));
  } catch (qwitness::Rejection& rejection) {
    // A right proof of `solve` may well lie outside the rules that the caller allows.
    if (request.narrows_rules() && std::holds_alternative<Proof>(options.evidence))
      rejection.is_our_fault = false;
    throw;
  }
}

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
        options.limits, [&] { result = run_request(formula, options, reporter); }, tell_progress);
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
