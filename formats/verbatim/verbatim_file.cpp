#include "formats/verbatim/verbatim_file.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "circuit/prenex/nested_circuit.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/names.hpp"
#include "core/prefix.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "formats/qcir_reader.hpp"
#include "formats/qdimacs_reader.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness {
namespace {

VerbatimFormula verbatim_qdimacs(Input& input, const FormulaOptions& options) {
  VerbatimFormula formula;
  std::unordered_map<std::int32_t, Var> by_number;
  const auto variable = [&](std::int32_t number) {
    const auto [entry, is_new] = by_number.try_emplace(number, var_at(formula.names.size()));
    if (is_new) formula.names.push_back(std::to_string(number));
    return entry->second;
  };
  const auto take = [&](std::optional<Player> player, std::span<const std::int32_t> numbers) {
    if (player) {
      formula.prefix.push_back({*player, {}});
      for (const std::int32_t number : numbers) formula.prefix.back().variables.push_back(variable(number));
    } else {
      std::vector<Lit>& clause = formula.clauses.emplace_back();
      for (const std::int32_t number : numbers) clause.emplace_back(variable(std::abs(number)), number < 0);
    }
  };
  formula.declared_variables = read_qdimacs(input, options, take).formula.declared_variables;
  return formula;
}

VerbatimFormula verbatim_qcir(NestedCircuit circuit) {
  VerbatimFormula formula{.format = FormulaFormat::Qcir, .output = circuit.output};
  for (NestedCircuit::Symbol& symbol : circuit.symbols) {
    const std::uint64_t number = parse_number(symbol.name).value_or(0);
    // The names that `add_name` makes never get near a larger number.
    if (number <= limits::id) formula.declared_variables = std::max(formula.declared_variables, number);
    formula.names.push_back(std::move(symbol.name));
  }
  formula.prefix = std::move(circuit.statements);
  for (const Var gate : circuit.gates) {
    NestedCircuit::Symbol& symbol = circuit.symbols[gate];
    formula.gates.push_back({gate, symbol.kind, std::move(symbol.inputs), std::move(symbol.bound)});
  }
  return formula;
}

class VerbatimWriter {
 public:
  explicit VerbatimWriter(const VerbatimFormula& formula) : formula_(formula) {}

  std::string qdimacs() && {
    text_ = formatted("p cnf {} {}\n", formula_.declared_variables, formula_.clauses.size());
    for (const VerbatimFormula::Block& block : formula_.prefix) {
      text_ += block.player == Player::Exists ? "e " : "a ";
      write_list(block.variables, " ", block.variables.empty() ? "0\n" : " 0\n");
    }
    for (const std::vector<Lit>& clause : formula_.clauses)
      write_list(clause, " ", clause.empty() ? "0\n" : " 0\n");
    return std::move(text_);
  }

  std::string qcir() && {
    // The header of the cleansed form promises that all names are numbers, and gives the largest.
    const auto is_number = [](const std::string& name) { return parse_number(name).has_value(); };
    const bool is_cleansed = std::ranges::all_of(formula_.names, is_number);
    text_ = is_cleansed ? formatted("#QCIR-G14 {}\n", formula_.declared_variables) : "#QCIR-G14\n";
    for (const VerbatimFormula::Block& block : formula_.prefix) {
      text_ += block.is_free ? "free(" : block.player == Player::Exists ? "exists(" : "forall(";
      write_list(block.variables, ", ", ")\n");
    }
    text_ += "output(";
    write_list(std::array{formula_.output}, "", ")\n");
    // In the order of `GateKind`.
    constexpr std::array words{"", "and", "or", "xor", "ite", "exists", "forall"};
    for (const VerbatimFormula::Gate& gate : formula_.gates) {
      text_ +=
          formatted("{} = {}(", formula_.names[gate.name], words.at(static_cast<std::size_t>(gate.kind)));
      const bool quantifies = gate.kind >= VerbatimFormula::GateKind::Exists;
      if (quantifies) write_list(gate.bound, ", ", "; ");
      write_list(gate.inputs, ", ", ")\n");
    }
    return std::move(text_);
  }

 private:
  /// The items are variables or literals.
  void write_list(const auto& items, std::string_view separator, std::string_view end) {
    for (std::size_t i = 0; i < items.size(); ++i) {
      const Lit literal(items[i]);
      text_.append(i > 0 ? separator : "")
          .append(literal.negative() ? "-" : "")
          .append(formula_.names[literal.var()]);
    }
    text_ += end;
  }

  const VerbatimFormula& formula_;
  std::string text_;
};

}  // namespace

VerbatimFormula read_verbatim(Input& input, const FormulaOptions& options) {
  const FileKind kind = detect_kind(input);
  if (!is_formula(kind)) throw InputError("{}:1: this is neither QDIMACS nor QCIR", input.name());
  return kind == FileKind::Qcir ? verbatim_qcir(read_qcir(input)) : verbatim_qdimacs(input, options);
}

std::string verbatim_text(const VerbatimFormula& formula) {
  return formula.is_circuit() ? VerbatimWriter(formula).qcir() : VerbatimWriter(formula).qdimacs();
}

}  // namespace qwitness
