#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/system.hpp"

namespace qwitness {

/// Writes down what the checker does. If it keeps nothing, it only names merged literals.
class Recorder {
 public:
  enum class Keeps : std::uint8_t { Nothing, Inferences };

  Recorder(const Game& game, Keeps keeps);

  Var variable_of(Lit literal) const { return proof_.variable_of(literal); }
  bool is_merged(Lit literal) const { return proof_.is_merged(literal); }

  void start(Inference::Start start, std::size_t source);
  bool starts_from_axiom() const { return open_.is_axiom(); }
  /// The merged literal, which the next `resolve` makes. Equal merges share it.
  Lit merge(const Merge& merge);
  void resolve(InferenceIndex premise, Lit pivot);
  /// Ends the inference, and starts the next from its conclusion.
  InferenceIndex conclude(Literals conclusion, Literals removed);

  CheckedProof finish(const RulesUsed& rules) &&;

 private:
  std::uint32_t split_off_condition(std::span<Lit> conclusion) const;

  bool enabled_;
  CheckedProof proof_;
  Inference open_{};
  std::vector<Resolution> resolutions_;
  std::vector<Lit> merged_;
  std::size_t merged_before_ = 0;
  HashIndex known_merges_;
};

}  // namespace qwitness
