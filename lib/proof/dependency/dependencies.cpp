#include "proof/dependency/dependencies.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/names.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {
namespace {

/// Joins the parts in reverse order. The middle of a long list is left out, so that a message stays readable.
std::string joined(std::vector<std::string> backwards, std::string_view separator) {
  constexpr std::ptrdiff_t shown_at_each_end = 10;
  if (std::ssize(backwards) > 2 * shown_at_each_end + 1) {
    *backwards.erase(backwards.begin() + shown_at_each_end, backwards.end() - shown_at_each_end - 1) = "...";
  }
  std::string text;
  for (auto part = backwards.rbegin(); part != backwards.rend(); ++part) {
    text.append(text.empty() ? "" : separator).append(*part);
  }
  return text;
}

/// A resolution path that `ResolutionPaths::search` has found, as the entry and exit literal of each clause.
std::string path_text(const Names& names, const LitMap<Lit>& entered_at, Lit start, Lit end) {
  std::vector<std::string> clauses;
  for (Lit exit = end;; exit = ~entered_at[exit]) {
    clauses.push_back(formatted("({} {})", names.name(entered_at[exit]), names.name(exit)));
    if (entered_at[exit] == start) return joined(std::move(clauses), " ");
  }
}

}  // namespace

Dependencies::Dependencies(const Formula& formula, Scheme scheme, std::size_t cache_bytes)
    : formula_(formula),
      scheme_(scheme),
      paths_(formula),
      dependents_(formula.prefix.size(), formula.names.size(), cache_bytes) {}

std::vector<bool> Dependencies::dependents_of(Var outer) const {
  stopping_point();
  assert(scheme_ != Scheme::Pure || formula_.prefix.player(outer) == Player::Forall);
  std::vector<bool> dependents(formula_.names.size());
  const VarRange later{outer, var_at(dependents.size())};
  if (scheme_ == Scheme::Standard) {
    const VarMap<Lit> linked = linked_variables(outer);
    for (const Var var : later) dependents[index(var)] = linked[var].exists();
  } else {
    const LitMap<Lit> positive = paths_.search(Lit(outer), scheme_);
    const LitMap<Lit> negative = paths_.search(~Lit(outer), scheme_);
    const auto paired = [&](Lit end) { return positive[end].exists() && negative[~end].exists(); };
    for (const Var var : later) dependents[index(var)] = paired(Lit(var)) || paired(~Lit(var));
  }
  return dependents;
}

VarMap<Lit> Dependencies::linked_variables(Var outer) const {
  VarMap<Lit> previous(formula_.names.size());
  std::vector<bool> visited(formula_.matrix.size());
  std::vector<Lit> queue{Lit(outer), ~Lit(outer)};
  const std::uint32_t outer_block = paths_.block(outer);
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Lit from = queue[next];
    for (const std::uint32_t clause : paths_.occurrences()[from]) {
      if (visited[clause]) continue;
      visited[clause] = true;
      for (const Lit literal : formula_.matrix[clause]) {
        if (previous[literal.var()].exists()) continue;
        previous[literal.var()] = from;
        if (paths_.connects(literal.var(), outer_block)) queue.insert(queue.end(), {literal, ~literal});
      }
    }
  }
  return previous;
}

std::vector<Var> Dependencies::rrs_dependencies_of(Var inner) const {
  const LitMap<std::uint32_t> positive = paths_.widths(Lit(inner));
  const LitMap<std::uint32_t> negative = paths_.widths(~Lit(inner));
  const Prefix& prefix = formula_.prefix;
  const Player player = prefix.contains(inner) ? prefix.player(inner) : Player::Exists;
  std::vector<Var> result;
  for (const Var outer : first_variables(std::min<std::size_t>(index(inner), prefix.size()))) {
    const auto paired = [&](Lit end) {
      return std::min(positive[end], negative[~end]) > paths_.block(outer);
    };
    if (prefix.player(outer) != player && (paired(Lit(outer)) || paired(~Lit(outer))))
      result.push_back(outer);
  }
  return result;
}

std::string Dependencies::explain(Var inner, Var outer) const {
  const Names& names = formula_.names;
  if (scheme_ == Scheme::Standard) {
    const VarMap<Lit> previous = linked_variables(outer);
    std::vector<std::string> chain{names.name(inner)};
    for (Var var = inner; var != outer; var = previous[var].var())
      chain.push_back(names.name(previous[var].var()));
    return "clauses link the variables " + joined(std::move(chain), " - ");
  }
  const LitMap<Lit> positive = paths_.search(Lit(outer), scheme_);
  const LitMap<Lit> negative = paths_.search(~Lit(outer), scheme_);
  const Lit end(inner, !(positive[Lit(inner)].exists() && negative[~Lit(inner)].exists()));
  return formatted("the resolution paths are {} and {}", path_text(names, positive, Lit(outer), end),
                   path_text(names, negative, ~Lit(outer), ~end));
}

}  // namespace qwitness
