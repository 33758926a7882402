// Prenexing goes in four steps:
//
//   1. `make_signs_explicit` rewrites `xor` and `ite` above quantifiers, so that each path to a quantifier
//      has one sign: that of the number of negations on it.
//   2. `limit_copies` counts the size of the result.
//   3. `Unfolder` walks down from the output, and makes *copies*: the variables and gates of the result. Each
//      visit to a quantifier opens a *scope*, which has new copies of the bound variables. A gate is visited
//      once per scope, and if it has a quantifier below it, once per sign too.
//   4. `assemble` orders the copies by quantifier level, names them, and writes the clauses.

#include "circuit/prenex/prenex.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "circuit/prenex/nested_circuit.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/hash_index.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/names.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"

namespace qwitness {
namespace {

using Kind = NestedCircuit::Kind;
using Symbol = NestedCircuit::Symbol;

/// Sharing can make the prenex form exponentially larger than the file. So it may have only this many gates
/// more, which still fit in memory.
constexpr std::size_t copies_limit = 10'000'000;

/// For each symbol, whether it is a quantifier or has one below it. Refuses cycles. `quantifiers` gets the
/// quantifier gates, each after all that lie below it.
VarMap<std::uint8_t> find_quantified(const NestedCircuit& circuit, std::vector<Var>& quantifiers) {
  enum class State : std::uint8_t { New, Open, Done };
  VarMap<State> states(circuit.symbols.size());
  VarMap<std::uint8_t> quantified(circuit.symbols.size());
  std::vector<std::pair<Var, std::size_t>> path;
  for (const Var root : circuit.gates) {
    if (states[root] == State::New) path.emplace_back(root, 0);
    while (!path.empty()) {
      auto& [gate, next] = path.back();
      const Symbol& symbol = circuit.symbols[gate];
      states[gate] = State::Open;
      if (next == symbol.inputs.size()) {
        if (symbol.quantifies()) {
          quantified[gate] = 1;
          quantifiers.push_back(gate);
        }
        states[gate] = State::Done;
        path.pop_back();
      } else if (const Var input = symbol.inputs[next].var(); states[input] == State::Done) {
        quantified[gate] |= quantified[input];
        ++next;
      } else if (states[input] == State::Open) {
        throw InputError("{}{}: gate {} lies on a cycle", circuit.file,
                         symbol.line == 0 ? "" : formatted(":{}", symbol.line), symbol.name);
      } else {
        path.emplace_back(input, 0);
      }
    }
  }
  return quantified;
}

/// `xor` and `ite` read an input with both signs, so above a quantifier they are rewritten:
///
///     xor(a, b) = or(and(a, -b), and(-a, b))        ite(c, t, e) = or(and(c, t), and(-c, e))
void make_signs_explicit(NestedCircuit& circuit, VarMap<std::uint8_t>& quantified) {
  for (const Var gate : circuit.gates) {
    const Symbol old = circuit.symbols[gate];
    if (quantified[gate] == 0 || (old.kind != Kind::Xor && old.kind != Kind::Ite)) continue;
    const auto conjunction = [&](Lit a, Lit b) {
      circuit.symbols.push_back({.name = old.name,
                                 .line = old.line,
                                 .kind = Kind::And,
                                 .inputs = {a, b},
                                 .bound = {},
                                 .borrows_name = true});
      quantified.push_back(1);
      return Lit(var_at(circuit.symbols.size() - 1));
    };
    const Lit first = conjunction(old.inputs[0], old.inputs[1] ^ (old.kind == Kind::Xor));
    const Lit second = conjunction(~old.inputs[0], old.inputs.back());
    circuit.symbols[gate].kind = Kind::Or;
    circuit.symbols[gate].inputs = {first, second};
  }
}

/// Refuses a circuit whose prenex form would be too large, before any of that is built.
///
/// Each copy of a quantifier opens a scope, in which the `Unfolder` copies every gate of its body, down to
/// the next quantifiers. That depends only on the quantifier and on whether it stands under a negation. So
/// each body is walked once per sign, and counts as often as its quantifier is copied with that sign.
void limit_copies(const NestedCircuit& circuit, const VarMap<std::uint8_t>& quantified,
                  const std::vector<Var>& quantifiers) {
  // Here a negative literal is a gate under an odd number of negations.
  LitMap<std::size_t> scopes_opened_by(2 * circuit.symbols.size());
  LitMap<std::size_t> last_walk(2 * circuit.symbols.size());
  std::size_t walk = 0;
  std::size_t gates = 0;
  std::size_t variables = 0;
  const auto count_body = [&](Lit body, std::size_t scopes) {
    ++walk;
    for (std::vector<Lit> pending{body}; scopes > 0 && !pending.empty();) {
      stopping_point();
      const Lit gate(pending.back().var(),
                     pending.back().negative() && quantified[pending.back().var()] != 0);
      pending.pop_back();
      const Symbol& symbol = circuit.symbols[gate.var()];
      if (symbol.kind == Kind::Variable || std::exchange(last_walk[gate], walk) == walk) continue;
      limits::require(gates += scopes, circuit.symbols.size() + copies_limit, "gates in the prenex form");
      limits::require(variables += scopes * symbol.bound.size(), limits::count,
                      "variables in the prenex form");
      if (symbol.quantifies()) {
        scopes_opened_by[gate] += scopes;
      } else {
        for (const Lit input : symbol.inputs) pending.push_back(input ^ gate.negative());
      }
    }
  };
  count_body(circuit.output, 1);
  for (std::size_t i = quantifiers.size(); i-- > 0;) {
    for (const Lit quantifier : {Lit(quantifiers[i]), ~Lit(quantifiers[i])})
      count_body(circuit.symbols[quantifiers[i]].inputs.front() ^ quantifier.negative(),
                 scopes_opened_by[quantifier]);
  }
}

/// A variable or a gate of the prenex form.
struct Copy {
  /// The symbol of the file that this is a copy of.
  Var symbol;
  /// For a variable, counted from 0 at the outside: even for existential blocks, odd for universal ones.
  std::size_t quantifier_level = 0;
  std::vector<Lit> inputs;
};

/// Makes the copies, by a depth-first walk with its own stack. A quantifier gets no copy: it is replaced by
/// that of its body.
class Unfolder {
 public:
  Unfolder(const NestedCircuit& circuit, const VarMap<std::uint8_t>& quantified)
      : circuit_(circuit), quantified_(quantified), latest_(circuit.symbols.size()) {
    for (const auto& [player, symbol] : circuit.prefix) {
      scope_.quantifier_level += (scope_.quantifier_level + (player == Player::Forall ? 1 : 0)) % 2;
      latest_[symbol] = add({symbol, scope_.quantifier_level, {}});
    }
  }

