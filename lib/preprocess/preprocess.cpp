#include "preprocess/preprocess.hpp"

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "preprocess/blocking.hpp"
#include "preprocess/budgets.hpp"
#include "preprocess/database.hpp"
#include "preprocess/elimination.hpp"
#include "preprocess/equivalences.hpp"
#include "preprocess/expansion.hpp"
#include "preprocess/hidden_literals.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/moving.hpp"
#include "preprocess/probing.hpp"
#include "preprocess/pure_literals.hpp"
#include "preprocess/subsumption.hpp"
#include "preprocess/technique.hpp"
#include "preprocess/units.hpp"

namespace qwitness {
namespace {

/// First it simplifies, letting elimination add more and more clauses, and moves definitions. Then it
/// gambles: it expands, and eliminates freely. What the gamble leaves mostly is harder for a solver, and a
/// refutation of it costs gates for each step and open expansion. So the map goes back to the last formula
/// that was good.
class Preprocessor {
 public:
  Preprocessor(Map& map, const PreprocessOptions& options)
      : options_(options), database_(map, options.techniques) {}

  Preprocessed run() && {
    constexpr std::size_t most_added_clauses = 16;
    simplify();
    for (std::size_t more = 1; more <= most_added_clauses; more *= 2) loosen({.more_clauses = more});
    loosen({.more_clauses = most_added_clauses, .takes_long_clauses = true});
    budgets_.spend({Technique::Moving}, 20, [&] { moving_.run(); });
    simplify();
    keep();
    expand();
    loosen({.more_clauses = most_added_clauses, .literal_factor = 4, .takes_long_clauses = true});
    if (database_.is_decided() || options_.keep_expansions) keep();
    database_.map().rewind(kept_);
    return {std::move(database_.map()), kept_counts_, database_.ticks(), closed_};
  }

 private:
  void keep() {
    kept_ = database_.map().mark();
    kept_counts_ = database_.applied();
    if (!database_.map().ends_within_expansion()) closed_ = kept_;
  }

  /// Repeats the body for as long as it changes the formula.
  template <class Body>
  void repeat(Body body) {
    const std::vector<MapStep>& steps = database_.map().steps();
    for (std::size_t before = SIZE_MAX; std::exchange(before, steps.size()) != steps.size();) {
      database_.merge_blocks();
      body();
    }
  }

  void tidy() {
    budgets_.spend({Technique::Units}, 1000, [&] { units_.run(); });
    budgets_.spend({Technique::Subsumption}, 200, [&] { subsumption_.run(); });
  }

  void simplify_cheaply() {
    repeat([&] {
      budgets_.spend({Technique::Units}, 1000, [&] { units_.run(); });
      budgets_.spend({Technique::PureLiterals}, 200, [&] { pure_literals_.run(); });
      budgets_.spend({Technique::Equivalences}, 50, [&] { equivalences_.run(); });
      tidy();
    });
  }

  void simplify() {
    repeat([&] {
      repeat([&] {
        simplify_cheaply();
        budgets_.spend({Technique::BlockedClauses, Technique::BlockedLiterals}, 100,
                       [&] { blocking_.run(); });
        budgets_.spend({Technique::Elimination, Technique::Substitution}, 400,
                       [&] { elimination_.run(growth_); });
      });
      budgets_.spend({Technique::Probing}, 20, [&] { probing_.run(); });
      simplify_cheaply();
      budgets_.spend({Technique::HiddenLiterals, Technique::CoveredLiterals}, 200,
                     [&] { hidden_literals_.run(); });
    });
  }

  void loosen(Elimination::Growth growth) {
    if (database_.is_decided()) return;
    growth_ = growth;
    database_.touch_all();
    simplify();
  }

  void expand() {
    constexpr std::size_t most_added_beyond_doubling = 50'000;
    constexpr std::size_t most_open_expansions = 8;
    std::size_t kept_literals = database_.literal_count();
    const std::size_t most_literals = 2 * kept_literals + most_added_beyond_doubling;
    for (std::size_t open = 0; database_.literal_count() < most_literals;) {
      if (options_.keep_outer && expander_.is_at_first_block()) return;
      bool has_expanded = false;
      budgets_.spend({Technique::Expansion}, 100, [&] {
        has_expanded = expander_.try_to_expand(most_literals - database_.literal_count());
      });
      if (!has_expanded) return;
      simplify();
      if (database_.is_decided()) return;
      open = database_.try_to_close_expansions() ? 0 : open + 1;
      if (open > most_open_expansions || (open > 0 && database_.literal_count() > kept_literals)) continue;
      keep();
      kept_literals = database_.literal_count();
    }
  }

  const PreprocessOptions& options_;
  Database database_;
  Budgets budgets_{database_};
  Elimination::Growth growth_;
  Map::Mark kept_{};
  Map::Mark closed_{};
  TechniqueCounts kept_counts_{};

  Units units_{database_};
  Purity pure_literals_{database_};
  Equivalences equivalences_{database_};
  Subsumption subsumption_{database_};
  Probing probing_{database_};
  Blocking blocking_{database_};
  HiddenLiterals hidden_literals_{database_};
  Elimination elimination_{database_, [this] { tidy(); }};
  Moving moving_{database_};
  Expander expander_{database_};
};

}  // namespace

Preprocessed preprocess(const Formula& formula, const PreprocessOptions& options) {
  Map map(formula);
  return Preprocessor(map, options).run();
}

}  // namespace qwitness
