#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/formula.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness {

/// Tools for functional synthesis take a CNF without a prefix, whose comments name the inputs of the
/// relation: `c p show 1 2 0` or `c ind 1 2 0` for Arjun, and `c a 1 2 0` with `c e 3 0` for BFSS. Each may
/// come several times, anywhere in the file.
class InputComments {
 public:
  /// The scanner stands at a comment, and moves to the end of its line. No comment makes this fail.
  void read_comment(Scanner& scanner);

  /// The file and the line of the first comment that names inputs or outputs. It is empty if there is none.
  const std::string& first_place() const { return first_place_; }

  /// The clauses of a formula without a prefix, with the inputs universal and all other variables existential
  /// behind them. Comments that are malformed or contradict each other are an InputError.
  Formula quantify(const Formula& cnf) const;

 private:
  std::string first_place_;
  /// The message for the first malformed comment, which is an error only if `quantify` is called.
  std::string first_fault_;
  bool names_inputs_ = false;
  std::vector<std::uint32_t> inputs_;
  std::vector<std::uint32_t> outputs_;
};

}  // namespace qwitness
