#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "witness/lemma_writer.hpp"

namespace qwitness {

/// The functions of one level, from its entries, with the lemmas that each entry's move is made.
///
/// A variable's function is a list of its own, with an item for each *span* of entries that agree on its
/// value or do not care. Spans are the nodes of one binary tree of disjunctions over the conditions. So the
/// gates grow with the changes of a value from one entry to the next, which are few, and not with entries
/// times variables.
class MoveList {
 public:
  /// A value that an entry gives a variable.
  struct Choice {
    std::uint32_t entry;
    Signal value;
  };
  enum class Function : std::uint32_t {};

  MoveList(Aig& aig, Signals conditions);

  /// The choices must be in the order of their entries, and at least one.
  Function add_function(Aig& aig, std::span<const Choice> choices);
  Signal signal(Function function) const {
    return items_[first_items_[static_cast<std::size_t>(function)]].whole;
  }

  /// Writes the lemmas, going through the entries in order.
  class Prover {
   public:
    Prover(const MoveList& list, LemmaWriter& writer);

    /// Hints that make the function equal to its value, given the condition of the open entry. This writes
    /// lemmas, so none may be under way.
    std::array<Fact, 3> prepare(Function function);
    /// Takes the lemma that the condition is false, and opens the next entry.
    void close_entry(ClauseId refutation);

   private:
    struct Cursor {
      std::size_t item;
      /// The function equals the list from this item on.
      std::array<Fact, 2> equal = {};
      /// Where the item's span applies, the function equals its value.
      std::optional<std::array<Fact, 2>> taken = {};
    };

    std::array<Fact, 2> prove_equal(const Cursor& cursor, Signal function, Signal side, Signal other,
                                    const Fact& first);
    Fact path_to(std::size_t span);

    const MoveList& list_;
    LemmaWriter& writer_;
    std::size_t leaf_;
    std::vector<Cursor> cursors_;
    /// For each span that lies behind, the lemma that it does not apply.
    std::vector<Fact> refuted_;
    /// The open condition implies each span above it, from the leaf upwards.
    std::vector<Fact> path_;
  };

 private:
  struct Item {
    /// 0 for the last one, which always applies.
    std::size_t span;
    Signal value;
    /// The list from here on.
    Signal whole = {};
  };

  std::size_t leaf_count() const { return spans_.size() / 2; }
  /// The first leaf after the span.
  std::size_t end_of(std::size_t span) const;

  /// As in a heap: the root is at 1, and the conditions come last.
  std::vector<Signal> spans_;
  std::vector<Item> items_;
  std::vector<std::size_t> first_items_;
};

}  // namespace qwitness
