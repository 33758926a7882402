#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string_view>

#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/file.hpp"
#include "formats/io/input.hpp"
#include "process/process.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// `--validator lrat|verified`, for the tools that offer no other.
Option verified_option(bool& target);

/// Finds strategy-verify on the PATH, or else beside this tool. If it is missing, an InputError says how to
/// get it.
std::filesystem::path find_verified_checker();

/// Copies the unpacked text of an input to a file for strategy-verify. The input then reads that copy too, so
/// both judge the same bytes.
std::shared_ptr<File> share_with_checker(Input& input);

/// Shares a formula as `share_with_checker` does. A formula that strategy-verify does not take is an
/// InputError.
std::shared_ptr<File> share_formula_with_checker(Input& formula);

/// One run of strategy-verify, the checker that is proved in Coq. It gets the LRAT proof that is written
/// here.
class VerifiedCheck final : public ByteSink {
 public:
  VerifiedCheck(Run& run, const std::filesystem::path& program, const File& formula, const File& circuit);
  ~VerifiedCheck() override;

  void write(std::string_view bytes) override;
  /// Ends the proof, and throws unless the checker names this winner, whom our own judge has found.
  void confirm(Player winner);

 private:
  Run& run_;
  std::filesystem::path program_;
  std::shared_ptr<File> output_ = nameless_file();
  std::shared_ptr<File> errors_ = nameless_file();
  /// Null once the checker has stopped reading.
  std::unique_ptr<File> proof_;
  std::optional<Process> process_;
};

}  // namespace qwitness
