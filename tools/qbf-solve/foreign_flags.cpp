#include "tools/qbf-solve/foreign_flags.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "core/error.hpp"
#include "core/names.hpp"
#include "tools/qbf-solve/dialect.hpp"

namespace qwitness {
namespace {

enum class Effect : std::uint8_t {
  Ignored,
  /// It has a value, after `=` or as the next argument.
  IgnoredWithValue,
  /// It becomes the option of ours in `text`.
  Renamed,
  /// `text` says what to do instead.
  Refused,
};

struct ForeignFlags {
  /// Nothing for long flags that mean the same in every dialect.
  std::optional<Dialect> dialect;
  Effect effect;
  /// With spaces between them. One that ends in `-` stands for all that begin so.
  std::string_view names;
  std::string_view text = {};
};

using enum Dialect;
using enum Effect;

/// The flags of DepQBF 5.01 and 6.03, CAQE 4.0.1 and its version of 2017, QuAbS, RAReQS 1.1 and QFUN. The
/// first row that fits counts.
constexpr auto foreign_flags = std::to_array<ForeignFlags>({
    // DepQBF takes a value only after `=`.
    {{},
     Ignored,
     "--bump-vars-once --dec-heur --dep-man --dyn-nenofex- --elim-univ- --incremental-use --irestart- "
     "--lclauses- --lcubes- --long-dist-res --max-dec --nenofex-option --no-cdcl --no-dynamic-nenofex "
     "--no-empty-formula-watching --no-exists-cache --no-lazy-qpup --no-lin- --no-pure-literals "
     "--no-qbce-dynamic --no-qpup- --no-res-mtf --no-sdcl --no-spure-literals --no-trivial- --no-unit-mtf "
     "--no-univ-cache --orestart- --qbce- --qbcp- --soft-max-space --traditional-qcdcl --trivial- "
     "--var-act-"},
    {{}, Renamed, "--max-secs", "--time-limit"},
    {{}, Renamed, "--max-space", "--memory-limit"},
    {{}, Renamed, "--max-btracks", "--conflict-limit"},
    {{}, Refused, "--trace", "qcdcl --trace writes a resolution proof, and --certificate a circuit"},
    {{},
     Refused,
     "--deps-only --dump-dep-graph --print-deps --qdag-print-deps-by-search",
     "qcdcl --list-dependencies prints dependencies"},
    {{}, Refused, "--pretty-print", "qbf-preprocess writes a formula"},
    // CAQE and QuAbS.
    {{},
     IgnoredWithValue,
     "--abstraction-equivalence --assignment-minimization --build-conflict-clauses --config "
     "--conflict-clause-expansion --dependency-schemes --expansion-refinement --miniscoping --num-threads "
     "--num-variables --preprocessing --preprocessor --refinement-literal-subsumption "
     "--strong-unsat-refinement --use-partial-deref"},
    {{}, Renamed, "--partial-assignments", "--partial-assignment"},
    {Caqe, IgnoredWithValue, "--statistics"},
    {Caqe, Renamed, "-V", "--version"},
    {Quabs, Ignored, "--statistics"},
    {Quabs, Renamed, "-c", "--circuit-only"},
    {Rareqs, Ignored, "-b -i -p -r -u"},
    {Qfun, Ignored, "-a -c -l -p -r -s --no-a --no-c --no-enum --no-l --no-p --no-r --no-s"},
    {Qfun, IgnoredWithValue, "-S -b -i -n --blocking --initial --interval"},
    {Qfun, Refused, "-E", "--all-moves lists the winning moves"},
    {{}, Refused, "-c", "--certificate writes the circuit"},
});

std::string name_of_flag(const std::string& argument) {
  return argument.substr(0, argument.find('='));
}

bool is_among(const std::string& name, std::string_view names) {
  std::istringstream words{std::string(names)};
  for (std::string known; words >> known;) {
    if (known.ends_with('-') ? name.starts_with(known) : name == known) return true;
  }
  return false;
}

const ForeignFlags* find_flag(Dialect dialect, const std::string& name) {
  const auto* found = std::ranges::find_if(foreign_flags, [&](const ForeignFlags& flags) {
    return flags.dialect.value_or(dialect) == dialect && is_among(name, flags.names);
  });
  return found == foreign_flags.end() ? nullptr : found;
}

/// DepQBF takes a bare number for its time limit. But beside one of our lists, such a number is more likely
/// an item that lacks its comma, and to drop it would answer another question.
bool takes_bare_time_limit(Dialect dialect, const std::vector<std::string>& arguments) {
  return dialect == Depqbf && std::ranges::none_of(arguments, [](const std::string& argument) {
           return is_among(name_of_flag(argument), "--assume --show --least --greatest");
         });
}

bool is_number_and_no_file(const std::string& argument) {
  std::error_code ignored;
  return parse_number(argument) && !std::filesystem::exists(argument, ignored);
}

}  // namespace

std::optional<Dialect> dialect_in_arguments(const std::vector<std::string>& arguments) {
  constexpr std::string_view joined = "--dialect=";
  for (std::size_t i = 0; i < arguments.size() && arguments[i] != "--"; ++i) {
    if (arguments[i].starts_with(joined)) return dialect_of_program(arguments[i].substr(joined.size()));
    if (arguments[i] == "--dialect" && i + 1 < arguments.size()) return dialect_of_program(arguments[i + 1]);
  }
  return std::nullopt;
}

std::vector<std::string> translate_flags(Dialect dialect, const std::vector<std::string>& arguments,
                                         const std::function<bool(const std::string&)>& takes_value) {
  std::vector<std::string> own;
  for (auto next = arguments.begin(); next != arguments.end();) {
    if (*next == "--") {
      own.insert(own.end(), next, arguments.end());
      break;
    }
    const std::string& argument = *next++;
    const std::string name = name_of_flag(argument);
    const ForeignFlags* flag = find_flag(dialect, name);
    if (flag == nullptr) {
      const bool is_time_limit = is_number_and_no_file(argument) && takes_bare_time_limit(dialect, arguments);
      own.push_back(is_time_limit ? "--time-limit=" + argument : argument);
      if (takes_value(argument) && next != arguments.end()) own.push_back(*next++);
    } else if (flag->effect == Renamed) {
      own.push_back(std::string(flag->text) + argument.substr(name.size()));
    } else if (flag->effect == Refused) {
      throw InputError("{} asks for output that qbf-solve does not have in this dialect; {}", name,
                       flag->text);
    } else if (flag->effect == IgnoredWithValue && name == argument) {
      if (next == arguments.end()) throw InputError("{} needs a value", name);
      ++next;
    }
  }
  return own;
}

}  // namespace qwitness
