#include "formats/steps/map_reader.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"
#include "formats/steps/map_header.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {
namespace {

/// A map file has a step on each line, named by a letter. docs/formats.md has the table of letters.
class MapReader {
 public:
  MapReader(Input& input, const Formula& formula) : scanner_(input, input.name()), map_(formula) {
    map_.set_file(input.name());
  }

  Map read() && {
    read_header();
    for (;;) {
      if (scanner_.skip_space_and_comments() == Scanner::end)
        scanner_.fail("the map ends before its `e` line");
      const std::uint64_t line = scanner_.line();
      const std::string letter(scanner_.word());
      if (letter == "e") break;
      read_step(letter);
      map_.locate_new_steps({line, map_.steps().size()});
    }
    if (const std::uint64_t steps = number("a count of steps", limits::id); steps != map_.steps().size())
      scanner_.fail("the map should have {} steps, but has {}", steps, map_.steps().size());
    if (scanner_.skip_space_and_comments() != Scanner::end)
      scanner_.fail("the map goes on after its `e` line");
    return std::move(map_);
  }

 private:
  std::uint64_t number(std::string_view what, std::uint64_t largest) {
    scanner_.skip_space();
    return scanner_.natural(what, largest);
  }

  void read_header() {
    for (const std::string_view expected : {"p", "map"}) {
      scanner_.skip_space_and_comments();
      if (scanner_.word() != expected) scanner_.fail("a map begins with `p map`");
    }
    if (const std::uint64_t version = number("a version", limits::id); version != map_version)
      scanner_.fail("the map has format {}, but this release reads only format {}", version, map_version);
    const Formula& formula = map_.formula();
    const std::uint64_t variables = number("a count of variables", limits::count);
    const std::uint64_t clauses = number("a count of clauses", limits::count);
    const bool has_same_size = variables == formula.names.size() && clauses == formula.matrix.size();
    if (number("a fingerprint", limits::id) == formula_fingerprint(formula) && has_same_size) return;
    scanner_.fail("the map was made for another formula, {}",
                  has_same_size ? "of the same size"
                                : formatted("with {} variables and {} clauses; this one has {} and {}",
                                            variables, clauses, formula.names.size(), formula.matrix.size()));
  }

  /// Reads a literal, or for a 0 gives no literal.
  Lit literal() {
    scanner_.skip_space();
    const std::int64_t value = scanner_.integer("a literal", limits::variable_number);
    const auto position = static_cast<std::size_t>(std::abs(value));
    if (position > map_.variable_count()) scanner_.fail("there is no variable {}", position);
    return value == 0 ? Lit() : Lit(var_at(position - 1), value < 0);
  }

  Lit literal_of(Player player) {
    const Lit result = literal();
    require_player(result, player);
    return result;
  }

  void require_player(Lit literal, Player player) const {
    if (!literal.exists() || map_.player_of_block(map_.block_of(literal.var())) != player)
      scanner_.fail("this step needs a variable that is {}", adjective(player));
  }

  /// Reads a list that ends in 0, and leaves it marked in `listed_`.
  Literals read_literals() {
    listed_.reset(map_);
    for (Lit next = literal(); next.exists(); next = literal()) {
      if (listed_[next] || listed_[~next])
        scanner_.fail("variable {} is listed twice", index(next.var()) + 1);
      listed_.mark(next);
    }
    return listed_.literals();
  }

  /// Reads the id of a live clause, or for a 0 gives None.
  ClauseRef clause_or_end() {
    const std::uint64_t value = number("a clause", limits::count);
    if (value == 0) return ClauseRef::None;
    const auto clause = static_cast<ClauseRef>(value - 1);
    if (value > map_.clauses().size() || !map_.is_live(clause))
      scanner_.fail("there is no clause {} at this step", value);
    return clause;
  }

  ClauseRef clause() {
    const ClauseRef result = clause_or_end();
    if (result == ClauseRef::None) scanner_.fail("there is no clause 0");
    return result;
  }

  /// Appends a list of clauses that ends in 0 to `hints_`. False if the list is empty.
  bool append_clauses() {
    const std::size_t before = hints_.size();
    for (ClauseRef next = clause_or_end(); next != ClauseRef::None; next = clause_or_end())
      hints_.push_back(next);
    return hints_.size() > before;
  }

