#include "formats/qdimacs_writer.hpp"

#include <cstddef>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/printer.hpp"

namespace qwitness {

void print_prefix(const Formula& formula, Printer& out) {
  for (const Block& block : formula.prefix.blocks()) {
    out << (block.player == Player::Exists ? 'e' : 'a');
    for (const Var var : block.variables) out << ' ' << formula.names.number(var);
    out << " 0\n";
  }
}

void write_qdimacs(const Formula& formula, ByteSink& sink) {
  Printer out(sink);
  out << "p cnf " << formula.declared_variables << ' ' << formula.matrix.size() << '\n';
  print_prefix(formula, out);
  for (std::size_t k = 0; k < formula.matrix.size(); ++k) {
    for (const Lit literal : formula.matrix[k]) {
      out << (literal.negative() ? "-" : "") << formula.names.number(literal.var()) << ' ';
    }
    out << "0\n";
  }
  out.flush();
}

}  // namespace qwitness
