#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/gate.hpp"
#include "core/names.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/scanner.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

// The grammar of traces. QRP, the format of DepQBF, is
//
//     p qrp VARIABLES CLAUSES
//     a|e VARIABLE... 0                        for each block
//     d and|xor|ite OUTPUT INPUT... 0          for each definition, which only our solver writes
//     ID LITERAL... 0 ANTECEDENT... 0          for each step
//     r SAT|UNSAT|UNKNOWN
//
// Binary QRP begins with `p bqrp`, has its numbers in base 128, and a zero byte before each block, each
// definition and the result. Qute's traces have no `p` or `r` line, and after each id a 0 for a clause or a
// 1 for a cube. docs/formats.md has the details.

/// The word for a kind of gate in a definition.
struct GateKeyword {
  std::string_view word;
  Gate::Kind kind;
};
inline constexpr std::array<GateKeyword, 3> gate_keywords{
    {{"and", Gate::Kind::And}, {"xor", Gate::Kind::Xor}, {"ite", Gate::Kind::Ite}}};

enum class Dialect : std::uint8_t { Qrp, BinaryQrp, Qute };
enum class ResultLine : std::uint8_t { Missing, Sat, Unsat, Unknown };

/// A trace file and what precedes its steps.
struct TraceFile {
  struct Definition {
    Gate::Kind kind;
    /// The output, then the inputs.
    std::vector<std::int64_t> literals;
  };

  std::shared_ptr<const ByteStore> bytes;
  std::string name;
  /// Set if the formula's variables have names that are no numbers, which Qute's traces then use.
  const Names* names = nullptr;
  Dialect dialect = Dialect::Qrp;
  std::vector<std::pair<Player, std::int64_t>> prefix;
  std::vector<Definition> definitions;
  std::uint64_t steps_offset = 0;
  /// How many clauses the formula's file has, if a formula was given. miniQU cites them without writing them.
  std::optional<std::size_t> input_clauses;

  /// The file and the line or byte. It counts the lines, so it is for errors only.
  std::string place(std::uint64_t offset) const;
};

TraceFile read_trace_header(std::shared_ptr<const ByteStore> bytes, std::string name, const Names* names);

/// A step as the file states it, with the file's numbers.
struct RawStep {
  StepId id{};
  std::uint64_t offset = 0;
  /// Only Qute's format marks cubes. In QRP this stays false.
  bool is_cube = false;
  std::vector<std::int64_t> literals;
  std::vector<StepId> antecedents;
};

/// Reads the steps of a trace in any dialect and any layout, one word at a time.
class StepReader {
 public:
  StepReader(const TraceFile& file, std::uint64_t offset);

  /// False at the result line or the end of the file.
  bool read(RawStep& step);
  /// After the last step: reads to the end of the file.
  ResultLine read_result();
  /// Forwards only.
  void skip_to(std::uint64_t offset);
  std::uint64_t offset() const { return scanner_.offset(); }

 private:
  const TraceFile& file_;
  StoreSource source_;
  Scanner scanner_;
  bool has_name_zero_;
};

}  // namespace qwitness
