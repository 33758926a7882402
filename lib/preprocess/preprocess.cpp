#include "preprocess/preprocess.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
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

/// The schedule of the techniques, in two phases.
///
/// The first simplifies to a fixpoint, again and again while variable elimination may add ever more clauses,
/// and then moves definitions outward. The second is speculative: it expands universal variables, and
/// eliminates with little restraint. That often decides the formula. If it does not, the result is mostly
/// harder for a solver, and to lift a refutation of it back to the original formula costs gates for each
/// resolution step and each *open* expansion, one on whose copies some clause still rests. So at the end the
/// map is rewound to the last formula that was worth keeping.
class Preprocessor {
 public:
  Preprocessor(Map& map, const PreprocessOptions& options)
      : options_(options), database_(map, options.techniques, options.pause) {}

  Preprocessed run() && {
    // The clauses that eliminating one variable may add. The bound doubles up to this, so that the cheap
    // variables go first.
    constexpr std::size_t most_added_clauses = 16;
    simplify();
    for (std::size_t more = 1; more <= most_added_clauses; more *= 2) loosen({.more_clauses = more});
    loosen({.more_clauses = most_added_clauses, .takes_long_clauses = true});
    budgets_.spend({Technique::Moving}, [&] { moving_.run(); });
    simplify();
    keep();
    expand();
    loosen({.more_clauses = most_added_clauses, .literal_factor = 4, .takes_long_clauses = true});
    if (database_.is_decided() || options_.keep_expansions) keep();
    database_.map().rewind(kept_);
    return {std::move(database_.map()), kept_counts_, database_.ticks(), closed_};
  }

 private:
  /// Makes the current formula the one to which the map is rewound at the end.
  void keep() {
    kept_ = database_.map().mark();
    kept_counts_ = database_.applied();
    if (!database_.map().ends_within_expansion()) closed_ = kept_;
  }

  /// Repeats the body, which records each change as a step of the map, for as long as it changes the formula.
  template <class Body>
  void repeat(Body body) {
    const std::vector<MapStep>& steps = database_.map().steps();
    // No map has SIZE_MAX steps, so the body runs at least once.
    for (std::size_t before = SIZE_MAX; std::exchange(before, steps.size()) != steps.size();) {
      database_.merge_blocks();
      body();
    }
  }

  /// The techniques that are cheap enough to run after each eliminated variable.
  void tidy() {
    budgets_.spend({Technique::Units}, [&] { units_.run(); });
    budgets_.spend({Technique::Subsumption}, [&] { subsumption_.run(); });
  }

  void simplify_cheaply() {
    repeat([&] {
      budgets_.spend({Technique::Units}, [&] { units_.run(); });
      budgets_.spend({Technique::PureLiterals}, [&] { pure_literals_.run(); });
      budgets_.spend({Technique::Equivalences}, [&] { equivalences_.run(); });
      tidy();
    });
  }

  void simplify() {
    repeat([&] {
      repeat([&] {
        simplify_cheaply();
        budgets_.spend({Technique::BlockedClauses, Technique::BlockedLiterals}, [&] { blocking_.run(); });
        budgets_.spend({Technique::Elimination, Technique::Substitution}, [&] { elimination_.run(growth_); });
      });
      budgets_.spend({Technique::Probing}, [&] { probing_.run(); });
      simplify_cheaply();
      budgets_.spend({Technique::HiddenLiterals, Technique::CoveredLiterals},
                     [&] { hidden_literals_.run(); });
    });
  }

  /// Simplifies the whole formula again, under a looser bound on variable elimination.
  void loosen(VariableElimination::Growth growth) {
    if (database_.is_decided()) return;
    growth_ = growth;
    database_.touch_all();
    simplify();
  }

  /// Expands one variable at a time, and simplifies. The result is kept if no expansion is open, or if few
  /// are and the formula has not grown since it was last kept. A few variables may also be expanded
  /// completely, over any number of quantifier blocks. That leaves a larger formula, but one for a SAT
  /// solver.
  void expand() {
    // The formula may double, and a small one may grow by these literals more, which cost little time.
    constexpr std::size_t most_added_beyond_doubling = 50'000;
    // To lift a refutation costs gates for each open expansion at each resolution step.
    constexpr std::size_t most_open_expansions = 8;
    // The map has room for the copies of this growth, and for those on the way to it.
    constexpr std::size_t most_growth_to_complete = 8;
    std::size_t kept_literals = database_.literal_count();
    std::size_t most_literals = 2 * kept_literals + most_added_beyond_doubling;
    const std::optional<std::size_t> when_complete = expansion_.literals_when_complete(most_open_expansions);
    const bool aims_to_complete = when_complete && *when_complete <= most_growth_to_complete * kept_literals +
                                                                         most_added_beyond_doubling;
    if (aims_to_complete) most_literals = std::max(most_literals, *when_complete + kept_literals);
    for (std::size_t open = 0; database_.literal_count() < most_literals;) {
      if (options_.keep_outer && expansion_.is_at_first_block()) return;
      bool has_expanded = false;
      budgets_.spend({Technique::Expansion}, [&] {
        has_expanded = expansion_.try_to_expand(most_literals - database_.literal_count());
      });
      if (!has_expanded) return;
      simplify();
      if (database_.is_decided()) return;
      open = database_.try_to_close_expansions() ? 0 : open + 1;
      const bool has_paid =
          database_.literal_count() <= kept_literals || (aims_to_complete && expansion_.is_complete());
      if (open > most_open_expansions || (open > 0 && !has_paid)) continue;
      keep();
      kept_literals = database_.literal_count();
    }
  }

  const PreprocessOptions& options_;
  Database database_;
  Budgets budgets_{database_};
  VariableElimination::Growth growth_;
  Map::Mark kept_{};
  Map::Mark closed_{};
  TechniqueCounts kept_counts_{};

  Units units_{database_};
  PureLiteralElimination pure_literals_{database_};
  Equivalences equivalences_{database_};
  Subsumption subsumption_{database_};
  FailedLiteralProbing probing_{database_};
  BlockedClauseElimination blocking_{database_};
  HiddenLiteralAddition hidden_literals_{database_};
  VariableElimination elimination_{database_, [this] { tidy(); }};
  DefinitionMovement moving_{database_};
  UniversalExpansion expansion_{database_};
};

}  // namespace

Preprocessed preprocess(const Formula& formula, const PreprocessOptions& options) {
  Map map(formula);
  return Preprocessor(map, options).run();
}

}  // namespace qwitness
