#include <doctest/doctest.h>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <thread>
#include <variant>
#include <vector>

#include "qwitness/qwitness.hpp"

namespace qwitness::testing {
namespace {

using PublicMove = std::vector<api::Literal>;
using PublicMoves = std::vector<PublicMove>;

/// The existential player wins by each move but -1 -2.
api::Formula game_with_three_moves() {
  return api::Formula::parse("p cnf 3 1\ne 1 2 0\na 3 0\n1 2 3 0\n");
}

/// The move 1 wins at once, and to show that -1 loses is to refute the pigeonhole principle.
api::Formula game_with_one_easy_move() {
  constexpr int holes = 14;
  PublicMoves clauses;
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    PublicMove somewhere{1};
    for (int hole = 2; hole < holes + 2; ++hole) {
      somewhere.push_back(pigeon * holes + hole);
      for (int other = 0; other < pigeon; ++other)
        clauses.push_back({1, -somewhere.back(), -(other * holes + hole)});
    }
    clauses.push_back(somewhere);
  }
  return api::Formula::from_clauses({}, clauses);
}

api::Unfinished unfinished_call(const api::CertifyOptions& options) {
  try {
    api::certify(game_with_one_easy_move(), options);
  } catch (const api::Unfinished& unfinished) {
    return unfinished;
  }
  throw std::logic_error("the call has finished");
}

}  // namespace

TEST_CASE("the library lists moves, and tells each on the caller's thread") {
  PublicMoves told;
  const auto on_move = [&, caller = std::this_thread::get_id()](const PublicMove& move) {
    CHECK(std::this_thread::get_id() == caller);
    told.push_back(move);
  };
  const api::Result all = api::certify(game_with_three_moves(), {.all_moves = true, .on_move = on_move});
  CHECK(all.moves() == told);
  CHECK(all.first_move() == told.front());
  std::ranges::sort(told);
  CHECK(told == PublicMoves{{-1, 2}, {1, -2}, {1, 2}});
  CHECK((all.is_true() && all.is_complete() && std::get<bool>(all.report().at("complete"))));
  const api::Result some =
      api::certify(game_with_three_moves(), {.all_moves = true, .show = {2}, .max_moves = 1});
  CHECK((some.moves().size() == 1 && some.moves().front().size() == 1 && !some.is_complete()));
}

TEST_CASE("the library finds the best move, under assumptions too") {
  const api::Formula game = game_with_three_moves();
  CHECK(api::certify(game, {.least = {1, 2}}).first_move() == PublicMove{-1, 2});
  CHECK(api::certify(game, {.least = {2, 1}}).certificate().first_move() == PublicMove{1, -2});
  CHECK(api::certify(game, {.assume = {-2}, .greatest = {2, 1}}).first_move() == PublicMove{1, -2});
  CHECK(api::certify(game, {.greatest = {1, 2}}).moves().empty());
  CHECK_THROWS_WITH_AS(api::certify(game, {.assume = {4}}), "assume: 4 is no literal of the formula",
                       api::Error);
  CHECK_THROWS_WITH_AS(api::certify(game, {.show = {1}}), "show and max_moves need all_moves", api::Error);
}

TEST_CASE("a circuit that wins under assumptions does not pass for a certificate of the formula") {
  const api::Result lost = api::certify(game_with_three_moves(), {.assume = {-1, -2}});
  CHECK(!lost.is_true());
  CHECK(lost.first_move().empty());
  CHECK(lost.certificate().reply({-1, -2}) == PublicMove{-3});
  CHECK_THROWS_AS(api::validate(lost.certificate()), api::Rejection);
  CHECK(api::validate(api::certify(game_with_three_moves(), {.assume = {-1}}).certificate()).is_true);
}

TEST_CASE("a question that ends at a limit throws what it has found") {
  const api::Unfinished best = unfinished_call({.conflict_limit = 200, .least = {1}});
  CHECK(best.kind() == api::Error::Kind::Undecided);
  CHECK((best.moves().empty() && std::ranges::count(best.best_move_so_far(), 1) == 1));
  bool has_move = false;
  const api::Unfinished list = unfinished_call({.limits = {.should_stop = [&] { return has_move; }},
                                                .all_moves = true,
                                                .show = {1},
                                                .on_move = [&](const PublicMove&) { has_move = true; }});
  CHECK((list.moves() == PublicMoves{{1}} && list.best_move_so_far().empty()));
}

}  // namespace qwitness::testing
