#include "validate/structure.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/number_index.hpp"
#include "core/prefix.hpp"
#include "validate/pins.hpp"

namespace qwitness {
namespace {

/// Renumbers the nodes of a netlist densely, in the order of their definitions.
class Renumbering {
 public:
  explicit Renumbering(const Netlist& netlist) : largest_(netlist.largest_node) {
    limits::require(netlist.inputs.size() + netlist.gates.size(), limits::count, "nodes");
    nodes_.insert(0, count_++);
    for (const Netlist::Pin& input : netlist.inputs) define(input.signal, "input");
    for (const Netlist::And& gate : netlist.gates) define(gate.output, "gate");
  }

  Signal operator()(Signal signal) const {
    const std::uint32_t node = nodes_.find(index(signal.node()));
    if (node == NumberIndex::missing)
      throw Rejection({Rule::Structure}, "literal {} is read but never defined", index(signal));
    return Signal(Node{node}, signal.negative());
  }

 private:
  void define(Signal signal, std::string_view role) {
    const std::uint32_t node = index(signal.node());
    if (signal.negative())
      throw Rejection({Rule::Structure}, "{} {} is a negated literal", role, index(signal));
    if (node > largest_)
      throw Rejection({Rule::Structure}, "{} {} exceeds the header's largest variable", role, index(signal));
    if (nodes_.find(node) != NumberIndex::missing) {
      throw Rejection({Rule::Structure}, "{} {} is constant or defined twice", role, index(signal));
    }
    nodes_.insert(node, count_++);
  }

  NumberIndex nodes_;
  std::uint32_t count_ = 0;
  std::uint32_t largest_;
};

}  // namespace

LegalStrategy::LegalStrategy(const Formula& formula, const Netlist& netlist, const PinReading& pins)
    : winner_(pins.winner) {
  if (pins.inputs.size() != netlist.inputs.size()) throw std::logic_error("an input has no variable");
  const Renumbering renumber(netlist);
  VarMap<std::uint8_t> has_pin(formula.prefix.size());
  const auto claim = [&](Var var, Player owner, std::string_view role) {
    if (!formula.prefix.contains(var)) throw std::logic_error("a pin has no variable of the prefix");
    if (formula.prefix.player(var) != owner) {
      throw Rejection({Rule::Structure}, "{} {} is {}, but the {}s of a {} circuit are {}", role,
                      formula.names.name(var), adjective(opponent_of(owner)), role, strategy_name(winner_),
                      adjective(owner));
    }
    if (has_pin[var] != 0)
      throw Rejection({Rule::Structure}, "variable {} has two {}s", formula.names.name(var), role);
    has_pin[var] = 1;
    return var;
  };

  for (const Var var : pins.inputs) inputs_.push_back(claim(var, opponent_of(winner_), "input"));
  for (const PinReading::Output& output : pins.outputs)
    outputs_.push_back({claim(output.var, winner_, "output"), renumber(output.signal)});
  gates_.reserve(netlist.gates.size());
  for (const Netlist::And& gate : netlist.gates)
    gates_.push_back({renumber(gate.left), renumber(gate.right)});
  check_reads(formula, netlist);
}

void LegalStrategy::check_reads(const Formula& formula, const Netlist& netlist) const {
  // A depth-first search, with `path` as its stack. It gives each node in `reads` one more than the prefix
  // position of the last input that it reads, or 0 if it reads none.
  constexpr std::uint32_t unvisited = UINT32_MAX;
  constexpr std::uint32_t on_path = UINT32_MAX - 1;
  std::vector<std::uint32_t> reads{0};
  for (const Var input : inputs_) reads.push_back(index(input) + 1);
  const std::size_t first_gate = reads.size();
  reads.resize(first_gate + gates_.size(), unvisited);

  std::vector<std::size_t> path;
  for (std::size_t root = first_gate; root < reads.size(); ++root) {
    if (reads[root] == unvisited) path.push_back(root);
    while (!path.empty()) {
      const std::size_t node = path.back();
      const std::size_t left = index(gates_[node - first_gate].left.node());
      const std::size_t right = index(gates_[node - first_gate].right.node());
      reads[node] = on_path;
      if (reads[left] == on_path || reads[right] == on_path) {
        throw Rejection({Rule::Structure}, "gate {} lies on a cycle",
                        index(netlist.gates[node - first_gate].output));
      }
      if (reads[left] == unvisited || reads[right] == unvisited) {
        path.push_back(reads[left] == unvisited ? left : right);
      } else {
        reads[node] = std::max(reads[left], reads[right]);
        path.pop_back();
      }
    }
  }

  for (const Output& output : outputs_) {
    const std::uint32_t last_read = reads[index(output.function.node())];
    if (last_read > index(output.var)) {
      throw Rejection({Rule::Dependency}, "output {} reads input {}, which is quantified later",
                      formula.names.name(output.var), formula.names.name(Var{last_read - 1}));
    }
  }
}

}  // namespace qwitness
