#include "formats/qaiger_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "circuit/netlist.hpp"
#include "circuit/prenex/nested_circuit.hpp"
#include "circuit/prenex/prenex.hpp"
#include "circuit/signal.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/names.hpp"
#include "core/number_index.hpp"
#include "core/prefix.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness {
namespace {

/// Reads the whole input as AIGER, and leaves it at its beginning again.
Netlist read_formula_netlist(Input& original) {
  const std::string name = original.name();
  const std::shared_ptr<const ByteStore> bytes = std::move(original).into_store();
  original = Input::from_store(bytes, name);
  Input input = Input::from_store(bytes, name);
  // Each input needs a line of over four bytes for its symbol, so the size of the file bounds their number.
  return read_aiger(input, {bytes->size() / 4, "the file is too short to give each a quantifier level"});
}

/// Why the circuit is no formula. A certificate must not pass for one, or a call that lacks its formula would
/// be verified.
std::optional<std::string> objection_to(const Netlist& netlist) {
  if (netlist.outputs.size() != 1)
    return formatted("a QAIGER formula has one output, but this has {}", netlist.outputs.size());
  for (std::size_t i = 0; i < netlist.inputs.size(); ++i) {
    const std::string& symbol = netlist.inputs[i].symbol;
    if (split_level(symbol)) continue;
    return formatted(
        "input {0} has {1}, but a QAIGER formula needs a quantifier level and a name, as in `i{0} 1 x`", i,
        symbol.empty() ? "no symbol" : "the symbol " + in_quotes(symbol));
  }
  const std::string& output = netlist.outputs.front().symbol;
  if (split_level(output))
    return formatted("the output {} has a level, as only a variable does", in_quotes(output));
  if (netlist.inputs.empty() && !(output.empty() && netlist.gates.empty()))
    return "without inputs, only a constant with no symbol and no gate is read as a formula";
  return std::nullopt;
}

class QaigerTranslator {
 public:
  QaigerTranslator(const Netlist& netlist, const std::string& file) : netlist_(netlist) {
    circuit_.file = file;
  }

  Formula translate() && {
    if (const std::optional<std::string> objection = objection_to(netlist_))
      fail("{}; if this is a certificate, the formula is missing", *objection);
    limits::require(netlist_.inputs.size() + netlist_.gates.size(), limits::count, "variables and gates");
    add_variables();
    for (const Netlist::And& gate : netlist_.gates)
      make_gate(define(gate.output, "gate", gate_name(gate.output)), NestedCircuit::Kind::And);
    for (const Netlist::And& gate : netlist_.gates) {
      std::vector<Lit> inputs{literal_of(gate.left), literal_of(gate.right)};
      circuit_.symbols[literal_of(gate.output).var()].inputs = std::move(inputs);
    }
    circuit_.output = literal_of(netlist_.outputs.front().signal);
    Formula formula = prenex(std::move(circuit_));
    formula.names.set_qaiger_pins(std::move(levels_), netlist_.outputs.front().symbol);
    return formula;
  }

 private:
  template <class... Arguments>
  [[noreturn]] void fail(fmt::format_string<Arguments...> format, Arguments&&... arguments) const {
    throw InputError("{}: {}", circuit_.file, formatted(format, std::forward<Arguments>(arguments)...));
  }

  LevelAndName read_symbol(std::size_t input) {
    const LevelAndName parts = split_level(netlist_.inputs[input].symbol).value();
    const auto is_control = [](unsigned char c) { return c < ' ' || c == 0x7F; };
    if (parts.name.starts_with('-') || std::ranges::any_of(parts.name, is_control))
      fail("the name {} of input {} begins with `-` or has a control character", in_quotes(parts.name),
           input);
    if (!names_.emplace(parts.name).second)
      fail("the name {} of input {} is that of an earlier one", in_quotes(parts.name), input);
    return parts;
  }

  void add_variables() {
    std::vector<std::pair<std::uint32_t, Var>> by_level;
    for (std::size_t i = 0; i < netlist_.inputs.size(); ++i) {
      const LevelAndName symbol = read_symbol(i);
      by_level.emplace_back(symbol.level,
                            define(netlist_.inputs[i].signal, "input", std::string(symbol.name)));
    }
    std::ranges::sort(by_level);
    for (const auto& [level, var] : by_level) {
      circuit_.prefix.emplace_back(level % 2 == 0 ? Player::Exists : Player::Forall, var);
      levels_.push_back(level);
    }
  }

  Var define(Signal signal, std::string_view role, std::string name) {
    const std::uint32_t node = index(signal.node());
    if (signal.negative()) fail("{} {} is a negated literal", role, index(signal));
    if (node > netlist_.largest_node)
      fail("{} {} exceeds the header's largest variable", role, index(signal));
    if (node == 0 || positions_.find(node) != NumberIndex::missing)
      fail("{} {} is constant or defined twice", role, index(signal));
    return add_symbol(signal.node(), std::move(name));
  }

  Var add_symbol(Node node, std::string name) {
    positions_.insert(index(node), static_cast<std::uint32_t>(circuit_.symbols.size()));
    circuit_.symbols.push_back({std::move(name), 0, NestedCircuit::Kind::Variable, {}, {}});
    return var_at(circuit_.symbols.size() - 1);
  }

  /// A gate is named after its literal, in a way that no variable is.
  std::string gate_name(Signal output) const {
    std::string name = formatted("#{}", index(output));
    while (names_.contains(name)) name += '#';
    return name;
  }

  void make_gate(Var symbol, NestedCircuit::Kind kind) {
    circuit_.symbols[symbol].kind = kind;
    circuit_.gates.push_back(symbol);
  }

  Lit literal_of(Signal signal) {
    // The constant is the disjunction of nothing.
    if (signal.is_constant() && positions_.find(0) == NumberIndex::missing)
      make_gate(add_symbol(signal.node(), gate_name(always_false)), NestedCircuit::Kind::Or);
    const std::uint32_t position = positions_.find(index(signal.node()));
    if (position == NumberIndex::missing) fail("literal {} is read but never defined", index(signal));
    return Lit(Var{position}, signal.negative());
  }

  const Netlist& netlist_;
  NestedCircuit circuit_;
  /// The symbol of `circuit_` for each AIGER variable.
  NumberIndex positions_;
  std::unordered_set<std::string_view> names_;
  /// The quantifier level of each variable, in the order of the prefix.
  VarMap<std::uint32_t> levels_;
};

}  // namespace

Formula read_qaiger(Input& input) {
  try {
    return QaigerTranslator(read_formula_netlist(input), input.name()).translate();
  } catch (const Rejection& rejection) {
    throw InputError("{}", rejection.what());
  }
}

std::optional<std::string> objection_as_formula(Input& input) {
  try {
    const std::optional<std::string> objection = objection_to(read_formula_netlist(input));
    return objection ? std::optional(formatted("{}: {}", input.name(), *objection)) : std::nullopt;
  } catch (const Rejection& rejection) {
    return rejection.what();
  }
}

}  // namespace qwitness
