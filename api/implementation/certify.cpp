#include "certify/certify.hpp"

#include <array>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "api/implementation/boundary.hpp"
#include "api/implementation/handles.hpp"
#include "api/implementation/report_keeper.hpp"
#include "certify/validation.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "engines/statistics.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "formats/qdimacs_reader.hpp"
#include "pipeline/answer.hpp"
#include "pipeline/certification.hpp"
#include "pipeline/optimisation_request.hpp"
#include "pipeline/question_request.hpp"
#include "pipeline/report/formula_report.hpp"
#include "pipeline/request.hpp"
#include "pipeline/supervision.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::api {
namespace {

using Moves = std::vector<std::vector<Literal>>;

constexpr std::array inner_validators{qwitness::Validator::Lrat, qwitness::Validator::Cadical,
                                      qwitness::Validator::Both};
constexpr std::array inner_optimisations{qwitness::Optimisation::None, qwitness::Optimisation::Fast,
                                         qwitness::Optimisation::Full};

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
    case Conflict::OptionOfListWithoutList: return "show and max_moves need all_moves";
    case Conflict::SeveralQuestions: return "all_moves, least and greatest exclude each other";
    case Conflict::QuestionWithoutSolving:
      return "assume, all_moves, least and greatest take no evidence, map, solver_log or synthesis";
    case Conflict::KeepWithLogOrSynthesis: return "keep excludes solver_log and synthesis";
    default: throw std::logic_error("the library has no option that demands a resolution proof");
  }
}

/// An empty list is none.
std::optional<LiteralList> list_of(const std::vector<Literal>& numbers, const std::string& option) {
  if (numbers.empty()) return std::nullopt;
  return LiteralList{option, [&numbers, option](const qwitness::Formula& formula) {
                       std::vector<Lit> literals;
                       try {
                         for (const Literal number : numbers)
                           literals.push_back(inner_literal(formula, number));
                       } catch (const InputError& error) {
                         throw InputError("{}: {}", option, error.what());
                       }
                       return literals;
                     }};
}

QuestionRequest question_of(const CertifyOptions& options) {
  return {.assume = list_of(options.assume, "assume"),
          .all_moves = options.all_moves,
          .show = list_of(options.show, "show"),
          .max_moves = options.max_moves > 0 ? std::optional(options.max_moves) : std::nullopt,
          .least = list_of(options.least, "least"),
          .greatest = list_of(options.greatest, "greatest")};
}

/// All but the evidence.
Request request_of(const CertifyOptions& options) {
  const unsigned threads = checked_threads(options.threads);
  Request request{.map = options.map,
                  .solver_log = options.solver_log,
                  .open = [](const std::string& path) { return Input::open(checked_path(path)); },
                  .synthesis = options.synthesis,
                  .strictness = {options.strict_move, "strict_move"},
                  .question = question_of(options),
                  .optimisation = {chosen(inner_optimisations, options.optimise, "optimise")},
                  .preprocess = options.preprocess && options.engine != Engine::Synthesis,
                  .insists_on_engine = options.engine != Engine::Auto,
                  .system = chosen(requestable_systems, options.system, "system"),
                  .scheme = chosen(requestable_schemes, options.scheme, "scheme"),
                  .search = options.allow_search ? SearchPolicy::Allow : SearchPolicy::Forbid,
                  .validator = chosen(inner_validators, options.validator, "validator"),
                  .threads = threads};
  if (options.keep) request.keep = {checked_path(*options.keep)};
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
  const auto keep_move = [&](Literals move) {
    std::vector<Literal> numbers;
    for (const Lit literal : move) numbers.push_back(public_literal(parsed.formula, literal));
    reporter.add_move(std::move(numbers));
  };
  try {
    const Answer answer =
        certification.run(parsed.formula, relation ? &*relation : nullptr, {.on_move = keep_move});
    const Access::CertificateData::Validated validated{
        answer.answer_to(relation ? *relation : parsed.formula), !answer.conditions.empty()};
    return Access::make<Result>(Access::make<Certificate>(handle, answer.certified.certificate(), validated),
                                reporter.finish(validated.answer),
                                options.all_moves ? reporter.moves_from(0) : Moves(), answer.is_complete);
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
    std::size_t told_moves = 0;
    const auto tell_moves = [&] {
      for (const std::vector<Literal>& move : options.on_move ? reporter.moves_from(told_moves) : Moves()) {
        ++told_moves;
        options.on_move(move);
      }
    };
    const auto tell_news = [&] {
      for (const Progress& progress : options.on_progress ? reporter.take_news() : std::vector<Progress>())
        options.on_progress(progress);
      tell_moves();
    };
    try {
      supervise(
          {options.limits.seconds, options.limits.megabytes, options.limits.should_stop},
          [&] {
            reporter.set_headroom(headroom_of_this_thread());
            result = run_request(formula, options, reporter);
          },
          tell_news);
    } catch (const Undecided& undecided) {
      tell_moves();
      Moves moves = reporter.moves_from(0);
      if (moves.empty()) throw;
      if (options.all_moves) throw Unfinished(undecided.what(), std::move(moves), {});
      throw Unfinished(undecided.what(), {}, std::move(moves.back()));
    }
    return result.value();
  });
}

bool Result::is_true() const {
  using Validated = Access::CertificateData::Validated;
  const auto& origin = std::get<Validated>(Access::data(data_->certificate).origin);
  return with_public_errors([&] { return origin.winner() == qwitness::Player::Exists; });
}

Certificate Result::certificate() const {
  return data_->certificate;
}

const Report& Result::report() const {
  return data_->report;
}

std::vector<Literal> Result::first_move() const {
  return data_->certificate.first_move();
}

const std::vector<std::vector<Literal>>& Result::moves() const {
  return data_->moves;
}

bool Result::is_complete() const {
  return data_->is_complete;
}

}  // namespace qwitness::api
