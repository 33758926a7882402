#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "families/random/random_formulas.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// The options that pick the random formulas. qbf-gen and qbf-fuzz share them, so that the one prints what
/// the other has tried. They have a `--strict` of their own.
class RandomFlags {
 public:
  std::vector<Option> options();

  /// Claims the files to mutate as inputs of the run.
  RandomFormulas formulas(Run& run) const;
  bool is_strict() const { return formulas_.is_strict; }
  /// The name of some option that was given, other than `--strict`.
  std::optional<std::string> first_given() const;

 private:
  RandomFormulas formulas_;
  std::optional<std::string> originals_;
  std::set<std::string> given_;
};

}  // namespace qwitness
