#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/output_file.hpp"

namespace qwitness {

/// Where a call keeps all that its answer rests on.
struct KeepRequest {
  std::string folder;
  /// Begins the name of each file. Calls that share a folder need one each, which no other has.
  std::string prefix = {};
};

/// Whether the call might write its evidence to this very file. The folder must exist.
bool may_be_kept_as(const std::string& path, const KeepRequest& request);

/// Writes each verdict's evidence as three files with one stem, which strategy-check takes: the
/// formula, the circuit and its LRAT proof. docs/formats.md has the layout.
class EvidenceFolder {
 public:
  /// Makes the folder if it is missing. Evidence of another call in it is an InputError, since a mixture of
  /// two answers could pass for one.
  explicit EvidenceFolder(const KeepRequest& request);

  // The stems: the call's only verdict, the mover's win by a move, and the opponent's win of the rest.
  static constexpr const char* answer = "answer";
  static constexpr const char* move = "move-";
  static constexpr const char* rest = "rest";

  /// Takes the LRAT proof while it is validated. Nothing appears before `commit`.
  ByteSink& begin(const std::string& stem);
  /// Replaces earlier files of the stem. All formulas but the rest must be the same.
  void commit(const Formula& formula, const Netlist& circuit);
  void abandon() { proof_.reset(); }

 private:
  std::string path_of(const char* suffix) const { return folder_ / (prefix_ + stem_ + suffix); }
  void write_formula(const Formula& formula, bool escapes_names);

  std::filesystem::path folder_;
  std::string prefix_;
  std::string stem_;
  std::optional<OutputFile> proof_;
  /// The first copy of the call's own formula, of which the others are hard links.
  std::optional<std::string> formula_path_;
};

}  // namespace qwitness
