#include "proof/dependency/resolution_paths.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

ResolutionPaths::ResolutionPaths(const Formula& formula)
    : formula_(formula),
      occurrences_(formula.matrix, formula.names.size()),
      connector_block_(formula.names.size()) {
  for (const Var var : first_variables(formula.names.size())) {
    const bool universal = formula.prefix.contains(var) && formula.prefix.player(var) == Player::Forall;
    connector_block_[var] = universal ? 0 : block(var) + 1;
  }
}

std::uint32_t ResolutionPaths::block(Var var) const {
  const Prefix& prefix = formula_.prefix;
  return prefix.contains(var) ? prefix.block_of(var) : static_cast<std::uint32_t>(prefix.blocks().size());
}

template <class Leave>
void ResolutionPaths::enter_clauses(Lit entry, std::vector<Visit>& visits, Leave leave) const {
  // The first visit opens every exit but the entry itself, so a later one can only add that.
  for (const std::uint32_t clause : occurrences_[entry]) {
    Visit& visit = visits[clause];
    if (visit.is_barred) continue;
    if (visit.first_entry.exists()) {
      if (visit.first_entry != entry) leave(visit.first_entry);
      continue;
    }
    visit.first_entry = entry;
    for (const Lit exit : formula_.matrix[clause]) {
      if (exit != entry) leave(exit);
    }
  }
}

LitMap<Lit> ResolutionPaths::search(Lit start, Scheme scheme) const {
  LitMap<Lit> entered_at(2 * formula_.names.size());
  std::vector<Visit> visits(formula_.matrix.size());
  if (scheme == Scheme::Pure) {
    for (const std::uint32_t clause : occurrences_[~start]) visits[clause].is_barred = true;
  }
  std::vector<Lit> queue{start};
  const std::uint32_t outer_block = block(start.var());
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Lit entry = queue[next];
    enter_clauses(entry, visits, [&](Lit exit) {
      if (entered_at[exit].exists()) return;
      entered_at[exit] = entry;
      if (connects(exit.var(), outer_block)) queue.push_back(~exit);
    });
  }
  return entered_at;
}

LitMap<std::uint32_t> ResolutionPaths::widths(Lit start) const {
  LitMap<std::uint32_t> widths(2 * formula_.names.size());
  std::vector<Visit> visits(formula_.matrix.size());
  // Dijkstra's algorithm with a bucket for each width, the widest first. A path without connecting variables
  // has the greatest: one more than the block of the Tseitin variables.
  std::vector<std::vector<Lit>> by_width(formula_.prefix.blocks().size() + 2);
  by_width.back().push_back(start);
  for (auto width = static_cast<std::uint32_t>(by_width.size() - 1); width > 0; --width) {
    while (!by_width[width].empty()) {
      const Lit entry = by_width[width].back();
      by_width[width].pop_back();
      enter_clauses(entry, visits, [&](Lit exit) {
        if (widths[exit] != 0) return;
        widths[exit] = width;
        by_width[std::min(width, connector_block_[exit.var()])].push_back(~exit);
      });
    }
  }
  return widths;
}

}  // namespace qwitness
