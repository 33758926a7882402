#include "engines/portfolio/selection.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <string>
#include <vector>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "engines/portfolio/entrants.hpp"
#include "engines/portfolio/features.hpp"
#include "engines/portfolio/fitted_shares.hpp"

namespace qwitness {
namespace {

/// Of two entrants that would do the same, the first gets both shares.
void allot(const Entrant& entrant, unsigned share, const Tasks& tasks, std::vector<Allotment>& allotments) {
  const auto same = std::ranges::find_if(
      allotments, [&](const Allotment& other) { return other.entrant.does_the_same_as(entrant, tasks); });
  if (same != allotments.end()) {
    same->share += share;
  } else {
    allotments.push_back({entrant, share});
  }
}

}  // namespace

std::map<std::string, double> selection_features(const Tasks& tasks) {
  std::map<std::string, double> features;
  const auto add = [&](const std::string& prefix, const Formula& formula) {
    for (const auto& [name, value] : static_features(formula)) features[prefix + std::string(name)] = value;
    features[prefix + "literals"] = static_cast<double>(formula.matrix.total());
  };
  add("", tasks.original);
  add("preprocessed_", tasks.simplified);
  features["kept_literals"] = features["preprocessed_literals"] / std::max(features["literals"], 1.0);
  return features;
}

std::vector<Allotment> select_entrants(const Tasks& tasks) {
  if (Entrant::has_one_block(tasks.original)) return entrants_of(EngineKind::Sat, tasks);
  const Shares shares = tasks.original.form == Formula::Form::Cnf
                            ? shares_for_cnf(selection_features(tasks))
                            : shares_for_circuit(selection_features(tasks));
  std::vector<Allotment> allotments;
  for (const Entrant& entrant : entrants_for(tasks.original.form)) {
    const auto share = shares.find(entrant.name());
    // The formulas of a fit may all have been unsuited to an entrant.
    if (entrant.suits(tasks)) allot(entrant, share == shares.end() ? 1 : share->second, tasks, allotments);
  }
  assert(!allotments.empty());
  return allotments;
}

std::vector<Allotment> entrants_of(EngineKind kind, const Tasks& tasks) {
  assert(kind != EngineKind::Qcdcl);
  std::vector<Allotment> allotments;
  for (const Entrant& entrant :
       {Entrant{kind, Entrant::Side::Preprocessed}, {kind, Entrant::Side::Original}}) {
    if (kind != EngineKind::Sat || (allotments.empty() && entrant.suits(tasks)))
      allot(entrant, 1, tasks, allotments);
  }
  if (allotments.empty())
    throw InputError("the engine `sat` needs a formula with one block, and this one {} {}",
                     &tasks.simplified == &tasks.original ? "has" : "is left by preprocessing with",
                     tasks.simplified.prefix.blocks().size());
  return allotments;
}

}  // namespace qwitness
