#pragma once

#include <cstdlib>
#include <string>
#include <utility>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/formula_reader.hpp"
#include "formats/io/codec.hpp"
#include "formats/io/input.hpp"

namespace qwitness::fuzzing {

/// The targets, each in a file of its own. One may throw a Failure; anything else is a finding.
void feed_qdimacs(const std::string& bytes);
void feed_qcir(const std::string& bytes);
void feed_qaiger(const std::string& bytes);
void feed_trace(const std::string& bytes);
void feed_aiger(const std::string& bytes);
void feed_lrat(const std::string& bytes);
void feed_moves(const std::string& bytes);
void feed_script(const std::string& bytes);
void feed_solver_log(const std::string& bytes);
void feed_csv(const std::string& bytes);
void feed_archive(const std::string& bytes);
void feed_map(const std::string& bytes);
void feed_qrat(const std::string& bytes);

/// A decompressor reserves the window that its header names, which would trip the fuzzer's limit on
/// allocations. So compressed input is left to the target `archive`, and the limit stays strict for our own
/// parsers.
inline Input input_of(std::string bytes) {
  if (compression_by_content(bytes)) throw InputError("it is compressed");
  return Input::from_memory(std::move(bytes), "input");
}

/// For targets that need a formula, it comes first, up to an `@`. Returns what follows.
inline Input split_off_formula(const std::string& bytes, Formula& formula) {
  const std::size_t end = bytes.find('@');
  if (end == std::string::npos) throw InputError("there is no formula");
  Input head = input_of(bytes.substr(0, end));
  formula = read_formula(head).formula;
  return input_of(bytes.substr(end + 1));
}

/// Stops the fuzzer if a small formula has the other winner.
void require_winner(const Formula& formula, Player winner);

}  // namespace qwitness::fuzzing
