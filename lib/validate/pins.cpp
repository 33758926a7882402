#include "validate/pins.hpp"

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/names.hpp"
#include "core/prefix.hpp"

namespace qwitness {
namespace {

using Basis = PinReading::Basis;

/// CADET and QuAbS end with a constant output that tells the answer. It is called `result` or, for a formula
/// in QAIGER, may have the name of the formula's output. A variable of that name takes precedence.
bool has_result_output(const Formula& formula, const Netlist& netlist) {
  if (netlist.outputs.empty()) return false;
  const std::string& symbol = netlist.outputs.back().symbol;
  return (symbol == "result" || (!symbol.empty() && symbol == formula.names.output_symbol())) &&
         !formula.names.find_pin(symbol);
}

bool has_symbols(const Netlist& netlist) {
  const auto named = [](const Netlist::Pin& pin) { return !pin.symbol.empty(); };
  return std::ranges::any_of(netlist.inputs, named) || std::ranges::any_of(netlist.outputs, named);
}

/// The number in a symbol, after any letters. A name in Verilog cannot begin with a digit, so Manthan calls
/// its pins i1 and o2, and Yosys keeps an escape.
std::optional<std::uint64_t> number_in(std::string_view symbol) {
  const auto is_prefix = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '\\';
  };
  return parse_number({std::ranges::find_if_not(symbol, is_prefix), symbol.end()});
}

/// Undoes what a name goes through in our Verilog and BLIF, and then in Yosys: `%XX`, and a leading
/// backslash.
std::string unescaped(std::string_view symbol) {
  if (symbol.starts_with('\\')) symbol.remove_prefix(1);
  std::string name;
  while (!symbol.empty()) {
    unsigned char code = 0;
    const bool is_code =
        symbol.size() >= 3 && symbol.front() == '%' &&
        std::from_chars(symbol.data() + 1, symbol.data() + 3, code, 16).ptr == symbol.data() + 3;
    name += is_code ? static_cast<char>(code) : symbol.front();
    symbol.remove_prefix(is_code ? 3 : 1);
  }
  return name;
}

/// The variable of the prefix that a symbol names: as it stands, or unescaped, or, if all the formula's names
/// are numbers, by the number in it. A symbol of QAIGER has a quantifier level before its name, and must
/// match as it stands.
std::optional<Var> find_variable(const Formula& formula, const std::string& name) {
  std::optional<Var> var = formula.names.find_pin(name);
  if (!var && !split_level(name)) var = formula.names.find(std::string_view(unescaped(name)));
  if (const std::optional<std::uint64_t> number = number_in(name);
      !var && number && formula.names.all_numeric())
    var = formula.names.find(*number);
  return var && formula.prefix.contains(*var) ? var : std::nullopt;
}

/// Where ports are the same signal, old versions of Yosys write all their names into one symbol.
bool has_several_names(const Formula& formula, const std::string& symbol) {
  if (symbol.find_first_of(" \t\v\f") == std::string::npos) return false;
  std::istringstream words(symbol);
  std::size_t names = 0;
  for (std::string word; words >> word; ++names) {
    if (!find_variable(formula, word)) return false;
  }
  return names > 1 && !find_variable(formula, symbol);
}

/// A circuit with several names on one pin cannot be read, which is an InputError. It is tested before any
/// Rejection of a pin, since a Rejection would say that the circuit is wrong.
void refuse_several_names(const Formula& formula, const Netlist& netlist) {
  for (const auto* pins : {&netlist.inputs, &netlist.outputs}) {
    for (const Netlist::Pin& pin : *pins) {
      if (has_several_names(formula, pin.symbol))
        throw InputError(
            "pin `{}` has two names or more, which is not read; give each variable a pin of its own",
            pin.symbol);
    }
  }
}

/// The variable of a pin, by its symbol or its number. `role` is "input" or "output", for the Rejection.
Var variable_of(const Formula& formula, const Netlist::Pin& pin, Basis basis, std::string_view role) {
  const bool by_symbol = basis == Basis::Symbols;
  if (by_symbol ? pin.symbol.empty() : pin.signal.negative()) {
    throw Rejection({Rule::Structure}, "the {} with literal {} has no symbol to name its variable", role,
                    index(pin.signal));
  }
  const std::string name = by_symbol ? pin.symbol : std::to_string(index(pin.signal.node()));
  if (const std::optional<Var> var = find_variable(formula, name)) return *var;
  const std::optional<LevelAndName> parts = split_level(name);
  const std::optional<Var> namesake = parts ? formula.names.find(parts->name) : std::nullopt;
  if (namesake && split_level(formula.names.pin(*namesake))) {
    throw Rejection({Rule::Structure}, "{} {} has another level than {} in the formula", role, name,
                    formula.names.pin(*namesake));
  }
  throw Rejection({Rule::Structure},
                  "{} {} is no variable of the formula; is the circuit for another formula?", role, name);
}

/// The basis that the file itself suggests.
Basis own_basis(const Netlist& netlist) {
  return has_symbols(netlist) ? Basis::Symbols : Basis::Numbers;
}

/// The player whose strategy the file's comment announces as "Skolem" or "Herbrand", or else both.
std::vector<Player> winners_by_comment(const Formula& formula, const Netlist& netlist) {
  if (formula.is_relation) return {Player::Exists};
  for (const Player winner : {Player::Forall, Player::Exists}) {
    if (netlist.comment.starts_with(strategy_name(winner))) return {winner};
  }
  return {Player::Forall, Player::Exists};
}

/// The player whose strategy it is, by the result output, the first output, the first input or the comment,
/// whichever is there first. Both players only if nothing tells.
std::vector<Player> winners_by_pins(const Formula& formula, const Netlist& netlist) {
  const auto owner = [&](const Netlist::Pin& pin, std::string_view role) {
    return formula.prefix.player(variable_of(formula, pin, own_basis(netlist), role));
  };
  if (formula.is_relation) return {Player::Exists};
  if (has_result_output(formula, netlist)) {
    const Signal result = netlist.outputs.back().signal;
    if (!result.is_constant())
      throw Rejection({Rule::Structure}, "the output `{}` is not constant", netlist.outputs.back().symbol);
    return {result == always_true ? Player::Exists : Player::Forall};
  }
  if (!netlist.outputs.empty()) return {owner(netlist.outputs.front(), "output")};
  if (!netlist.inputs.empty()) return {opponent_of(owner(netlist.inputs.front(), "input"))};
  return winners_by_comment(formula, netlist);
}

/// Whether all inputs are the other player's variables, and all outputs the winner's.
bool suits_its_players(const Prefix& prefix, const PinReading& reading) {
  const auto is_winners = [&](Var var) { return prefix.player(var) == reading.winner; };
  return std::ranges::none_of(reading.inputs, is_winners) &&
         std::ranges::all_of(reading.outputs, is_winners, &PinReading::Output::var);
}

/// Whether the pins say nothing but their places: no symbols, or those that ABC makes up, such as pi0 and
/// po0.
bool has_only_positions(const Formula& formula, const Netlist& netlist) {
  const auto is_nameless = [&](std::string_view symbol, std::string_view letters, std::size_t position) {
    if (symbol.empty()) return true;
    return symbol.starts_with(letters) && parse_number(symbol.substr(letters.size())) == position &&
           !formula.names.find(symbol);
  };
  for (std::size_t i = 0; i < netlist.inputs.size(); ++i) {
    const Netlist::Pin& input = netlist.inputs[i];
    if (!is_nameless(input.symbol, "pi", i) || index(input.signal.node()) != i + 1) return false;
  }
  for (std::size_t i = 0; i < netlist.outputs.size(); ++i) {
    if (!is_nameless(netlist.outputs[i].symbol, "po", i)) return false;
  }
  return !netlist.inputs.empty() || !netlist.outputs.empty();
}

/// The readings of `Basis::Positions`. They need one pin for each variable of the prefix.
void add_readings_by_position(const Formula& formula, const Netlist& netlist,
                              std::vector<PinReading>& readings) {
  const Prefix& prefix = formula.prefix;
  if (!has_only_positions(formula, netlist) ||
      netlist.inputs.size() + netlist.outputs.size() != prefix.size())
    return;
  for (const Player winner : winners_by_comment(formula, netlist)) {
    PinReading reading{winner, Basis::Positions, {}, {}};
    for (const Var var : prefix.variables()) {
      if (prefix.player(var) != winner) {
        reading.inputs.push_back(var);
      } else if (reading.outputs.size() < netlist.outputs.size()) {
        reading.outputs.push_back({var, netlist.outputs[reading.outputs.size()].signal});
      }
    }
    if (reading.inputs.size() == netlist.inputs.size()) readings.push_back(std::move(reading));
  }
}

/// The reading of `Basis::Gates`, for a circuit without pins.
void add_reading_by_gates(const Formula& formula, const Netlist& netlist, std::vector<PinReading>& readings) {
  if (!netlist.inputs.empty() || !netlist.outputs.empty()) return;
  PinReading reading{Player::Exists, Basis::Gates, {}, {}};
  for (const Netlist::And& gate : netlist.gates) {
    const std::optional<Var> var = formula.names.find(std::uint64_t{index(gate.output.node())});
    if (var && formula.prefix.contains(*var) && formula.prefix.player(*var) == Player::Exists)
      reading.outputs.push_back({*var, gate.output});
  }
  if (!reading.outputs.empty()) readings.push_back(std::move(reading));
}

}  // namespace

