#include "families/draft.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iterator>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/formula_builder.hpp"
#include "core/limits.hpp"
#include "core/prefix.hpp"

namespace qwitness {
namespace {

constexpr std::size_t most_variables = 20'000'000;
constexpr std::size_t most_literals = 100'000'000;

int shifted(int literal, int amount) {
  return literal < 0 ? literal - amount : literal + amount;
}

}  // namespace

Draft::Clause Draft::Row::all(int sign, int first) const {
  Clause literals;
  for (int i = first; i <= size; ++i) literals.push_back(sign * (offset + i));
  return literals;
}

Draft::Row Draft::quantify(Player player, std::int64_t count) {
  const std::size_t offset = players_.size();
  limits::require(offset + static_cast<std::size_t>(count), most_variables, "variables in a crafted formula");
  players_.resize(offset + static_cast<std::size_t>(count), player);
  return {static_cast<int>(offset), static_cast<int>(count)};
}

void Draft::add(const Clause& clause, const Clause& either_sign) {
  for (unsigned signs = 0; signs < 1U << either_sign.size(); ++signs) {
    Clause& added = clauses_.emplace_back(clause);
    for (std::size_t i = 0; i < either_sign.size(); ++i)
      added.push_back((signs >> i & 1) != 0 ? -either_sign[i] : either_sign[i]);
    limits::require(literals_ += added.size(), most_literals, "literals in a crafted formula");
  }
}

std::vector<Draft::Clause> Draft::adopt(const Draft& other) {
  const auto offset = static_cast<int>(players_.size());
  for (const Player player : other.players_) quantify(player, 1);
  std::vector<Clause> clauses = other.clauses_;
  for (Clause& clause : clauses) {
    for (int& literal : clause) literal = shifted(literal, offset);
  }
  return clauses;
}

Formula Draft::finish() const {
  FormulaBuilder builder;
  for (std::uint32_t i = 0; i < players_.size(); ++i) builder.quantify(players_[i], i + 1);
  for (const Clause& clause : clauses_) builder.add_clause(clause);
  return std::move(builder).finish();
}

Draft::Clause operator+(Draft::Clause a, const Draft::Clause& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

Draft twin(const Draft& original) {
  const std::vector<Player>& players = original.players();
  const auto outer = static_cast<int>(std::ranges::find(players, Player::Forall) - players.begin());
  const auto universals = static_cast<int>(std::ranges::count(players, Player::Forall));
  Draft draft;
  draft.exists(outer);
  draft.forall(std::int64_t{2} * universals);
  draft.exists(std::ssize(players) - outer - universals);
  for (const Draft::Clause& clause : original.clauses()) {
    Draft::Clause own;
    Draft::Clause partner;
    for (const int literal : clause) {
      own.push_back(shifted(literal, std::abs(literal) > outer + universals ? universals : 0));
      partner.push_back(shifted(literal, std::abs(literal) > outer ? universals : 0));
    }
    draft.add(own);
    if (partner != own) draft.add(partner);
  }
  return draft;
}

Draft reversed(const Draft& original) {
  Draft draft;
  for (const Player player : original.players()) draft.quantify(opponent_of(player), 1);
  const int w = draft.forall(1)(1);
  const Draft::Row c = draft.exists(std::ssize(original.clauses()));
  draft.add(c.all(-1));
  int j = 0;
  for (const Draft::Clause& clause : original.clauses()) {
    ++j;
    for (const int literal : clause) draft.add({-literal, c(j)}, {w});
  }
  return draft;
}

Draft composed(Draft first, const Draft& second) {
  for (const Draft::Clause& clause : first.adopt(second)) first.add(clause);
  return first;
}

}  // namespace qwitness
