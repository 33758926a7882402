#include <doctest/doctest.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/cegar/cegar_search.hpp"
#include "engines/cegar/history_proof.hpp"
#include "engines/cegar/level_solver.hpp"
#include "engines/cegar/refining.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/random_tasks.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

/// Asks for the key of a locked array multiplier, with which it equals the original on all inputs. Some wires
/// of the locked copy pass an XOR with a bit of the key.
class LockedMultiplier {
 public:
  explicit LockedMultiplier(std::size_t bits) : bits_(bits) {
    const std::vector<std::string> original = multiply(/*is_locked=*/false);
    const std::vector<std::string> locked = multiply(/*is_locked=*/true);
    for (std::size_t i = 0; i < original.size(); ++i)
      same_ +=
          formatted("{}-{}", i == 0 ? "" : ", ", gate("xor", original[i], locked[i], /*is_locked=*/false));
  }

  std::string text() const {
    std::string prefix;
    for (std::size_t i = 0; i < key_bits_; ++i) prefix += formatted("exists(k{})|", i);
    for (std::size_t i = 0; i < 2 * bits_; ++i) prefix += formatted("forall(x{})|", i);
    return formatted("{}output(ok)|zero = or()|{}ok = and({})", prefix, gates_, same_);
  }

 private:
  std::string gate(const char* kind, const std::string& a, const std::string& b, bool is_locked) {
    std::string name = formatted("g{}", ++gate_count_);
    gates_ += formatted("{} = {}({}, {})|", name, kind, a, b);
    if (!is_locked || !random_.one_in(8)) return name;
    gates_ += formatted("l{0} = xor({0}, {1}k{2})|", name, random_.one_in(2) ? "-" : "", key_bits_++);
    return "l" + name;
  }

  std::vector<std::string> multiply(bool is_locked) {
    std::vector<std::string> sum(2 * bits_, "zero");
    for (std::size_t row = 0; row < bits_; ++row) {
      std::string carry = "zero";
      for (std::size_t column = 0; column < bits_; ++column) {
        std::string& digit = sum[row + column];
        const std::string product =
            gate("and", formatted("x{}", row), formatted("x{}", bits_ + column), is_locked);
        const std::string half = gate("xor", digit, product, is_locked);
        const std::string generated = gate("and", digit, product, is_locked);
        const std::string propagated = gate("and", half, carry, is_locked);
        digit = gate("xor", half, carry, is_locked);
        carry = gate("or", generated, propagated, is_locked);
      }
      sum[row + bits_] = carry;
    }
    return sum;
  }

  std::size_t bits_;
  qwitness::Random random_{1};
  std::size_t gate_count_ = 0;
  std::size_t key_bits_ = 0;
  std::string gates_;
  std::string same_;
};

}  // namespace

TEST_CASE("CEGAR agrees with brute force though every call of a solver sweeps") {
  constexpr std::array refinings{Refining::Abstract, Refining::ExpandAll, Refining::ExpandInnermost};
  for (std::uint64_t i = 0; i < case_count(600); ++i) {
    Random random(i);
    const Qbf qbf = random_task_for_engines(random);
    const RandomCircuit circuit(random, /*has_one_block=*/random.one_in(8));
    const bool is_circuit = i % 4 != 0;
    const std::string text = is_circuit ? circuit.text() : qbf.text();
    INFO(text, " case ", i);
    const Formula formula = parse_formula(text);
    CegarSearch search(formula, random.pick(refinings), /*spill=*/nullptr, /*frozen=*/{}, Sweeping::Always);
    search.run(/*conflict_limit=*/0, /*ticks=*/UINT64_MAX);
    const Candidate candidate{search.prove(random.one_in(2) ? Afterwards::Ends : Afterwards::GoesOn),
                              std::nullopt};
    const Certified certified = certify(candidate, without_search(i));
    REQUIRE((is_circuit ? circuit.is_won_by(certified.certificate(), circuit.is_true())
                        : circuit_wins(qbf, certified.certificate(), qbf.is_true())));
  }
}

TEST_CASE("the key of a locked multiplier is found and proved, in far fewer conflicts than it has inputs") {
  constexpr std::size_t bits = 10;
  const Formula formula = parse_formula(LockedMultiplier(bits).text());
  std::unique_ptr<Engine> engine = engine_on(formula, EngineKind::Expansion);
  REQUIRE(engine->run_until(1000 * ticks_per_slice) == Engine::Standing::Answered);
  CHECK(engine->statistics().conflicts < (1U << 2 * bits) / 20);
  CHECK(certify(candidate_of(std::move(engine)), without_search()).verdict.winner_of(formula) ==
        Player::Exists);
}

}  // namespace qwitness::testing
