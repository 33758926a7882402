#include "tools/common/verified_checker.hpp"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/prefix.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/file.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"
#include "process/process.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"
#include "tools/common/watchdog.hpp"

namespace qwitness {
namespace {

constexpr std::string_view checker_name = "strategy-verify";

/// What the checker has printed, without its last line end and cut to the length of a message.
std::string printed_text(const File& stream) {
  std::string text(Input::open(stream.path()).peek(4096));
  if (text.ends_with('\n')) text.pop_back();
  return text;
}

}  // namespace

Option verified_option(bool& target) {
  return choice_option("validator",
                       "`verified` has strategy-verify, which is proved in Coq, confirm the answer. It takes "
                       "only QDIMACS. By default lrat.",
                       {{"lrat", false}, {"verified", true}}, target);
}

std::filesystem::path find_verified_checker() {
  if (const std::optional<std::filesystem::path> found = find_on_path(checker_name)) return *found;
  if (is_executable(own_folder() / checker_name)) return own_folder() / checker_name;
  throw InputError(
      "--validator verified needs {0}, which is neither on the PATH nor in {1}\nTo get it, run "
      "scripts/build-verified in the source of QWitness, and put build/bin/{0} on the PATH",
      checker_name, own_folder().string());
}

std::shared_ptr<File> share_with_checker(Input& input) {
  std::shared_ptr<File> copy = nameless_file();
  copy_bytes(input, *copy);
  input = Input::from_store(copy, input.name());
  return copy;
}

std::shared_ptr<File> share_formula_with_checker(Input& formula) {
  if (const FileKind kind = detect_kind(formula); kind != FileKind::Qdimacs) {
    throw InputError("{}: this is {}, but --validator verified takes only QDIMACS", formula.name(),
                     kind == FileKind::Qcir ? "QCIR" : "QAIGER");
  }
  return share_with_checker(formula);
}

VerifiedCheck::VerifiedCheck(Run& run, const std::filesystem::path& program, const File& formula,
                             const File& circuit)
    : run_(run), program_(program) {
  Command command{program,
                  {std::string(checker_name), formula.path(), circuit.path(), "-"},
                  {formula.descriptor(), circuit.descriptor()}};
  if (run.formula_options().ignore_header) command.arguments.emplace_back("--ignore-header");
  Pipe pipe = make_pipe();
  process_.emplace(std::move(command), Process::Streams{pipe.reading.get(), output_.get(), errors_.get()});
  proof_ = std::move(pipe.writing);
  count_memory_of(process_->id());
}

VerifiedCheck::~VerifiedCheck() {
  count_memory_of(std::nullopt);
}

void VerifiedCheck::write(std::string_view bytes) {
  try {
    if (proof_) proof_->write(bytes);
  } catch (const InputError&) {
    // The checker has ended early. Our own judge may yet find the fault, and otherwise `confirm` tells why.
    proof_.reset();
  }
}

void VerifiedCheck::confirm(Player winner) {
  proof_.reset();
  const ProcessEnd end = process_.value().wait();
  count_memory_of(std::nullopt);
  const std::string status = printed_text(*output_);
  const std::string expected = verdict_line(Status::Verified, winner).text;
  if (end.exit_code == 0 && status == expected) {
    run_.say(formatted("confirmed by {}", program_.string()));
    run_.record("validation/validator", std::string("verified"));
    return;
  }
  std::string complaint = printed_text(*errors_);
  if (const std::string name = formatted("{}: ", checker_name); complaint.starts_with(name))
    complaint.erase(0, name.size());
  if (end.exit_code == verdict_line(Status::Unknown, std::nullopt).exit_code)
    run_.fail({Interruption::Cause::VerifiedChecker, complaint});
  // Two checkers that differ show a fault in one of them, and none in the user's evidence.
  throw InputError("{} does not confirm the answer {}, which our LRAT checker has found: it {}{}",
                   program_.string(), truth_word(winner),
                   end.signal != 0
                       ? formatted("was ended by signal {}", end.signal)
                       : formatted("exits with {} and prints {}", end.exit_code, in_quotes(status)),
                   complaint.empty() ? "" : "\n" + complaint);
}

}  // namespace qwitness
