#include "tools/qbf-audit/checks/call.hpp"

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "formats/solver_log.hpp"
#include "process/process.hpp"
#include "tools/qbf-audit/checks/bundles.hpp"
#include "tools/qbf-audit/checks/options.hpp"
#include "tools/qbf-audit/checks/snapshot.hpp"
#include "tools/qbf-audit/checks/toolset.hpp"
#include "tools/qbf-audit/entry.hpp"
#include "tools/qbf-audit/records.hpp"

namespace qwitness::audit {
namespace {

/// A process keeps its own time limit. It is killed only if it is this much over.
constexpr double grace_seconds = 5;

template <class Value>
Value field_of(const Json& report, const char* path, Value otherwise) {
  const Json::json_pointer pointer(path);
  return report.contains(pointer) && !report.at(pointer).is_null() ? report.at(pointer).get<Value>()
                                                                   : otherwise;
}

void read_report(const Json& report, Outcome& outcome) {
  outcome.grade = parse_grade(report.at("status"));
  outcome.answer = unless_null<bool>(report.at("answer"));
  outcome.message = field_of<std::string>(report, "/message", "");
  if (outcome.answer && !report.at("validation").at("polynomial").get<bool>())
    outcome.message = "CaDiCaL had to search";
  // A log without a move has the wrong answer. That is for the judge to say, once it has the right one.
  if (report.contains("verified_answer"))
    outcome = {Grade::Verified, report.at("verified_answer").get<bool>()};
  outcome.system = report.value("system", "");
  outcome.seconds = report.at("seconds").at("total");
  outcome.megabytes = report.at("peak_memory_mb");
  outcome.size = {field_of(report, "/formula/clauses", field_of<std::uint64_t>(report, "/formula/gates", 0)),
                  field_of<std::uint64_t>(report, "/formula/variables", 0)};
  const bool solver_has_run = !field_of<std::string>(report, "/solver/engine", "").empty();
  outcome.basis = field_of(report, "/move/completed", solver_has_run) ? Basis::Completed : Basis::Evidence;
  if (field_of<std::uint64_t>(report, "/move/literals", 1) == 0) outcome.basis = Basis::Claim;
}

CallResult read_process(const ProcessResult& process, const std::string& formula) {
  if (process.timed_out) return {{Grade::Unknown, {}, "the check passed its time limit and was killed"}};
  if (process.end.signal != 0)
    return {
        {Grade::Error, {}, formatted("the check crashed or was killed, by signal {}", process.end.signal)}};
  const Json report = Json::parse(process.output, nullptr, /*allow_exceptions=*/false);
  if (!report.is_object() || (report.value("status", "") == "verified") != (process.end.exit_code == 0)) {
    return {{Grade::Error,
             {},
             formatted("the check ended with exit code {} and no fitting report", process.end.exit_code)}};
  }
  // The tools tell their files apart by content. Beside a QAIGER formula, evidence could pass for the
  // formula.
  if (const std::string taken = field_of(report, "/formula/file", formula); taken != formula)
    return {{Grade::Error,
             {},
             formatted("{}: this is no evidence: it reads as a formula, and {} as its certificate", taken,
                       formula)}};
  Outcome outcome;
  read_report(report, outcome);
  // Tools before release 1.2 do not say what stopped them, so no `unknown` of theirs is stored.
  const Json stopped_by = report.value("stopped_by", Json("not reported"));
  const bool lasts = outcome.grade == Grade::Unknown
                         ? stopped_by.is_null() || stopped_by == "time-limit" || stopped_by == "memory-limit"
                         : outcome.grade != Grade::Error;
  return {std::move(outcome), lasts};
}

/// A wrong proof certifies nothing, but its last line may still give an answer.
std::optional<Player> winner_in_trace(const Snapshot& trace) {
  try {
    Input input = Input::open(trace.path());
    return skim_solver_log(input).winner;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

void write_unpacked(const Snapshot& snapshot, const std::filesystem::path& path) {
  Input input = Input::open(snapshot.path());
  OutputFile file(path);
  copy_bytes(input, file);
  file.commit();
}

}  // namespace

Call::Call(const Check& check, const Toolset& tools, const CheckingOptions& options)
    : check_(check), tools_(tools), options_(options), formula_(options.root, check.formula.path) {
  if (formula_.sha256() != check.formula.sha256)
    throw InputError("{}: the file changed during the audit", check.formula.path);
  if (!check.evidence.path.empty())
    check_.evidence.sha256 = evidence_.emplace(options.root, check.evidence.path).sha256();
  if (!check.companion.path.empty())
    check_.companion.sha256 = companion_.emplace(options.root, check.companion.path).sha256();
  try {
    kind_ = find_kind();
  } catch (const InputError& error) {
    throw InputError("{}", with_names(error.what()));
  }
}

Call::Kind Call::find_kind() {
  if (!evidence_) return Kind::Solving;
  const Role named = check_.evidence.role;
  if (named == Role::Lrat) throw InputError("{}: an LRAT proof needs its circuit", evidence_->name());
  if (named == Role::Map && !options_.for_proofs.empty())
    throw InputError("{}: --system and --scheme speak of resolution proofs, but this is a map without one",
                     evidence_->name());
  if (named == Role::Map) return Kind::Map;
  if (named == Role::MoveInLog) {
    evidence_->reduce(copy_answer_and_move);
    Input input = Input::open(evidence_->path());
    // Without a move, the check of the proof says all that there is to say.
    if (const LogOutline outline = skim_solver_log(input); outline.has_values) log_ = outline;
    return Kind::Log;
  }
  const Role seen = role_by_content(evidence_->path(), check_.evidence);
  if (seen == Role::Circuit || has_lrat()) return Kind::Circuit;
  // A file that is called a proof or a circuit must be one. The tool says what is wrong with it.
  if (seen == Role::Proof || named == Role::Proof || named == Role::Circuit || companion_) return Kind::Proof;
  Input input = Input::open(evidence_->path());
  log_ = skim_solver_log(input);
  return named == Role::Log || log_.says_anything() ? Kind::Log : Kind::Proof;
}

CallResult Call::judge() const {
  CallResult result{{.basis = Basis::Claim}, /*lasts=*/true};
  // A solver that gives up may still print the values that it was trying.
  if (kind_ != Kind::Log || (log_.has_values && !log_.gave_up)) {
    // The verified checker needs a proof, and only the certifier can find one for a bare circuit.
    const bool is_plain_circuit =
        has_lrat() || (kind_ == Kind::Circuit && !companion_ && !options_.is_verified);
    result = run(is_plain_circuit ? Toolset::circuit_checker : Toolset::certifier, arguments());
  }
  result.outcome.basis = basis_of(result.outcome);
  const bool is_wrong_proof = kind_ == Kind::Proof && result.outcome.grade == Grade::Invalid;
  if (const std::optional<Player> winner = is_wrong_proof ? winner_in_trace(evidence_.value()) : log_.winner)
    result.outcome.claim = winner == Player::Exists;
  result.outcome.gave_up = log_.gave_up;
  if (kind_ == Kind::Log && result.outcome.basis == Basis::Claim && check_.evidence.role != Role::MoveInLog)
    result.outcome.unread_line = log_.unread_line;
  return result;
}

Basis Call::basis_of(const Outcome& reported) const {
  if (kind_ == Kind::Solving) return Basis::Solver;
  // Only a check that has come to its end shows that a move needs no solving.
  if (kind_ == Kind::Log && reported.basis == Basis::Evidence && !reported.answer) return Basis::Completed;
  // A map that leaves the formula open states no answer, and an empty one would get our solver's for free.
  const bool is_open = reported.basis == Basis::Completed || reported.grade == Grade::Unknown;
  return kind_ == Kind::Map && is_open ? Basis::Claim : reported.basis;
}

bool Call::copies_ascii_circuit() const {
  return has_lrat() && Input::open(evidence_.value().path()).peek(3) != "aig";
}

void Call::write_certificate(const std::filesystem::path& circuit, const std::filesystem::path& lrat) const {
  if (has_lrat()) {
    write_unpacked(evidence_.value(), circuit);
    write_unpacked(companion_.value(), lrat);
    return;
  }
  std::vector<std::string> words = arguments();
  words.insert(words.end(), {"--output=" + circuit.string(), "--lrat=" + lrat.string()});
  const Outcome outcome = run(Toolset::certifier, words).outcome;
  if (outcome.grade != Grade::Verified) throw InputError("{}", outcome.message);
}

std::vector<std::string> Call::arguments() const {
  std::vector<std::string> words = options_.for_all;
  if (kind_ == Kind::Proof) words.insert(words.end(), options_.for_proofs.begin(), options_.for_proofs.end());
  if (kind_ == Kind::Solving)
    words.insert(words.end(), options_.for_solving.begin(), options_.for_solving.end());
  words.push_back(formula_.path());
  if (kind_ == Kind::Log) words.insert(words.end(), {"--strict-move", "--first-move"});
  if (kind_ == Kind::Map) words.emplace_back("--map");
  if (evidence_) words.push_back(evidence_->path());
  if (companion_) words.insert(words.end(), {has_lrat() ? "--proof" : "--map", companion_->path()});
  return words;
}

CallResult Call::run(std::string_view tool, const std::vector<std::string>& arguments) const {
  // A list of processes would show only descriptors, so the name says what is being checked.
  Command command{
      tools_.path_of(tool),
      {formatted("{} [{} {}]", tool, check_.formula.path, check_.evidence.path), "--quiet", "--json=-",
       formatted("--time-limit={}", options_.seconds), formatted("--memory-limit={}", options_.megabytes),
       formatted("--threads={}", options_.threads)},
      {formula_.descriptor()}};
  command.arguments.insert(command.arguments.end(), arguments.begin(), arguments.end());
  if (evidence_) command.descriptors.push_back(evidence_->descriptor());
  if (companion_) command.descriptors.push_back(companion_->descriptor());
  CallResult result =
      read_process(run_process(std::move(command), options_.seconds + grace_seconds), formula_.path());
  tools_.require_unchanged();
  result.outcome.message = with_names(std::move(result.outcome.message));
  return result;
}

std::string Call::with_names(std::string message) const {
  message = formula_.with_name(std::move(message));
  if (evidence_) message = evidence_->with_name(std::move(message));
  return companion_ ? companion_->with_name(std::move(message)) : message;
}

}  // namespace qwitness::audit