  /// Reads the pivot and the bound of a blocked step. `clause` is None if its literals are still to come.
  MapStep with_pivot(MapRule rule, ClauseRef clause) {
    const Lit pivot = literal_of(reduces(rule) ? Player::Forall : Player::Exists);
    if (clause != ClauseRef::None) require_pivot(map_[clause], pivot);
    const auto bound = static_cast<std::uint32_t>(number("a count of blocks", map_.block_count()));
    return {.rule = rule, .clause = clause, .pivot = pivot, .bound = bound};
  }

  void require_pivot(Literals literals, Lit pivot) const {
    if (std::ranges::find(literals, pivot) == literals.end()) scanner_.fail("the clause lacks the pivot");
  }

  void read_step(const std::string& letter) {
    hints_.clear();
    switch (letter.size() == 1 ? letter.front() : '\0') {
      case 'i':
        read_literals();
        append_clauses();
        map_.add({MapRule::AddImplied}, listed_.literals(), hints_);
        return;
      case 'd': {
        const MapStep step{MapRule::DropImplied, clause()};
        append_clauses();
        return map_.drop(step, hints_);
      }
      case 'a': {
        const MapStep step = with_pivot(MapRule::AddBlocked, ClauseRef::None);
        require_pivot(read_literals(), step.pivot);
        map_.add(step, listed_.literals(), {});
        return;
      }
      case 'b': {
        const MapStep step = with_pivot(MapRule::DropBlocked, clause());
        while (append_clauses()) hints_.push_back(ClauseRef::None);
        return map_.drop(step, hints_);
      }
      case 'k': return read_covering();
      case 'r': return read_reduction();
      case 'l': {
        const MapStep step = with_pivot(MapRule::ReduceBlocked, clause());
        std::vector<Lit> rest(map_[step.clause].begin(), map_[step.clause].end());
        std::erase(rest, step.pivot);
        map_.reduce(step, rest);
        return;
      }
      case 'v': return read_variable();
      case 'x': return read_expansion();
      case 'z': return map_.close();
      default: scanner_.fail("{} begins no step of a map", in_quotes(letter));
    }
  }

  void read_covering() {
    MapStep step = with_pivot(MapRule::DropBlocked, clause());
    step.cover = literal();
    if (!step.cover.exists()) scanner_.fail("the covered literal is missing");
    step.other = clause();
    map_.drop(step, {});
  }

  void read_reduction() {
    const ClauseRef reduced = clause();
    read_literals();
    std::size_t kept = 0;
    for (const Lit literal : map_[reduced]) {
      kept += listed_[literal] ? 1U : 0U;
      if (!listed_[literal]) require_player(literal, Player::Forall);
    }
    if (kept < listed_.literals().size()) scanner_.fail("a reduction cannot add a literal");
    map_.reduce({MapRule::Reduce, reduced}, listed_.literals());
  }

  void require_numbers(std::size_t count) const {
    if (!map_.has_numbers_for(count))
      scanner_.fail("new variables would get numbers above {}", limits::variable_number);
  }

  void read_variable() {
    const auto block = static_cast<std::uint32_t>(number("a block", map_.block_count()));
    if (block == 0 || map_.player_of_block(block - 1) != Player::Exists)
      scanner_.fail("block {} is not existential", block);
    require_numbers(1);
    map_.add_variable(block - 1);
  }

  void read_expansion() {
    const Var universal = literal_of(Player::Forall).var();
    std::vector<Var> variables;
    for (const Lit literal : read_literals()) {
      require_player(literal, Player::Exists);
      variables.push_back(literal.var());
    }
    require_numbers(variables.size());
    append_clauses();
    std::vector<ClauseRef> sorted = hints_;
    std::ranges::sort(sorted);
    if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end())
      scanner_.fail("clause {} is listed twice", index(*twice) + 1);
    map_.expand(universal, variables, hints_);
  }

  Scanner scanner_;
  Map map_;
  LitMarks listed_;
  std::vector<ClauseRef> hints_;
};

}  // namespace

Map read_map(Input& input, const Formula& formula) {
  return MapReader(input, formula).read();
}

}  // namespace qwitness
