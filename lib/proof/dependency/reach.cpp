#include "proof/dependency/reach.hpp"

#include <cassert>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "proof/dependency/row_cache.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

Reach::Reach(const Formula& formula, Scheme scheme)
    : scheme_(scheme),
      paths_(formula),
      reached_(2 * formula.prefix.size(), 2 * formula.names.size(), RowCache<Lit>::default_bytes) {}

bool Reach::reaches(Lit start, Lit end) {
  assert(paths_.connects(end.var(), paths_.block(start.var())));
  const auto search = [&] {
    std::vector<bool> reached;
    for (const Lit entry : paths_.search(start, scheme_)) reached.push_back(entry.exists());
    return reached;
  };
  return reached_.row(start, search)[index(end)];
}

}  // namespace qwitness
