#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "formats/io/bytes.hpp"
#include "formats/trace/qrp_writer.hpp"
#include "proof/check/binary_steps.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/checker.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/chain_log.hpp"
#include "proof/dag/resolution_dag.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/to_q.hpp"
#include "proof/dependency/scheme.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/random_proof.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/seeded.hpp"
#include "tests/support/tight_refutation.hpp"

namespace qwitness::testing {
namespace {

std::string rewritten_to_q(const CheckedProof& proof, std::size_t size_limit) {
  ResolutionDag dag(size_limit);
  const StepId root = rewrite_to_q(proof.game(), dag, write_binary_steps(proof, dag));
  StringSink sink;
  QrpWriter writer(proof.game(), QrpEncoding::Text, sink);
  dag.write(root, writer);
  writer.finish();
  return sink.text;
}

}  // namespace

TEST_CASE("Q(D) refutations become Q-resolution") {
  for (std::uint64_t i = 0, found = 0; found < case_count(500); ++i) {
    Random random(i);
    const Qbf qbf = random_qbf(
        random, {.least_variables = 6, .most_variables = 11, .least_blocks = 3, .oddities = false});
    const std::optional<TextProof> text = random_proof(
        random, qbf,
        {.chains = random.one_in(4), .scheme = random.one_in(2) ? NaiveScheme::Rrs : NaiveScheme::Pure});
    if (!text) continue;
    const Formula formula = parse_formula(qbf.text());
    const CheckedProof proof = check_and_keep(parse_proof(formula, text->text(qbf))).proof;
    if (proof.rules().scheme == Scheme::Trivial || proof.rules().merges || proof.rules().winner_pivots)
      continue;
    ++found;
    INFO(qbf.text(), text->text(qbf));
    REQUIRE(check_verdict(qbf.text(), rewritten_to_q(proof, 1'000'000), {System::Q, Scheme::Trivial}) == "Q");
  }
}

TEST_CASE("so do those that lean heavily on their scheme") {
  for (std::uint64_t i = 0, found = 0; found < case_count(30); ++i) {
    Random random(i);
    const Refutation drawn = tight_refutation(random, Scheme::Pure, random.between(1, 4));
    const Formula formula = parse_formula(drawn.formula.text());
    const CheckedProof proof = check_and_keep(parse_proof(formula, drawn.proof)).proof;
    if (proof.rules().merges || proof.rules().scheme == Scheme::Trivial) continue;
    ++found;
    INFO(drawn.formula.text(), drawn.proof);
    REQUIRE(check_verdict(drawn.formula.text(), rewritten_to_q(proof, 1'000'000),
                          {System::Q, Scheme::Trivial}) == "Q");
  }
}

TEST_CASE("the rewriting stops at its size limit") {
  const Formula formula = parse_formula(case_file("qd-rrs.qdimacs"));
  const CheckedProof proof = check_and_keep(parse_proof(formula, case_file("qd-rrs.qrp"))).proof;
  CHECK_CONTAINS(failure_of([&] { rewritten_to_q(proof, 25); }),
                 "unknown: the rewriting passed its size limit");
}

TEST_CASE("the log drops a step when nothing refers to it") {
  ChainLog log;
  const StepId first = log.add(std::array{Lit(Var{0})}, {});
  const StepId second = log.add(std::array{~Lit(Var{0})}, {});
  const StepId chain = log.add({}, std::array{first, second});
  log.release(first);
  CHECK(log.live_steps() == 3);
  log.release(chain);
  CHECK(log.live_steps() == 1);
}

}  // namespace qwitness::testing
