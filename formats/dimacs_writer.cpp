#include "formats/dimacs_writer.hpp"

#include <cstddef>
#include <span>

#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/printer.hpp"

namespace qwitness {
namespace {

void print_clause(Literals clause, Printer& out) {
  for (const Lit literal : clause) {
    if (literal.negative()) out << '-';
    out << index(literal.var()) + 1 << ' ';
  }
  out << '0';
}

void print_ids(std::span<const ClauseId> ids, Printer& out) {
  for (const ClauseId id : ids) out << ' ' << index(id);
  out << " 0\n";
}

}  // namespace

void write_dimacs(const Cnf& cnf, ByteSink& sink, std::size_t first) {
  Printer out(sink);
  out << "p cnf " << cnf.variables << ' ' << cnf.size() - first << '\n';
  Cnf::Scratch scratch;
  for (std::size_t k = first; k < cnf.size(); ++k) {
    print_clause(cnf.clause(k, scratch), out);
    out << '\n';
  }
  out.flush();
}

void LratWriter::add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) {
  last_id_ = index(id);
  out_ << last_id_ << ' ';
  print_clause(lemma, out_);
  print_ids(hints, out_);
}

void LratWriter::remove(std::span<const ClauseId> ids) {
  out_ << last_id_ << " d";
  print_ids(ids, out_);
}

void RupWriter::add(ClauseId id, Literals lemma, std::span<const ClauseId> /*hints*/) {
  clauses_.add(id, lemma);
  print_clause(lemma, out_);
  out_ << '\n';
}

void RupWriter::remove(std::span<const ClauseId> ids) {
  for (const ClauseId id : ids) {
    // Checkers ignore the deletion of a unit, with a warning.
    if (clauses_[id].size() > 1) {
      out_ << "d ";
      print_clause(clauses_[id], out_);
      out_ << '\n';
    }
    clauses_.remove(id);
  }
}

}  // namespace qwitness
