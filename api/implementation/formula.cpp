#include "core/formula.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "api/implementation/boundary.hpp"
#include "api/implementation/handles.hpp"
#include "core/error.hpp"
#include "core/formula_builder.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "core/stopping.hpp"
#include "formats/formula_reader.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "formats/io/scanner.hpp"
#include "formats/moves.hpp"
#include "formats/qcir_writer.hpp"
#include "formats/qdimacs_reader.hpp"
#include "formats/qdimacs_writer.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::api {
namespace {

Formula load_formula(Input input) {
  return Access::make<Formula>(read_formula(input), input.name());
}

void add_prefix(const std::vector<Block>& prefix, FormulaBuilder& builder) {
  for (std::size_t i = 0; i < prefix.size(); ++i) {
    for (const Literal variable : prefix[i].variables) {
      if (variable <= 0) throw InputError("prefix[{}]: {} is no variable; they count from 1", i, variable);
      if (!builder.quantify(inner_player(prefix[i].player), static_cast<std::uint32_t>(variable)))
        throw InputError("prefix[{}]: variable {} is quantified twice", i, variable);
    }
  }
}

void add_clauses(const std::vector<std::vector<Literal>>& clauses, FormulaBuilder& builder) {
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    stopping_point();
    for (const Literal literal : clauses[i]) {
      if (literal == 0) throw InputError("clauses[{}]: 0 is no literal; a clause needs no 0 to end it", i);
      if (literal < -INT32_MAX) throw InputError("clauses[{}]: the literal {} is out of range", i, literal);
    }
    builder.add_clause(clauses[i]);
  }
}

}  // namespace

Formula Formula::read(const std::string& path) {
  return with_public_errors([&] { return load_formula(Input::open(checked_path(path))); });
}

Formula Formula::parse(std::string text) {
  return with_public_errors([&] { return load_formula(Input::from_memory(std::move(text), "<formula>")); });
}

Formula Formula::from_clauses(const std::vector<Block>& prefix,
                              const std::vector<std::vector<Literal>>& clauses) {
  return with_public_errors([&] {
    FormulaBuilder builder;
    add_prefix(prefix, builder);
    add_clauses(clauses, builder);
    std::vector<Remark> remarks;
    if (const auto free = builder.free_variables(); !free.empty()) {
      remarks.push_back(
          Remark::note("{} variable(s), such as {}, are not in the prefix, and so existential and outermost",
                       free.size(), free.front()));
    }
    return Access::make<Formula>(ParsedFormula{std::move(builder).finish(), std::move(remarks)}, "<clauses>");
  });
}

const std::vector<std::string>& Formula::remarks() const {
  return data_->remarks;
}

std::vector<Block> Formula::prefix() const {
  const qwitness::Formula& formula = data_->parsed.formula;
  std::vector<Block> blocks;
  for (const qwitness::Block& block : formula.prefix.blocks()) {
    blocks.push_back({public_player(block.player), {}});
    for (const Var var : block.variables)
      blocks.back().variables.push_back(public_literal(formula, Lit(var)));
  }
  return blocks;
}

Literal Formula::literal(const std::string& name) const {
  return with_public_errors([&] {
    const qwitness::Formula& formula = data_->parsed.formula;
    const std::optional<Lit> found = find_move(name, formula);
    if (!found) throw InputError("{} is no literal of the formula", in_quotes(name));
    return public_literal(formula, *found);
  });
}

std::string Formula::name(Literal literal) const {
  const qwitness::Formula& formula = data_->parsed.formula;
  return with_public_errors([&] { return formula.names.name(inner_literal(formula, literal)); });
}

void Formula::write(const std::string& path) const {
  with_public_errors([&] {
    const qwitness::Formula& formula = data_->parsed.formula;
    OutputFile file(checked_path(path));
    formula.form == qwitness::Formula::Form::Circuit ? write_qcir(formula, file)
                                                     : write_qdimacs(formula, file);
    file.commit();
  });
}

}  // namespace qwitness::api
