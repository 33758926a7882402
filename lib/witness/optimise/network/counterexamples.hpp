#pragma once

#include <cstddef>
#include <cstdint>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/hash_index.hpp"
#include "witness/optimise/network/journal_solver.hpp"

namespace qwitness {

/// Collects models of a SAT solver, so that up to 64 of them are simulated at once.
class Counterexamples {
 public:
  explicit Counterexamples(std::size_t input_count) : input_count_(input_count) {}

  bool is_full() const { return models_.size() == word_size; }
  void add_model_of(JournalSolver& solver) {
    solver.for_each_input([&](Node input, bool value) { models_.push(Signal(input, !value)); });
    models_.close();
  }

  /// A word for the constant and for each input. It has the models, of which there must be one at least, and
  /// in the remaining bits assignments that differ from one of them in one input (Mishchenko, Chatterjee,
  /// Brayton and Eén 2006). An input that a model lacks gets a random value. The models are then forgotten.
  NodeMap<std::uint64_t> take_words() {
    NodeMap<std::uint64_t> words(1);
    while (words.size() <= input_count_) words.push_back(mix(++draws_));
    // Bit b belongs to the model b modulo their number.
    std::uint64_t bits_of_first = 0;
    for (std::size_t bit = 0; bit < word_size; bit += models_.size())
      bits_of_first |= std::uint64_t{1} << bit;
    for (std::size_t model = 0; model < models_.size(); ++model) {
      const std::uint64_t bits = bits_of_first << model;
      for (const Signal literal : models_[model])
        words[literal.node()] =
            literal.negative() ? words[literal.node()] & ~bits : words[literal.node()] | bits;
    }
    for (std::size_t bit = models_.size(); bit < word_size; ++bit) {
      const Signals model = models_[bit % models_.size()];
      if (!model.empty()) words[model[mix(++draws_) % model.size()].node()] ^= std::uint64_t{1} << bit;
    }
    models_.clear();
    return words;
  }

 private:
  static constexpr std::size_t word_size = 64;

  std::size_t input_count_;
  /// The inputs' literals that are true in each.
  FlatLists<Signal> models_;
  /// Starts far from the draws of `EquivalenceCandidates`, so that the random values are new ones.
  std::uint64_t draws_ = std::uint64_t{1} << 63;
};

}  // namespace qwitness
