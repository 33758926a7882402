#include "audit/checks/tool_call.hpp"

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "audit/checks/options.hpp"
#include "audit/checks/pairing.hpp"
#include "audit/checks/snapshot.hpp"
#include "audit/checks/tool_report.hpp"
#include "audit/checks/toolset.hpp"
#include "audit/common/entry.hpp"
#include "audit/common/file_names.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "formats/solver_log.hpp"
#include "process/process.hpp"

namespace qwitness::audit {
namespace {

/// A tool keeps to its time limit by itself, and then still writes its report. It is killed only this much
/// later, which leaves time for that on a busy machine.
constexpr double grace_seconds = 5;

void write_unpacked(const Snapshot& snapshot, const std::filesystem::path& path) {
  Input input = Input::open(snapshot.path());
  OutputFile file(path);
  copy_bytes(input, file);
  file.commit();
}

}  // namespace

std::vector<std::string> flags_for(CheckKind kind, const CheckingOptions& options) {
  // The flags enter the digest of the plan in this order, and shards merge only if those digests are equal.
  std::vector<std::string> flags;
  if (kind == CheckKind::Proof && options.system != "auto") flags.push_back("--system=" + options.system);
  if (kind == CheckKind::Proof && options.scheme != "auto") flags.push_back("--scheme=" + options.scheme);
  if (kind == CheckKind::Solving && options.skips_preprocessing) flags.emplace_back("--no-preprocess");
  if (options.search == SearchPolicy::Forbid) flags.emplace_back("--no-search");
  if (options.uses_verified_checker) flags.emplace_back("--validator=verified");
  if (options.formula.ignore_header) flags.emplace_back("--ignore-header");
  if (options.formula.strict) flags.emplace_back("--strict");
  return flags;
}

ToolCall::ToolCall(const Check& check, const Toolset& tools, const CheckingOptions& options)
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
    throw InputError("{}", with_file_names(error.what()));
  }
}

CheckKind ToolCall::find_kind() {
  if (!evidence_) return CheckKind::Solving;
  const FileRole by_name = check_.evidence.role;
  if (by_name == FileRole::Lrat) throw InputError("{}: an LRAT proof needs its circuit", evidence_->name());
  if (by_name == FileRole::Map && options_.restricts_proofs())
    throw InputError("{}: --system and --scheme speak of resolution proofs, but this is a map without one",
                     evidence_->name());
  if (by_name == FileRole::Map) return CheckKind::Map;
  if (by_name == FileRole::MoveInLog) {
    evidence_->reduce(copy_answer_and_move);
    Input input = Input::open(evidence_->path());
    // The proof or circuit in this log has a check of its own, so a log without a move leaves nothing to do
    // here.
    if (const LogOutline outline = skim_solver_log(input); outline.has_values) log_ = outline;
    return CheckKind::Log;
  }
  const FileRole by_content = role_by_content(evidence_->path(), check_.evidence);
  if (by_content == FileRole::Circuit || has_lrat()) return CheckKind::Circuit;
  // A file that is named like a proof or a circuit must be one. If it is not, the tool says what is wrong
  // with it.
  if (by_content == FileRole::Proof || is_proof_or_circuit(by_name) || companion_) return CheckKind::Proof;
  Input input = Input::open(evidence_->path());
  log_ = skim_solver_log(input);
  return by_name == FileRole::Log || log_.says_anything() ? CheckKind::Log : CheckKind::Proof;
}