PinReading read_pins(const Formula& formula, const Netlist& netlist, Player winner) {
  PinReading reading{winner, own_basis(netlist), {}, {}};
  for (const Netlist::Pin& pin : netlist.inputs)
    reading.inputs.push_back(variable_of(formula, pin, reading.basis, "input"));
  const std::size_t functions = netlist.outputs.size() - (has_result_output(formula, netlist) ? 1 : 0);
  for (const Netlist::Pin& pin : std::span(netlist.outputs).first(functions))
    reading.outputs.push_back({variable_of(formula, pin, reading.basis, "output"), pin.signal});
  return reading;
}

std::vector<PinReading> possible_readings(const Formula& formula, const Netlist& netlist) {
  refuse_several_names(formula, netlist);
  std::vector<PinReading> by_position;
  add_readings_by_position(formula, netlist, by_position);
  std::vector<PinReading> readings;
  add_reading_by_gates(formula, netlist, readings);
  try {
    for (const Player winner : winners_by_pins(formula, netlist))
      readings.push_back(read_pins(formula, netlist, winner));
  } catch (const Rejection& rejection) {
    if (!by_position.empty()) return by_position;
    throw Rejection(rejection.breach, "{}{}", rejection.what(),
                    doubt_about_pins(netlist, own_basis(netlist)));
  }
  if (by_position.empty()) return readings;
  if (!suits_its_players(formula.prefix, readings.front())) return by_position;
  // A writer of ASCII AIGER chooses its numbers, so a circuit that is wrong by them gets no second chance. In
  // binary AIGER they are forced, and may fit by accident.
  if (netlist.is_binary) readings.insert(readings.end(), by_position.begin(), by_position.end());
  return readings;
}

std::string doubt_about_pins(const Netlist& netlist, Basis basis) {
  const std::string remedy = "; ABC keeps symbols only with `write_aiger -s`";
  if (basis == Basis::Gates)
    return "\nThe circuit has no outputs, so gate v was taken for the value of variable v";
  if (basis == Basis::Positions)
    return "\nNo symbols name the variables, so the pins were taken to stand in prefix order" + remedy;
  if (netlist.outputs.empty()) return "\nThe circuit has no outputs, so it sets no variable";
  if (basis == Basis::Numbers)
    return "\nThe circuit has no symbols, so AIGER variable v was taken for variable v" + remedy;
  return "";
}

}  // namespace qwitness
