#include "tools/qbf-solve/dialect.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "core/formatted.hpp"
#include "core/prefix.hpp"

namespace qwitness {
namespace {

std::string by_winner(const SolverAnswer& answer, const char* if_true, const char* if_false,
                      const char* if_unknown) {
  if (!answer.winner) return if_unknown;
  return answer.winner == Player::Exists ? if_true : if_false;
}

/// The output of the QDIMACS standard.
std::string qdimacs_text(const SolverAnswer& answer) {
  std::string text = answer.competition_line;
  for (const std::string& literal : answer.move) text += formatted("\nV {} 0", literal);
  return text;
}

std::string short_status(const SolverAnswer& answer) {
  return by_winner(answer, "s cnf 1", "s cnf 0", "s cnf -1");
}

std::string rareqs_text(const SolverAnswer& answer) {
  std::string move;
  for (const std::string& literal : answer.move) move += (literal.starts_with('-') ? " " : " +") + literal;
  return (move.empty() ? "" : "V " + move + "\n") + short_status(answer);
}

/// The first line is fitted to two callers that want opposite things. eSLIM needs some line before the `V`
/// line. Q-sage reads only the first line: unless that is `r UNSAT`, it takes the formula for true, and all
/// words but the first and the last for literals. HyperQB takes every line with `r ` for the result.
std::string quabs_text(const SolverAnswer& answer) {
  // Q-sage fails on these words, which is better than to have it take `r UNKNOWN` for true.
  if (!answer.winner) return "c stopped without a result\nr UNKNOWN";
  std::string result = by_winner(answer, "r SAT", "r UNSAT", "");
  if (!answer.move.empty()) return formatted("v {0} 0\nV {0} 0\n{1}", fmt::join(answer.move, " "), result);
  return answer.is_move_wanted && answer.winner == Player::Forall ? result : "c qbf-solve\n" + result;
}

}  // namespace

std::optional<Dialect> dialect_of_program(std::string_view path) {
  std::string name = std::filesystem::path(path).filename();
  std::ranges::transform(name, name.begin(), [](unsigned char letter) { return std::tolower(letter); });
  for (std::size_t i = 0; i < dialect_names.size(); ++i) {
    if (name.starts_with(dialect_names.at(i))) return static_cast<Dialect>(i);
  }
  return std::nullopt;
}

std::string answer_text(Dialect dialect, const SolverAnswer& answer) {
  switch (dialect) {
    case Dialect::Depqbf:
      // Without --qdo, DepQBF itself prints only this word, and scripts that call it by name look for that.
      if (answer.is_by_link && !answer.is_move_wanted)
        return qdimacs_text(answer) + by_winner(answer, "\nSAT", "\nUNSAT", "\nUNKNOWN");
      return qdimacs_text(answer);
    case Dialect::Caqe:
      return qdimacs_text(answer) + "\n\nc " + by_winner(answer, "Satisfiable", "Unsatisfiable", "Unknown");
    case Dialect::Rareqs: return rareqs_text(answer);
    case Dialect::Quabs: return quabs_text(answer);
    case Dialect::Qfun: break;
  }
  return short_status(answer) + (answer.move.empty() ? "" : formatted("\nv {}", fmt::join(answer.move, " ")));
}

}  // namespace qwitness
