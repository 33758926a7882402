
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "api/implementation/boundary.hpp"
#include "api/implementation/handles.hpp"
#include "circuit/prenex/nested_circuit.hpp"
#include "circuit/prenex/prenex.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "formats/io/scanner.hpp"
#include "formats/qcir_writer.hpp"
#include "formats/qdimacs_reader.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::api {
namespace {

/// Tells the terms of one builder from those of another. A term that no builder has made has the id 0.
std::uint64_t next_builder_number() {
  static std::atomic<std::uint64_t> last = 0;
  return ++last;
}

}  // namespace

struct CircuitBuilder::Data {
  using Kind = NestedCircuit::Kind;

  Term add(Kind kind, std::string name, const std::vector<Term>& inputs) {
    limits::require(circuit.symbols.size() + 1, limits::count, "variables and gates");
    NestedCircuit::Symbol symbol{.name = std::move(name), .kind = kind, .inputs = {}, .bound = {}};
    for (const Term input : inputs) symbol.inputs.push_back(literal_of(input));
    Term term;
    term.builder_ = number;
    term.code_ = index(Lit(var_at(circuit.symbols.size())));
    circuit.symbols.push_back(std::move(symbol));
    return term;
  }

  Term add_gate(Kind kind, const std::vector<Term>& inputs) {
    return with_public_errors([&] {
      const Term gate = add(kind, "", inputs);
      circuit.gates.push_back(literal_of(gate).var());
      return gate;
    });
  }

  Lit literal_of(Term term) const {
    if (term.builder_ != number) throw InputError("the term is not one of this builder");
    return Lit::from_code(term.code_);
  }

  /// Gates are named last, when no variable can take their names any more.
  NestedCircuit with_named_gates() const {
    NestedCircuit named = circuit;
    std::size_t count = 0;
    for (const Var gate : named.gates) {
      stopping_point();
      std::string& name = named.symbols[gate].name;
      while (name.empty() || names.contains(name)) name = formatted("g{}", ++count);
    }
    return named;
  }

  std::uint64_t number = next_builder_number();
  NestedCircuit circuit;
  std::unordered_set<std::string> names;
};

CircuitBuilder::CircuitBuilder() : data_(std::make_unique<Data>()) {}

CircuitBuilder::~CircuitBuilder() = default;

Term CircuitBuilder::quantify(Player player, const std::string& name) {
  return with_public_errors([&] {
    require_qcir_name(name);
    if (data_->names.contains(name)) throw InputError("variable {} is quantified twice", in_quotes(name));
    const Term variable = data_->add(Data::Kind::Variable, name, {});
    data_->names.insert(name);
    data_->circuit.prefix.emplace_back(inner_player(player), data_->literal_of(variable).var());
    return variable;
  });
}

Term CircuitBuilder::all_of(const std::vector<Term>& inputs) {
  return data_->add_gate(Data::Kind::And, inputs);
}

Term CircuitBuilder::any_of(const std::vector<Term>& inputs) {
  return data_->add_gate(Data::Kind::Or, inputs);
}

Term CircuitBuilder::differ(Term left, Term right) {
  return data_->add_gate(Data::Kind::Xor, {left, right});
}

Term CircuitBuilder::choose(Term condition, Term if_true, Term if_false) {
  return data_->add_gate(Data::Kind::Ite, {condition, if_true, if_false});
}

Formula CircuitBuilder::formula(Term output) const {
  return with_public_errors([&] {
    NestedCircuit circuit = data_->with_named_gates();
    circuit.output = data_->literal_of(output);
    return Access::make<Formula>(ParsedFormula{prenex(std::move(circuit)), {}}, "<gates>");
  });
}

}  // namespace qwitness::api