  /// The copy of the literal in the outermost scope, made together with all below it.
  Lit unfold(Lit root) {
    Lit result = enter(root, /*under_negation=*/false);
    while (!path_.empty()) {
      Frame& frame = path_.back();
      if (result.exists()) frame.inputs.push_back(result);
      const std::vector<Lit>& inputs = circuit_.symbols[frame.literal.var()].inputs;
      result =
          frame.inputs.size() < inputs.size() ? enter(inputs[frame.inputs.size()], frame.negated) : leave();
    }
    return result;
  }

  const VarMap<Copy>& copies() const { return copies_; }

 private:
  struct Scope {
    /// Tells scopes apart. The outermost, that of the file's prefix, is 0.
    std::uint32_t number = 0;
    std::size_t quantifier_level = 0;
  };
  /// A gate on the path from the root, whose inputs are being copied.
  struct Frame {
    Lit literal;
    /// Whether an odd number of negations stand above the gate.
    bool negated;
    /// The scope to return to.
    Scope outer;
    /// The copies of the inputs that are done.
    std::vector<Lit> inputs;
    /// For a quantifier, the copies that the names of its variables meant outside it.
    std::vector<Lit> shadowed;
  };

  Lit add(Copy copy) {
    stopping_point();
    copies_.push_back(std::move(copy));
    limits::require(copies_.size(), limits::count, "variables and gates");
    return Lit(var_at(copies_.size() - 1));
  }

