#include "engines/portfolio/selection.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/formula.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/fitted_shares.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {
namespace {

std::vector<std::string> names_in(const std::vector<Allotment>& allotments) {
  std::vector<std::string> names;
  names.reserve(allotments.size());
  for (const Allotment& allotment : allotments) names.push_back(allotment.configuration.name());
  return names;
}

}  // namespace

TEST_CASE(
    "the fitted model asks for features that exist, and gives a share to just the configurations that "
    "exist") {
  for (const char* text : {"p cnf 2 1|a 1 0|e 2 0|1 2 0", "forall(a)|exists(b)|output(g)|g = or(a, b)"}) {
    const Formula formula = parse_formula(text);
    std::map<std::string, double> features = selection_features({formula});
    for (const double value : {0.0, 1e30}) {
      for (auto& feature : features) feature.second = value;
      std::set<std::string> named;
      for (const auto& [name, share] :
           formula.form == Formula::Form::Cnf ? shares_for_cnf(features) : shares_for_circuit(features)) {
        if (share > 0) named.insert(name);
      }
      std::set<std::string> existing;
      for (const Configuration& configuration : configurations_for(formula.form))
        CHECK(existing.insert(configuration.name()).second);
      CHECK(named == existing);
    }
  }
}

TEST_CASE("one block goes to CaDiCaL, and no engine runs twice on one formula") {
  const Formula game = parse_formula("p cnf 2 1|a 1 0|e 2 0|1 2 0");
  const Formula other_game = parse_formula("p cnf 2 1|a 1 0|e 2 0|-1 2 0");
  const Formula puzzle = parse_formula("p cnf 2 1|1 2 0");
  using Names = std::vector<std::string>;
  CHECK(names_in(select_configurations({puzzle})) == Names{"preprocessed sat"});
  const Names left_so = names_in(select_configurations({game, &puzzle}));
  CHECK(left_so.front() == "preprocessed sat");
  CHECK(std::all_of(left_so.begin() + 1, left_so.end(),
                    [](const std::string& name) { return name.starts_with("original"); }));
  CHECK(std::ranges::count(names_in(select_configurations({game, &other_game})), "preprocessed sat") == 0);

  CHECK(names_in(configurations_of(EngineKind::Expansion, {game, &other_game})) ==
        Names{"preprocessed expansion", "original expansion"});
  CHECK(configurations_of(EngineKind::Expansion, {game}).size() == 1);
  CHECK(std::ranges::count(names_in(select_configurations({game, &other_game})), "original expansion") == 0);
  CHECK(failure_of([&] { configurations_of(EngineKind::Sat, {game}); }) ==
        "error: the engine `sat` needs a formula with one block, and this one has 2");
}

}  // namespace qwitness::testing
