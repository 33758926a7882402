#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include "core/clause_store.hpp"
#include "core/cnf.hpp"
#include "core/error.hpp"
#include "core/flat_lists.hpp"
#include "core/hash_index.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/number_index.hpp"
#include "core/ordered_jobs.hpp"
#include "core/pair_index.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {

TEST_CASE("HashIndex behaves as a map") {
  Random random(0);
  HashIndex table;
  std::map<std::uint64_t, std::uint32_t> model;
  for (std::uint32_t i = 0; i < 50000; ++i) {
    const std::uint64_t key = random.below(500) << 33;
    const std::uint32_t expected = model.contains(key) ? model[key] : HashIndex::missing;
    REQUIRE(table.find(key) == expected);
    if (random.one_in(2)) {
      REQUIRE(table.insert(key, i) == model.emplace(key, i).first->second);
    } else {
      REQUIRE(table.take(key) == expected);
      model.erase(key);
    }
  }
  CHECK(table.size() == model.size());
}

TEST_CASE("PairIndex keeps the first value of each pair, in either order") {
  PairIndex pairs;
  CHECK(pairs.insert(900, 2, 0) == 0);
  CHECK(pairs.insert(900, 3, 1) == 1);
  CHECK(pairs.insert(2, 900, 2) == 0);
  CHECK(pairs.insert(3, 900, 3) == 1);
  CHECK(pairs.insert(0, 3, 4) == 4);
}

TEST_CASE("NumberIndex finds a number that was huge when it came") {
  NumberIndex numbers;
  numbers.insert(3'000'000, 7);
  for (std::uint32_t i = 1; i < 400'000; ++i) numbers.insert(i, i);
  numbers.insert(3'000'001, 8);
  CHECK(numbers.find(3'000'000) == 7);
  CHECK(numbers.find(3'000'001) == 8);
  CHECK(numbers.find(2'999'999) == NumberIndex::missing);
}

TEST_CASE("ClauseStore keeps live clauses through compaction") {
  Clauses inputs;
  inputs.add({Lit(Var{0})});
  const Cnf cnf{1, inputs};
  ClauseStore store(cnf);
  const auto lemma = [](std::uint64_t id) { return std::vector<Lit>(id % 50, Lit(var_at(id))); };
  for (std::uint64_t id = 2; id < 20000; ++id) {
    store.add(ClauseId{id}, lemma(id));
    if (id % 7 != 0) store.remove(ClauseId{id});
  }
  for (std::uint64_t id = 7; id < 20000; id += 7) REQUIRE(std::ranges::equal(store[ClauseId{id}], lemma(id)));
  CHECK(std::ranges::equal(store[ClauseId{1}], inputs[0]));
  // This frees whole pages.
  for (std::uint64_t id = 7; id < 10000; id += 7) store.remove(ClauseId{id});
  for (std::uint64_t id = 2; id < 10000; ++id) REQUIRE_THROWS_AS(store[ClauseId{id}], Rejection);
  CHECK(std::ranges::equal(store[ClauseId{10003}], lemma(10003)));
}

TEST_CASE("OrderedJobs hands out results and errors in order") {
  for (const unsigned threads : {1U, 4U}) {
    OrderedJobs<std::size_t> jobs(1000, threads, [](std::size_t job, std::size_t& result) {
      if (job >= 900) throw InputError("job {}", job);
      result = job * job;
    });
    for (std::size_t job = 0; job < 900; ++job) REQUIRE(jobs.next() == job * job);
    CHECK(failure_of([&] { jobs.next(); }) == "error: job 900");
  }
}

}  // namespace qwitness::testing
