#include "tools/common/proofs/outside_optimiser.hpp"

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/stopping.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/file.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "process/files.hpp"
#include "process/process.hpp"
#include "tools/common/run.hpp"

namespace qwitness {
namespace {

constexpr std::string_view input_placeholder = "{in}";
constexpr std::string_view output_placeholder = "{out}";

/// Gives nothing if the command had to be stopped. Whatever it has started ends with it.
std::optional<ProcessEnd> run_in_shell(const std::string& command, const File& log,
                                       const std::function<bool()>& must_finish) {
  Process shell({"/bin/sh", {"sh", "-c", command}, {}}, {.output = &log, .errors = &log});
  bool has_ended = false;
  while (!has_ended && !is_asked_to_stop() && !must_finish())
    has_ended = shell.ends_within(std::chrono::milliseconds(2));
  shell.kill();
  const ProcessEnd end = shell.wait();
  stopping_point();
  return has_ended ? std::optional(end) : std::nullopt;
}

/// The end of what the command has printed, as a further line of a message.
std::string last_words(const File& log) {
  constexpr std::size_t most_bytes = 300;
  const std::string text = tail_of(log.path(), most_bytes);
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
    const TemporaryFolder folder;
    const std::string input = folder.path_of("in.aig");
    const std::string output = folder.path_of("out.aig");
    OutputFile file(input);
    write_circuit(circuit, CircuitFormat::BinaryAiger, file);
    file.commit();
    const std::shared_ptr<File> log = nameless_file();
    const std::optional<ProcessEnd> end = run_in_shell(
        replaced(replaced(command, input_placeholder, input), output_placeholder, output), *log, must_finish);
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
