#include "engines/portfolio/selection.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <string>
#include <vector>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/features.hpp"
#include "engines/portfolio/fitted_shares.hpp"

namespace qwitness {
namespace {

/// Of two configurations that would do the same, the first gets both shares.
void allot(const Configuration& configuration, unsigned share, const Tasks& tasks,
           std::vector<Allotment>& allotments) {
  const auto same = std::ranges::find_if(allotments, [&](const Allotment& other) {
    return other.configuration.does_the_same_as(configuration, tasks);
  });
  if (same != allotments.end()) {
    same->share += share;
  } else {
    allotments.push_back({configuration, share});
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
  add("preprocessed_", tasks[tasks.after_preprocessing()]);
  features["kept_literals"] = features["preprocessed_literals"] / std::max(features["literals"], 1.0);
  return features;
}

std::vector<Allotment> select_configurations(const Tasks& tasks) {
  if (has_one_block(tasks.original)) return configurations_of(EngineKind::Sat, tasks);
  const Shares shares = tasks.original.form == Formula::Form::Cnf
                            ? shares_for_cnf(selection_features(tasks))
                            : shares_for_circuit(selection_features(tasks));
  std::vector<Allotment> allotments;
  for (const Configuration& configuration : configurations_for(tasks.original.form)) {
    const auto share = shares.find(configuration.name());
    // The model has no share for a configuration that suited none of the formulas to which it was fitted.
    if (configuration.suits(tasks))
      allot(configuration, share == shares.end() ? 1 : share->second, tasks, allotments);
  }
  assert(!allotments.empty());
  return allotments;
}

std::vector<Allotment> configurations_of(EngineKind kind, const Tasks& tasks) {
  std::vector<Allotment> allotments;
  if (kind == EngineKind::Qcdcl) {
    for (const Configuration& configuration : qcdcl_configurations(tasks))
      allotments.push_back({configuration});
    return allotments;
  }
  for (const Configuration& configuration :
       {Configuration{kind, Configuration::Side::Preprocessed}, {kind, Configuration::Side::Original}}) {
    if (kind != EngineKind::Sat || (allotments.empty() && configuration.suits(tasks)))
      allot(configuration, 1, tasks, allotments);
  }
  if (allotments.empty())
    throw InputError("the engine `sat` needs a formula with one block, and this one {} {}",
                     tasks.preprocessed == nullptr ? "has" : "is left by preprocessing with",
                     tasks[tasks.after_preprocessing()].prefix.blocks().size());
  return allotments;
}

}  // namespace qwitness
