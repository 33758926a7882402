#include "families/qcnf.hpp"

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

/// A size that is too large ends in an error before it exhausts the memory. Within these limits, each number
/// fits an `int`.
constexpr std::size_t most_variables = 20'000'000;
constexpr std::size_t most_literals = 100'000'000;

int shifted(int literal, int amount) {
  return literal < 0 ? literal - amount : literal + amount;
}

}  // namespace

Qcnf::Clause Qcnf::Row::all(int sign, int first) const {
  Clause literals;
  for (int i = first; i <= size; ++i) literals.push_back(sign * (offset + i));
  return literals;
}

Qcnf::Row Qcnf::quantify(Player player, std::int64_t count) {
  const std::size_t offset = players_.size();
  limits::require(offset + static_cast<std::size_t>(count), most_variables, "variables in a crafted formula");
  players_.resize(offset + static_cast<std::size_t>(count), player);
  return {static_cast<int>(offset), static_cast<int>(count)};
}

void Qcnf::add(const Clause& clause, const Clause& either_sign) {
  for (unsigned signs = 0; signs < 1U << either_sign.size(); ++signs) {
    Clause& added = clauses_.emplace_back(clause);
    for (std::size_t i = 0; i < either_sign.size(); ++i)
      added.push_back((signs >> i & 1) != 0 ? -either_sign[i] : either_sign[i]);
    limits::require(literals_ += added.size(), most_literals, "literals in a crafted formula");
  }
}

std::vector<Qcnf::Clause> Qcnf::adopt(const Qcnf& other) {
  const auto offset = static_cast<int>(players_.size());
  for (const Player player : other.players_) quantify(player, 1);
  std::vector<Clause> clauses = other.clauses_;
  for (Clause& clause : clauses) {
    for (int& literal : clause) literal = shifted(literal, offset);
  }
  return clauses;
}

Formula Qcnf::finish() const {
  FormulaBuilder builder;
  for (std::uint32_t i = 0; i < players_.size(); ++i) builder.quantify(players_[i], i + 1);
  for (const Clause& clause : clauses_) builder.add_clause(clause);
  return std::move(builder).finish();
}

Qcnf::Clause operator+(Qcnf::Clause a, const Qcnf::Clause& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

Qcnf twin(const Qcnf& original) {
  const std::vector<Player>& players = original.players();
  const auto outer = static_cast<int>(std::ranges::find(players, Player::Forall) - players.begin());
  const auto universals = static_cast<int>(std::ranges::count(players, Player::Forall));
  Qcnf qcnf;
  qcnf.exists(outer);
  qcnf.forall(std::int64_t{2} * universals);
  qcnf.exists(std::ssize(players) - outer - universals);
  for (const Qcnf::Clause& clause : original.clauses()) {
    // The new prefix is X, U, U', T. So T moves right by the size of U in both clauses, and U too in the
    // copy.
    Qcnf::Clause own;
    Qcnf::Clause copy;
    for (const int literal : clause) {
      own.push_back(shifted(literal, std::abs(literal) > outer + universals ? universals : 0));
      copy.push_back(shifted(literal, std::abs(literal) > outer ? universals : 0));
    }
    qcnf.add(own);
    if (copy != own) qcnf.add(copy);
  }
  return qcnf;
}

Qcnf reversed(const Qcnf& original) {
  Qcnf qcnf;
  for (const Player player : original.players()) qcnf.quantify(opponent_of(player), 1);
  const int w = qcnf.forall(1)(1);
  const Qcnf::Row c = qcnf.exists(std::ssize(original.clauses()));
  qcnf.add(c.all(-1));
  int j = 0;
  for (const Qcnf::Clause& clause : original.clauses()) {
    ++j;
    for (const int literal : clause) qcnf.add({-literal, c(j)}, {w});
  }
  return qcnf;
}

Qcnf composed(Qcnf first, const Qcnf& second) {
  for (const Qcnf::Clause& clause : first.adopt(second)) first.add(clause);
  return first;
}

}  // namespace qwitness