ToolResult ToolCall::run() const {
  ToolResult result{{.basis = Basis::BareClaim}, /*is_reusable=*/true};
  // A solver that gives up may still print the values that it was trying.
  if (kind_ != CheckKind::Log || (log_.has_values && !log_.gave_up)) {
    // strategy-check is the smaller tool, and takes a circuit unless a map goes with it. But the verified
    // checker needs an LRAT proof, and only qbf-certify can find one for a circuit that has none.
    const bool is_plain_circuit =
        has_lrat() || (kind_ == CheckKind::Circuit && !companion_ && !options_.uses_verified_checker);
    result = run_tool(is_plain_circuit ? Toolset::circuit_checker : Toolset::certifier, arguments());
  }
  result.outcome.basis = basis_of(result.outcome);
  // A wrong proof certifies nothing, but its last line may still claim an answer.
  const bool is_wrong_proof = kind_ == CheckKind::Proof && result.outcome.status == Status::Invalid;
  const LogOutline log =
      is_wrong_proof ? inspect_file(evidence_.value().path(), LogOutline(), skim_solver_log) : log_;
  if (log.winner) result.outcome.claim = log.winner == Player::Exists;
  result.outcome.gave_up = log_.gave_up;
  if (kind_ == CheckKind::Log && result.outcome.basis == Basis::BareClaim &&
      check_.evidence.role != FileRole::MoveInLog)
    result.outcome.unread_line = log_.unread_line;
  return result;
}

Basis ToolCall::basis_of(const Outcome& reported) const {
  if (kind_ == CheckKind::Solving) return Basis::Solver;
  // A move counts as evidence by itself only if the check has ended with an answer and did not need the
  // solver.
  if (kind_ == CheckKind::Log && reported.basis == Basis::Evidence && !reported.answer)
    return Basis::Completed;
  // A map that does not decide the formula is no evidence. Otherwise a competitor could hand in an empty map,
  // and be credited with the answer of the embedded solver.
  const bool is_open = reported.basis == Basis::Completed || reported.status == Status::Unknown;
  return kind_ == CheckKind::Map && is_open ? Basis::BareClaim : reported.basis;
}

bool ToolCall::copies_ascii_circuit() const {
  return has_lrat() && Input::open(evidence_.value().path()).peek(3) != "aig";
}

void ToolCall::write_certificate(const std::filesystem::path& circuit,
                                 const std::filesystem::path& lrat) const {
  if (has_lrat()) {
    write_unpacked(evidence_.value(), circuit);
    write_unpacked(companion_.value(), lrat);
    return;
  }
  std::vector<std::string> words = arguments();
  // A file that comes with its proof keeps the unoptimised gates, so optimising would only make it larger.
  words.insert(words.end(), {"--output=" + circuit.string(), "--lrat=" + lrat.string(), "--optimise=none"});
  const Outcome outcome = run_tool(Toolset::certifier, words).outcome;
  if (outcome.status != Status::Verified) throw InputError("{}", outcome.message);
}

std::vector<std::string> ToolCall::arguments() const {
  std::vector<std::string> words = flags_for(kind_, options_);
  words.push_back(formula_.path());
  if (kind_ == CheckKind::Log) words.insert(words.end(), {"--strict-move", "--first-move"});
  if (kind_ == CheckKind::Map) words.emplace_back("--map");
  if (evidence_) words.push_back(evidence_->path());
  if (companion_) words.insert(words.end(), {has_lrat() ? "--proof" : "--map", companion_->path()});
  return words;
}

ToolResult ToolCall::run_tool(std::string_view tool, const std::vector<std::string>& arguments) const {
  // The files are passed as descriptors, so argv[0] names them for whoever looks at a list of processes.
  Command command{
      tools_.path_of(tool),
      {formatted("{} [{} {}]", tool, check_.formula.path, check_.evidence.path), "--quiet", "--json=-",
       formatted("--time-limit={}", options_.seconds), formatted("--memory-limit={}", options_.megabytes),
       formatted("--threads={}", options_.threads)},
      {formula_.descriptor()}};
  command.arguments.insert(command.arguments.end(), arguments.begin(), arguments.end());
  if (evidence_) command.descriptors.push_back(evidence_->descriptor());
  if (companion_) command.descriptors.push_back(companion_->descriptor());
  ToolResult result =
      read_tool_report(run_process(std::move(command), options_.seconds + grace_seconds), formula_.path());
  tools_.require_unchanged();
  result.outcome.message = with_file_names(std::move(result.outcome.message));
  return result;
}

std::string ToolCall::with_file_names(std::string message) const {
  message = formula_.with_name(std::move(message));
  if (evidence_) message = evidence_->with_name(std::move(message));
  return companion_ ? companion_->with_name(std::move(message)) : message;
}

}  // namespace qwitness::audit
