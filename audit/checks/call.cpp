#include "audit/checks/call.hpp"

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "audit/checks/bundles.hpp"
#include "audit/checks/options.hpp"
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

/// A process keeps its own time limit. It is killed only if it is this much over.
constexpr double grace_seconds = 5;

void write_unpacked(const Snapshot& snapshot, const std::filesystem::path& path) {
  Input input = Input::open(snapshot.path());
  OutputFile file(path);
  copy_bytes(input, file);
  file.commit();
}

}  // namespace

std::vector<std::string> flags_for(CheckKind kind, const CheckingOptions& options) {
  // The order is part of the digest by which shards of different releases are merged.
  std::vector<std::string> flags;
  if (kind == CheckKind::Proof && options.system != "auto") flags.push_back("--system=" + options.system);
  if (kind == CheckKind::Proof && options.scheme != "auto") flags.push_back("--scheme=" + options.scheme);
  if (kind == CheckKind::Solving && options.skips_preprocessing) flags.emplace_back("--no-preprocess");
  if (options.search == SearchPolicy::Forbid) flags.emplace_back("--no-search");
  if (options.is_verified) flags.emplace_back("--validator=verified");
  if (options.formula.ignore_header) flags.emplace_back("--ignore-header");
  if (options.formula.strict) flags.emplace_back("--strict");
  return flags;
}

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

CheckKind Call::find_kind() {
  if (!evidence_) return CheckKind::Solving;
  const Role named = check_.evidence.role;
  if (named == Role::Lrat) throw InputError("{}: an LRAT proof needs its circuit", evidence_->name());
  if (named == Role::Map && options_.restricts_proofs())
    throw InputError("{}: --system and --scheme speak of resolution proofs, but this is a map without one",
                     evidence_->name());
  if (named == Role::Map) return CheckKind::Map;
  if (named == Role::MoveInLog) {
    evidence_->reduce(copy_answer_and_move);
    Input input = Input::open(evidence_->path());
    // Without a move, the check of the proof says all that there is to say.
    if (const LogOutline outline = skim_solver_log(input); outline.has_values) log_ = outline;
    return CheckKind::Log;
  }
  const Role seen = role_by_content(evidence_->path(), check_.evidence);
  if (seen == Role::Circuit || has_lrat()) return CheckKind::Circuit;
  // A file that is called a proof or a circuit must be one. The tool says what is wrong with it.
  if (seen == Role::Proof || named == Role::Proof || named == Role::Circuit || companion_)
    return CheckKind::Proof;
  Input input = Input::open(evidence_->path());
  log_ = skim_solver_log(input);
  return named == Role::Log || log_.says_anything() ? CheckKind::Log : CheckKind::Proof;
}

CallResult Call::judge() const {
  CallResult result{{.basis = Basis::Claim}, /*lasts=*/true};
  // A solver that gives up may still print the values that it was trying.
  if (kind_ != CheckKind::Log || (log_.has_values && !log_.gave_up)) {
    // The verified checker needs a proof, and only the certifier can find one for a bare circuit.
    const bool is_plain_circuit =
        has_lrat() || (kind_ == CheckKind::Circuit && !companion_ && !options_.is_verified);
    result = run(is_plain_circuit ? Toolset::circuit_checker : Toolset::certifier, arguments());
  }
  result.outcome.basis = basis_of(result.outcome);
  // A wrong proof certifies nothing, but its last line may still claim an answer.
  const bool is_wrong_proof = kind_ == CheckKind::Proof && result.outcome.grade == Grade::Invalid;
  const LogOutline log =
      is_wrong_proof ? inspect_file(evidence_.value().path(), LogOutline(), skim_solver_log) : log_;
  if (log.winner) result.outcome.claim = log.winner == Player::Exists;
  result.outcome.gave_up = log_.gave_up;
  if (kind_ == CheckKind::Log && result.outcome.basis == Basis::Claim &&
      check_.evidence.role != Role::MoveInLog)
    result.outcome.unread_line = log_.unread_line;
  return result;
}

Basis Call::basis_of(const Outcome& reported) const {
  if (kind_ == CheckKind::Solving) return Basis::Solver;
  // Only a check that has come to its end shows that a move needs no solving.
  if (kind_ == CheckKind::Log && reported.basis == Basis::Evidence && !reported.answer)
    return Basis::Completed;
  // A map that leaves the formula open states no answer, and an empty one would get our solver's for free.
  const bool is_open = reported.basis == Basis::Completed || reported.grade == Grade::Unknown;
  return kind_ == CheckKind::Map && is_open ? Basis::Claim : reported.basis;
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
  std::vector<std::string> words = flags_for(kind_, options_);
  words.push_back(formula_.path());
  if (kind_ == CheckKind::Log) words.insert(words.end(), {"--strict-move", "--first-move"});
  if (kind_ == CheckKind::Map) words.emplace_back("--map");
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
      read_tool_report(run_process(std::move(command), options_.seconds + grace_seconds), formula_.path());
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
