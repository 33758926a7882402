#include "formats/qcir_writer.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/names.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/printer.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness {
namespace {

/// The gates of QAIGER have no names in their file, and those that the reader gives them do not suit QCIR.
VarMap<std::string> qcir_names(const Formula& formula) {
  VarMap<std::string> names;
  std::size_t renamed = 0;
  for (const Var var : first_variables(formula.names.size())) {
    std::string name = formula.names.name(var);
    if (formula.prefix.contains(var)) require_qcir_name(name);
    if (!is_qcir_name(name)) {
      do name = "g" + std::to_string(++renamed);
      while (formula.names.find(name));
    }
    names.push_back(std::move(name));
  }
  return names;
}

void print_qcir_call(std::string_view word, Literals arguments, const VarMap<std::string>& names,
                     Printer& out) {
  out << word << '(';
  for (const Lit& argument : arguments)
    out << (&argument == arguments.data() ? "" : ", ") << (argument.negative() ? "-" : "")
        << names[argument.var()];
  out << ")\n";
}

void print_qcir_gate(const Gate& gate, const VarMap<std::string>& names, Printer& out) {
  const bool is_or = gate.output.negative();
  assert(!is_or || gate.kind == Gate::Kind::And);
  std::vector<Lit> inputs = gate.inputs;
  for (Lit& input : inputs) input = input ^ is_or;
  std::string_view word = is_or ? "or" : "and";
  if (gate.kind != Gate::Kind::And) word = gate.kind == Gate::Kind::Xor ? "xor" : "ite";
  out << names[gate.output.var()] << " = ";
  print_qcir_call(word, inputs, names, out);
}

}  // namespace

bool is_qcir_name(std::string_view name) {
  const auto is_barred = [](char character) {
    return static_cast<unsigned char>(character) <= ' ' ||
           std::string_view("(),;=#\x7F").find(character) != std::string_view::npos;
  };
  return !name.empty() && name.size() <= limits::word_length && name.front() != '-' &&
         std::ranges::none_of(name, is_barred);
}

void require_qcir_name(std::string_view name) {
  if (is_qcir_name(name)) return;
  throw InputError(
      "{} cannot be a name in QCIR, which has 1 to {} bytes, no white space or control character, none of "
      "(),;=# and no - in front",
      in_quotes(name), limits::word_length);
}

void write_qcir(const Formula& formula, ByteSink& sink) {
  assert(formula.form == Formula::Form::Circuit);
  const VarMap<std::string> names = qcir_names(formula);
  Printer out(sink);
  out << "#QCIR-G14\n";
  for (const Block& block : formula.prefix.blocks()) {
    std::vector<Lit> variables;
    for (const Var var : block.variables) variables.emplace_back(var);
    print_qcir_call(block.player == Player::Exists ? "exists" : "forall", variables, names, out);
  }
  print_qcir_call("output", formula.matrix[formula.matrix.size() - 1], names, out);
  for (const Gate& gate : formula.gates) print_qcir_gate(gate, names, out);
  out.flush();
}

}  // namespace qwitness
