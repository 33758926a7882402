#include <doctest/doctest.h>

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "bdd/bdd.hpp"
#include "bdd/bdd_manager.hpp"
#include "bdd/sifter.hpp"
#include "core/literal.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

using Operation = BddManager::Operation;

/// Bit r of a truth table is the value in row r, and bit v of a row is the value of variable v.
constexpr std::size_t table_variables = 6;
constexpr unsigned table_rows = 64;

template <class Value>
std::uint64_t table_by_row(Value value) {
  std::uint64_t table = 0;
  for (unsigned row = 0; row < table_rows; ++row) table |= std::uint64_t{value(row) ? 1U : 0U} << row;
  return table;
}

std::uint64_t table_of(const BddManager& manager, Bdd root) {
  return table_by_row([&](unsigned row) {
    Bdd bdd = root;
    while (!bdd.is_constant()) {
      const BddPosition top = manager.position(bdd);
      bdd = manager.branch(bdd, top, (row >> index(manager.order()[top])) % 2 == 1);
    }
    return bdd == true_bdd;
  });
}

std::uint64_t cofactor_of_table(std::uint64_t table, Lit literal) {
  const unsigned bit = 1U << index(literal.var());
  return table_by_row(
      [&](unsigned row) { return (table >> (literal.negative() ? row & ~bit : row | bit)) % 2 == 1; });
}

std::vector<Var> variables_in_order(std::size_t count) {
  std::vector<Var> order;
  for (const Var var : first_variables(count)) order.push_back(var);
  return order;
}

/// Adds the result of a random operation, which it has done in small steps and checked.
void add_random_bdd(BddManager& manager, std::vector<Bdd>& bdds, Random& random) {
  const auto draw = [&] {
    const Bdd bdd = random.pick(bdds);
    return bdd ^ random.one_in(2);
  };
  const Var var = var_at(random.below(table_variables));
  const Lit literal(var, random.one_in(2));
  BddManager::Call call{Operation::And, draw(), draw()};
  const std::uint64_t first = table_of(manager, call.first);
  std::uint64_t expected = first & table_of(manager, call.second);
  std::uint64_t care = UINT64_MAX;
  if (random.one_in(8)) {
    const Var other = var_at((index(var) + 1 + random.below(table_variables - 1)) % table_variables);
    const std::vector<Var> variables = random.one_in(2) ? std::vector{var} : std::vector{var, other};
    call = {Operation::ForAll, call.first, manager.cube(variables)};
    expected = first;
    for (const Var one : variables)
      expected = cofactor_of_table(expected, Lit(one)) & cofactor_of_table(expected, ~Lit(one));
  } else if (random.one_in(8)) {
    call = {Operation::Restrict, call.first, manager.literal(literal)};
    expected = cofactor_of_table(first, literal);
  } else if (random.one_in(8)) {
    call.operation = Operation::Restrict;
    care = table_of(manager, call.second);
  }
  std::optional<Bdd> result;
  for (manager.begin(call); !result;) result = manager.proceed(random.below(4));
  REQUIRE((table_of(manager, *result) & care) == expected);
  if (!result->is_constant()) bdds.push_back(*result);
}

}  // namespace

TEST_CASE("operations on BDDs agree with truth tables, and equal functions stay equal BDDs through sifting") {
  std::uint64_t shrunk = 0;
  for (std::uint64_t i = 0; i < case_count(100); ++i) {
    INFO("case ", i);
    Random random(i);
    std::uint64_t ticks = 0;
    std::vector<Var> order = variables_in_order(table_variables);
    random.shuffle(order);
    BddManager manager(order, ticks);
    std::vector<Bdd> bdds;
    bdds.reserve(order.size());
    for (const Var var : order) bdds.push_back(manager.literal(Lit(var)));
    std::map<std::uint64_t, std::size_t> by_table;
    for (int round = 0; round < 3; ++round) {
      for (int more = 0; more < 80; ++more) add_random_bdd(manager, bdds, random);
      for (std::size_t k = 0; k < bdds.size(); ++k)
        REQUIRE(bdds[by_table.emplace(table_of(manager, bdds[k]), k).first->second] == bdds[k]);
      Sifter sifter(manager, bdds, ticks);
      const std::size_t before = sifter.node_count();
      for (const Var var : sifter.variables_by_width()) sifter.sift(var);
      manager = sifter.make_manager(bdds);
      REQUIRE(manager.nodes_of(bdds).size() == sifter.node_count());
      REQUIRE(sifter.node_count() <= before);
      shrunk += sifter.node_count() < before ? 1U : 0U;
      for (const auto& [table, k] : by_table) REQUIRE(table_of(manager, bdds[k]) == table);
    }
  }
  CHECK(shrunk > case_count(100));
}

TEST_CASE("sifting finds the order in which a sum of products has a node for each variable") {
  constexpr std::size_t pairs = 8;
  std::uint64_t ticks = 0;
  BddManager manager(variables_in_order(2 * pairs), ticks);
  std::vector<Bdd> none_holds{true_bdd};
  for (std::size_t i = 0; i < pairs; ++i) {
    const Bdd product = manager.apply(
        {Operation::And, manager.literal(Lit(var_at(i))), manager.literal(Lit(var_at(pairs + i)))});
    none_holds[0] = manager.apply({Operation::And, none_holds[0], ~product});
  }
  Sifter sifter(manager, none_holds, ticks);
  CHECK(sifter.node_count() == (2 << pairs) - 2);
  for (const Var var : sifter.variables_by_width()) sifter.sift(var);
  CHECK(sifter.node_count() == 2 * pairs);
}

}  // namespace qwitness::testing
