#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <queue>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"

namespace qwitness {

/// Unit propagation with functions for values. The outputs of a relation are *settled* one by one, each to a
/// function of the inputs. A required signal that reads only one open output then tells where each value of
/// that output is allowed. CADET works in this way on clauses (Rabe and Seshia 2016).
class Settling {
 public:
  /// Functions of the inputs: where the output may be false, and where it may be true.
  struct Allowed {
    Signal output;
    Signal if_false;
    Signal if_true;
  };

  /// The outputs are the variables of this level that the conjuncts read.
  Settling(WideAig& graph, Level level, Signals conjuncts, std::uint64_t& ticks);

  /// Opens all outputs, and requires the conjuncts and nothing else.
  void begin();
  void require(Signal signal);
  void settle(Signal output, Signal function);

  /// What a signal has become, once it depends on no open output.
  std::optional<Signal> settled(Signal signal) const;
  Allowed allowed(Signal output);
  /// An open output of which more has been required since it was last given.
  std::optional<Signal> next_constrained();
  /// The oldest required disjunction that reads several open outputs. Each is given once.
  std::optional<Signal> next_disjunction();

 private:
  /// The position of a node in `nodes_`.
  enum class Place : std::uint32_t { None = UINT32_MAX, Several = UINT32_MAX - 1 };
  friend constexpr std::uint32_t index(Place place) { return static_cast<std::uint32_t>(place); }

  enum class Duty : std::uint8_t { None, Waiting, Listed, Done };
  struct State {
    /// The open output that the node depends on.
    Place open = Place::Several;
    /// Unless there are several: the node's function if that output is false, and if it is true.
    std::array<Signal, 2> images = {};
    Duty duty = Duty::None;
    bool is_required_false = false;
    bool is_queued = false;
  };

  /// None for a signal of the inputs alone.
  Place place_of(Signal signal) const { return Place{places_.find(index(signal.node()))}; }
  Signal required_signal(Place place) const { return nodes_[place] ^ states_[place].is_required_false; }
  /// Says whether the node's state has changed.
  bool update(Place gate);
  void queue_readers(Place place);
  void pass_on_duties();
  void pass_on(Place place);

  WideAig& graph_;
  std::uint64_t& ticks_;
  std::vector<Signal> conjuncts_;
  KeyedVector<Place, Signal> nodes_;
  std::size_t output_count_ = 0;
  HashIndex places_;
  FlatLists<Place> operands_;
  FlatLists<Place> readers_;
  KeyedVector<Place, State> first_states_;

  KeyedVector<Place, State> states_;
  /// For each output, the required nodes that read no other open one.
  KeyedVector<Place, std::vector<Place>> constraints_;
  std::priority_queue<Place, std::vector<Place>, std::greater<>> stale_;
  std::vector<Place> on_duty_;
  std::deque<Place> constrained_;
  std::deque<Place> disjunctions_;
  std::vector<Signal> scratch_;
};

}  // namespace qwitness
