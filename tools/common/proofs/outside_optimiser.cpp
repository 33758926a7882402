#include "tools/common/proofs/outside_optimiser.hpp"

#include <stdlib.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <thread>

#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/stopping.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/file.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "process/process.hpp"
#include "tools/common/run.hpp"

namespace qwitness {
namespace {

constexpr std::string_view input_placeholder = "{in}";
constexpr std::string_view output_placeholder = "{out}";

bool is_plain_absolute_path(std::string_view path) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '/' || c == '.' || c == '_' || c == '-';
  };
  return path.starts_with('/') && std::ranges::all_of(path, is_plain);
}

/// A folder in `TMPDIR` or, if that path is not plain, in /tmp. It is removed with this object.
class PlainTemporaryFolder {
 public:
  PlainTemporaryFolder() {
    const char* chosen = std::getenv("TMPDIR");
    path_ = formatted("{}/qwitness-XXXXXX",
                      chosen != nullptr && is_plain_absolute_path(chosen) ? chosen : "/tmp");
    if (mkdtemp(path_.data()) == nullptr)
      throw InputError("{}: cannot make this folder: {}", path_, std::generic_category().message(errno));
  }
  PlainTemporaryFolder(const PlainTemporaryFolder&) = delete;
  PlainTemporaryFolder& operator=(const PlainTemporaryFolder&) = delete;
  ~PlainTemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  std::string path_of(std::string_view name) const { return formatted("{}/{}", path_, name); }

 private:
  std::string path_;
};

std::string with_path(std::string command, std::string_view placeholder, const std::string& path) {
  for (std::size_t at = 0; (at = command.find(placeholder, at)) != std::string::npos; at += path.size())
    command.replace(at, placeholder.size(), path);
  return command;
}

/// Gives nothing if the command had to be stopped. Whatever it has started ends with it.
std::optional<ProcessEnd> run_in_shell(const std::string& command, const File& log,
                                       const std::function<bool()>& must_finish) {
  Process shell({"/bin/sh", {"sh", "-c", command}, {}}, {.output = &log, .errors = &log});
  while (!shell.has_ended() && !is_asked_to_stop() && !must_finish())
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  const bool has_ended = shell.has_ended();
  shell.kill_group();
  const ProcessEnd end = shell.wait();
  stopping_point();
  return has_ended ? std::optional(end) : std::nullopt;
}

/// The end of what the command has printed, as a further line of a message.
std::string last_words(const File& log) {
  constexpr std::uintmax_t most_bytes = 300;
  const std::uintmax_t size = std::filesystem::file_size(log.path());
  std::string text(std::min(size, most_bytes), '\0');
  log.read(size - text.size(), text);
  text.erase(text.find_last_not_of(" \r\n") + 1);
  return text.empty() ? text : "\nit has printed: " + text;
}

}  // namespace

void require_placeholders(const std::string& command) {
  for (const std::string_view placeholder : {input_placeholder, output_placeholder}) {
    if (command.find(placeholder) == std::string::npos)
      throw InputError("the command lacks {}; it must read the file {} and write {}", placeholder,
                       input_placeholder, output_placeholder);
  }
}

std::optional<Netlist> run_outside_optimiser(Run& run, const std::string& command, const Netlist& circuit,
                                             const std::function<bool()>& must_finish) {
  std::optional<Netlist> result;
  // At a signal, the stage gets the time to end the command and to remove the folder.
  run.run_stoppable([&] {
    const PlainTemporaryFolder folder;
    const std::string input = folder.path_of("in.aig");
    const std::string output = folder.path_of("out.aig");
    OutputFile file(input);
    write_circuit(circuit, CircuitFormat::BinaryAiger, file);
    file.commit();
    const std::shared_ptr<File> log = nameless_file();
    const std::optional<ProcessEnd> end =
        run_in_shell(with_path(with_path(command, input_placeholder, input), output_placeholder, output),
                     *log, must_finish);
    if (!end) return;
    if (end->signal != 0)
      throw InputError("the command was ended by signal {}{}", end->signal, last_words(*log));
    if (end->exit_code != 0)
      throw InputError("the command exits with {}{}", end->exit_code, last_words(*log));
    // Anything but a regular file might never end.
    if (std::error_code ignored; !std::filesystem::is_regular_file(output, ignored))
      throw InputError("the command has not written the file {}{}", output_placeholder, last_words(*log));
    Input rewritten = Input::open(output);
    result = read_aiger(rewritten, {circuit.inputs.size(), formatted("ours has {}", circuit.inputs.size())});
  });
  return result;
}

}  // namespace qwitness