  /// The key of a gate in `unfolded_`. The sign matters only above a quantifier.
  std::uint64_t key(Var symbol, bool negated) const {
    return pair_key(scope_.number, index(Lit(symbol, negated && quantified_[symbol] != 0)));
  }

  /// The literal's copy if it is known. Otherwise opens a frame for it.
  Lit enter(Lit literal, bool under_negation) {
    const Symbol& symbol = circuit_.symbols[literal.var()];
    if (symbol.kind == Kind::Variable) {
      if (latest_[literal.var()].exists()) return latest_[literal.var()] ^ literal.negative();
      throw InputError(
          "{}:{}: {} is neither a gate nor a variable that is quantified here; quantify it, or list it in "
          "free(). If it is a gate, the file may be cut short",
          circuit_.file, symbol.line, symbol.name);
    }
    const bool negated = under_negation != literal.negative();
    const std::uint32_t known = unfolded_.find(key(literal.var(), negated));
    if (known != HashIndex::missing) return Lit::from_code(known) ^ literal.negative();

    Frame& frame = path_.emplace_back(Frame{literal, negated, scope_, {}, {}});
    if (symbol.quantifies()) {
      const bool universal = (symbol.kind == Kind::Forall) != negated;
      // The quantifier level stays if its parity fits the quantifier, and else rises by one.
      scope_ = {++scopes_, scope_.quantifier_level + (scope_.quantifier_level + (universal ? 1 : 0)) % 2};
      for (const Var var : symbol.bound) {
        frame.shadowed.push_back(std::exchange(latest_[var], add({var, scope_.quantifier_level, {}})));
      }
    }
    return {};
  }

  /// Closes the last frame, and gives the copy of its literal. A gate whose inputs are those of its last copy
  /// gets no new one, so what does not depend on a scope's variables stays shared.
  Lit leave() {
    Frame frame = std::move(path_.back());
    path_.pop_back();
    const Var var = frame.literal.var();
    const Symbol& symbol = circuit_.symbols[var];
    scope_ = frame.outer;
    for (std::size_t i = symbol.bound.size(); i-- > 0;) latest_[symbol.bound[i]] = frame.shadowed[i];
    if (symbol.quantifies()) {
      latest_[var] = frame.inputs.front();
    } else if (!latest_[var].exists() || copies_[latest_[var].var()].inputs != frame.inputs) {
      latest_[var] = add({var, 0, std::move(frame.inputs)});
    }
    unfolded_.insert(key(var, frame.negated), index(latest_[var]));
    return latest_[var] ^ frame.literal.negative();
  }

