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

/// Writes down what the checker does, as a `CheckedProof`. The checker calls `start`, then `merge` and
/// `resolve` for each resolution, and `conclude` at each reduction and for each clause that it stores. So the
/// calls are cut into *inferences*: an axiom or a chain of resolutions, followed by at most one reduction.
///
/// A check alone needs no record, but still needs names for merged literals. With `Keeps::Nothing`, each
/// variable has one merged literal, whatever it was merged from.
class Recorder {
 public:
  enum class Keeps : std::uint8_t { Nothing, Inferences };

  Recorder(const Game& game, Keeps keeps);

  Var variable_of(Lit literal) const { return proof_.variable_of(literal); }
  bool is_merged(Lit literal) const { return proof_.is_merged(literal); }

  /// Begins an inference from an axiom or from an earlier conclusion. `Inference::Start` tells what `source`
  /// is.
  void start(Inference::Start start, std::size_t source);
  bool starts_from_axiom() const { return open_.is_axiom(); }
  /// The merged literal that the next `resolve` makes. Equal merges share it, and so share their phase
  /// function.
  Lit merge(const Merge& merge);
  void resolve(InferenceIndex premise, Lit pivot);
  /// Ends the inference with a reduction of `removed`, which may be empty, and starts the next from its
  /// conclusion. Returns the inference that has this conclusion: one that would only copy its premise is not
  /// recorded.
  InferenceIndex conclude(Literals conclusion, Literals removed);

  CheckedProof finish(const RulesUsed& rules) &&;

 private:
  /// Moves to the front the *condition*, the literals that a full reduction by the prefix order would keep,
  /// and counts them.
  std::uint32_t split_off_condition(std::span<Lit> conclusion) const;

  bool enabled_;
  CheckedProof proof_;
  /// The inference that is being recorded, with its resolutions and the merged literals that they make.
  Inference open_{};
  std::vector<Resolution> resolutions_;
  std::vector<Lit> merged_;
  /// How many of `merged_` belong to resolutions that are recorded already.
  std::size_t merged_before_ = 0;
  /// Positions in `CheckedProof::merges`, by the hash of the merge.
  HashIndex known_merges_;
};

}  // namespace qwitness
