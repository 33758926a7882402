#include "tests/fuzz/fuzzing.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <string>
#include <vector>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness::fuzzing {
namespace {

bool satisfies(const Formula& formula, std::size_t play) {
  const auto is_true = [&](Lit literal) {
    return ((play >> index(literal.var())) % 2 == 1) != literal.negative();
  };
  for (std::size_t k = 0; k < formula.matrix.size(); ++k) {
    if (std::ranges::none_of(formula.matrix[k], is_true)) return false;
  }
  return true;
}

/// All targets share one program, which saves building and linting each.
auto chosen_target() {
  const std::map<std::string, void (*)(const std::string&)> targets{
      {"qdimacs", feed_qdimacs}, {"qcir", feed_qcir},
      {"qaiger", feed_qaiger},   {"trace", feed_trace},
      {"aiger", feed_aiger},     {"lrat", feed_lrat},
      {"moves", feed_moves},     {"solver_log", feed_solver_log},
      {"csv", feed_csv},         {"archive", feed_archive},
      {"map", feed_map},         {"qrat", feed_qrat},
      {"script", feed_script}};
  const char* name = std::getenv("QWITNESS_FUZZ_TARGET");
  return targets.at(name == nullptr ? "" : name);
}

}  // namespace

void require_winner(const Formula& formula, Player winner) {
  constexpr std::size_t most_variables = 11;
  const std::size_t variables = formula.names.size();
  if (variables > most_variables) return;
  std::vector<bool> wins(std::size_t{1} << variables);
  for (std::size_t play = 0; play < wins.size(); ++play) wins[play] = satisfies(formula, play);
  for (std::size_t position = variables; position-- > 0;) {
    const Var var = var_at(position);
    const bool is_universal = formula.prefix.contains(var) && formula.prefix.player(var) == Player::Forall;
    const std::size_t half = std::size_t{1} << position;
    for (std::size_t play = 0; play < half; ++play) {
      wins[play] = is_universal ? wins[play] && wins[play + half] : wins[play] || wins[play + half];
    }
  }
  if (wins[0] != (winner == Player::Exists)) std::abort();
}

}  // namespace qwitness::fuzzing

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto feed = qwitness::fuzzing::chosen_target();
  try {
    feed(std::string(data, data + size));
  } catch (const qwitness::Failure&) {
    // Refusing the input is right.
  }
  return 0;
}
