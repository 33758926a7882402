#include "formats/trace/qrp_writer.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/codec.hpp"
#include "formats/qdimacs_writer.hpp"
#include "formats/trace/syntax.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

QrpEncoding qrp_encoding_by_suffix(std::string_view path) {
  return without_compression_suffix(path).ends_with(".bqrp") ? QrpEncoding::Binary : QrpEncoding::Text;
}

QrpWriter::QrpWriter(const Game& game, QrpEncoding encoding, ByteSink& sink)
    : game_(game), binary_(encoding == QrpEncoding::Binary), out_(sink) {
  for (const Var var : first_variables(game.size())) numbers_.push_back(game.number(var));
  const Formula& formula = game.formula();
  out_ << (binary_ ? "p bqrp " : "p qrp ") << formula.declared_variables << ' ' << formula.clauses_in_file()
       << (binary_ ? '\0' : '\n');
  if (binary_) {
    for (const Block& block : formula.prefix.blocks()) {
      out_ << '\0' << (block.player == Player::Exists ? 'e' : 'a');
      for (const Var var : block.variables) print_number(numbers_[var]);
      end_record();
    }
  } else {
    print_prefix(formula, out_);
  }
  for (const Gate& definition : game.definitions()) print_definition(definition);
}

void QrpWriter::print_definition(const Gate& gate) {
  const std::string_view kind = std::ranges::find(gate_keywords, gate.kind, &GateKeyword::kind)->word;
  if (binary_) {
    out_ << '\0' << 'd' << kind.front();
  } else {
    out_ << "d " << kind << ' ';
  }
  print_literal(gate.output);
  for (const Lit input : gate.inputs) print_literal(input);
  end_record();
}

StepId QrpWriter::add(Literals literals, std::span<const StepId> antecedents) {
  print_step(StepId{++steps_}, literals, antecedents);
  return StepId{steps_};
}

void QrpWriter::copy(const Proof& proof) {
  const std::unique_ptr<LiteralCursor> cursor = proof.literals->open();
  std::vector<StepId> antecedents;
  for (std::size_t step = 0; step < proof.dag.size(); ++step) {
    antecedents.clear();
    for (const StepIndex premise : proof.dag.antecedents[step]) antecedents.push_back(proof.dag.ids[premise]);
    print_step(proof.dag.ids[static_cast<StepIndex>(step)], cursor->next(), antecedents);
  }
}

void QrpWriter::finish(bool decided) {
  if (binary_) out_ << '\0';
  const char* answer = game_.proves_truth() ? "SAT" : "UNSAT";
  out_ << "r " << (decided ? answer : "UNKNOWN") << '\n';
  out_.flush();
}

void QrpWriter::print_step(StepId id, Literals literals, std::span<const StepId> antecedents) {
  print_number(index(id));
  for (const Lit literal : literals) print_literal(literal ^ game_.proves_truth());
  print_number(0);
  for (const StepId antecedent : antecedents) print_number(index(antecedent));
  end_record();
}

void QrpWriter::print_literal(Lit literal) {
  if (binary_) return out_.varint(2 * numbers_[literal.var()] + (literal.negative() ? 1 : 0));
  if (literal.negative()) out_ << '-';
  print_number(numbers_[literal.var()]);
}

void QrpWriter::print_number(std::uint64_t number) {
  if (binary_) return out_.varint(number);
  out_ << number << ' ';
}

void QrpWriter::end_record() {
  if (binary_) {
    out_ << '\0';
  } else {
    out_ << "0\n";
  }
}

}  // namespace qwitness