  const NestedCircuit& circuit_;
  const VarMap<std::uint8_t>& quantified_;
  VarMap<Copy> copies_;
  /// The copy that a variable's name means here, or the last copy of a gate.
  VarMap<Lit> latest_;
  /// The copy of each gate that is done, by scope and sign.
  HashIndex unfolded_;
  std::vector<Frame> path_;
  Scope scope_;
  std::uint32_t scopes_ = 0;
};

/// Further copies of x are named x_2, x_3 and so on or, if all names are numbers, by the next free numbers.
/// Proofs refer to variables by number: by the name if all are numbers, and else by the position in `order`,
/// from 1.
Names name_copies(const NestedCircuit& circuit, const VarMap<Copy>& copies, const std::vector<Var>& order) {
  bool numeric = true;
  std::uint64_t largest = 0;
  for (const Symbol& symbol : circuit.symbols) {
    const std::optional<std::uint64_t> number = parse_number(symbol.name);
    numeric &= number && *number <= limits::variable_number && symbol.name.front() != '0';
    largest = std::max(largest, number.value_or(0));
  }
  std::unordered_set<std::string> taken;
  for (const Symbol& symbol : circuit.symbols) {
    stopping_point();
    if (!numeric) taken.insert(symbol.name);
  }
  VarMap<std::uint32_t> times_named(circuit.symbols.size());
  for (const Var var : first_variables(times_named.size()))
    times_named[var] = circuit.symbols[var].borrows_name ? 1 : 0;
  VarMap<std::string> names(copies.size());
  for (const Var copy : first_variables(copies.size())) {
    stopping_point();
    const std::string& original = circuit.symbols[copies[copy].symbol].name;
    std::uint32_t& times = times_named[copies[copy].symbol];
    if (++times == 1 || numeric) {
      names[copy] = times == 1 ? original : std::to_string(++largest);
      continue;
    }
    while (!taken.insert(formatted("{}_{}", original, times)).second) ++times;
    names[copy] = formatted("{}_{}", original, times);
  }
  Names result;
  for (const Var copy : order) {
    stopping_point();
    if (numeric) {
      result.append(parse_number(names[copy]).value());
    } else {
      result.append(result.size() + 1, names[copy]);
    }
  }
  return result;
}

Formula assemble(const NestedCircuit& circuit, const VarMap<Copy>& copies, Lit output) {
  const auto kind = [&](Var copy) { return circuit.symbols[copies[copy].symbol].kind; };
  std::vector<Var> order;
  for (const Var copy : first_variables(copies.size())) order.push_back(copy);
  std::ranges::stable_sort(order, {}, [&](Var copy) {
    return kind(copy) == Kind::Variable ? copies[copy].quantifier_level : SIZE_MAX;
  });
  VarMap<Var> final_var(copies.size());
  for (std::size_t i = 0; i < order.size(); ++i) final_var[order[i]] = var_at(i);
  const auto renamed = [&](Lit literal) { return Lit(final_var[literal.var()], literal.negative()); };

  Formula formula;
  formula.form = Formula::Form::Circuit;
  formula.names = name_copies(circuit, copies, order);
  formula.declared_variables = formula.names.largest_number();
  for (const Var copy : order) {
    stopping_point();
    if (kind(copy) == Kind::Variable) {
      formula.prefix.append(copies[copy].quantifier_level % 2 == 0 ? Player::Exists : Player::Forall);
      continue;
    }
    // A `Gate` knows no `or`, so g = or(a, b) is stored as -g = and(-a, -b).
    const bool is_or = kind(copy) == Kind::Or;
    Gate gate{Gate::Kind::And, renamed(Lit(copy, is_or)), {}};
    if (kind(copy) == Kind::Xor) gate.kind = Gate::Kind::Xor;
    if (kind(copy) == Kind::Ite) gate.kind = Gate::Kind::Ite;
    for (const Lit input : copies[copy].inputs) gate.inputs.push_back(renamed(input) ^ is_or);
    add_gate_clauses(gate, formula.matrix);
    formula.gates.push_back(std::move(gate));
  }
  formula.matrix.add({renamed(output)});
  limits::require(formula.matrix.size(), limits::count, "clauses");
  return formula;
}

}  // namespace

Formula prenex(NestedCircuit circuit) {
  std::vector<Var> quantifiers;
  VarMap<std::uint8_t> quantified = find_quantified(circuit, quantifiers);
  const bool is_prenex = quantifiers.empty();
  make_signs_explicit(circuit, quantified);
  if (!is_prenex) limit_copies(circuit, quantified, quantifiers);
  Unfolder unfolder(circuit, quantified);
  // Other solvers' proofs may cite gates that the output does not read. Under inner quantifiers those have
  // no meaning.
  if (is_prenex) {
    for (const Var gate : circuit.gates) unfolder.unfold(Lit(gate));
  }
  const Lit output = unfolder.unfold(circuit.output);
  return assemble(circuit, unfolder.copies(), output);
}

}  // namespace qwitness
