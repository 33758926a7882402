#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/prefix.hpp"

namespace qwitness {

/// The solver whose flags and output qbf-solve imitates. docs/solving.md says which callers need what.
enum class Dialect : std::uint8_t { Depqbf, Caqe, Rareqs, Quabs, Qfun };

inline constexpr std::array<std::string_view, 5> dialect_names{"depqbf", "caqe", "rareqs", "quabs", "qfun"};

/// The dialect with whose name this one begins, in any letter case, as `rareqs-1.1` does.
std::optional<Dialect> dialect_of_program(std::string_view path);

/// Whether the solver prints the first move without being asked.
constexpr bool always_prints_move(Dialect dialect) {
  return dialect == Dialect::Rareqs || dialect == Dialect::Qfun;
}

struct SolverAnswer {
  /// Nothing if the answer is unknown.
  std::optional<Player> winner;
  /// Such as `s cnf 1 20 91`.
  std::string competition_line;
  bool is_move_wanted = false;
  /// The literals of the outermost block, by name. Empty unless they are wanted and their owner wins.
  std::vector<std::string> move = {};
  /// The call came through a link with the solver's name.
  bool is_by_link = false;
};

/// All of standard output, without the last line break.
std::string answer_text(Dialect dialect, const SolverAnswer& answer);

}  // namespace qwitness
