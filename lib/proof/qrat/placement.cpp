#include "proof/qrat/placement.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {
namespace {

/// The block of each new variable, in the order of `QratProof::new_numbers`.
std::vector<std::uint32_t> blocks_behind_definitions(const Prefix& prefix, const QratProof& proof) {
  struct Definition {
    Lit first_literal;
    bool is_complete = false;
  };
  std::vector<Definition> definitions(proof.new_numbers.size());
  std::vector<std::uint32_t> blocks(proof.new_numbers.size());
  const auto rank_of = [&](Lit literal) { return index(literal.var()) - prefix.size(); };
  for (std::size_t step = 0; step < proof.steps.size(); ++step) {
    std::uint32_t behind = 0;
    for (const Lit literal : proof.clauses[step]) {
      const bool is_new = !prefix.contains(literal.var());
      behind = std::max(behind, is_new ? blocks[rank_of(literal)] : prefix.block_of(literal.var()));
    }
    // After a final universal block, this gives the existential block that a `Map` adds.
    if (behind < prefix.blocks().size() && prefix.blocks()[behind].player == Player::Forall) ++behind;
    for (const Lit literal : proof.clauses[step]) {
      if (prefix.contains(literal.var())) continue;
      Definition& definition = definitions[rank_of(literal)];
      if (!definition.first_literal.exists()) definition.first_literal = literal;
      definition.is_complete |= literal != definition.first_literal;
      if (!definition.is_complete) blocks[rank_of(literal)] = behind;
    }
  }
  return blocks;
}

/// Whether some new variable is not innermost behind its definition. The test also fits a prefix that ends in
/// a universal block, since no new variable stands in that one.
bool placements_differ(const Formula& formula, const QratProof& proof) {
  return std::ranges::any_of(blocks_behind_definitions(formula.prefix, proof),
                             [&](std::uint32_t block) { return block + 1 < formula.prefix.blocks().size(); });
}

Rejection both_rejections(const Rejection& first, const Rejection& second) {
  // A rejection without a step is about what is left at the proof's end.
  const bool is_second_further =
      second.breach.step.value_or(UINT64_MAX) > first.breach.step.value_or(UINT64_MAX);
  const Rejection& further = is_second_further ? second : first;
  const Rejection& other = is_second_further ? first : second;
  if (!other.breach.step) return further;
  // Advice is printed as the end of the message, and so must be that of the message's last part.
  return with_advice(Rejection(further.breach, "{}\n{}", further.what(), other.what()), other.advice);
}

}  // namespace

Map with_new_variables(const Formula& formula, const QratProof& proof, Placement placement) {
  Map map(formula);
  map.set_file(proof.file);
  const std::vector<std::uint32_t> blocks =
      placement == Placement::BehindDefinition
          ? blocks_behind_definitions(formula.prefix, proof)
          : std::vector(proof.new_numbers.size(), static_cast<std::uint32_t>(map.block_count() - 1));
  for (std::size_t i = 0; i < blocks.size(); ++i) map.add_variable(blocks[i], proof.new_numbers[i]);
  return map;
}

std::string describe_placement(const Map& map, Placement placement, Literals literals) {
  const Prefix& prefix = map.formula().prefix;
  if (map.variable_count() == prefix.size()) return "";
  const bool is_innermost = placement == Placement::Innermost;
  const auto literal = std::ranges::find_if(literals, [&](Lit some) { return !prefix.contains(some.var()); });
  if (literal == literals.end())
    return formatted("; the new variables were placed {}",
                     is_innermost ? "innermost" : "behind their definitions");
  return formatted("; the new variable {} was placed {}, in block {}", map.number(literal->var()),
                   is_innermost ? "innermost" : "behind its definition", map.block_of(literal->var()) + 1);
}

void try_each_placement(const Formula& formula, const QratProof& proof,
                        const std::function<void(Placement)>& attempt) {
  try {
    attempt(Placement::Innermost);
  } catch (const Rejection& innermost) {
    // A fault of the embedded solver says nothing about the placement, and is passed on as it is.
    if (innermost.is_our_fault || !placements_differ(formula, proof)) throw;
    try {
      attempt(Placement::BehindDefinition);
    } catch (const Rejection& behind_definition) {
      if (behind_definition.is_our_fault) throw;
      throw both_rejections(innermost, behind_definition);
    }
  } catch (const Undecided& innermost) {
    // Only an extended universal reduction gives this advice, which thus tells it from other reasons to be
    // undecided. Under the other placement, the reduction may be a plain one.
    if (innermost.advice != Advice::CheckQratDirectly || !placements_differ(formula, proof)) throw;
    try {
      attempt(Placement::BehindDefinition);
    } catch (const Rejection&) {
      // The first attempt found nothing wrong. So this rejection may be due to the placement alone, and must
      // not be held against the proof.
      throw Undecided(innermost);
    }
  }
}

}  // namespace qwitness
