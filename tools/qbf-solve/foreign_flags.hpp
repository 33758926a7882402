#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tools/qbf-solve/dialect.hpp"

namespace qwitness {

/// The dialect that `--dialect` names. Other options mean different things in different dialects, so this one
/// is looked for before they are parsed. A wrong value is left to that parsing.
std::optional<Dialect> dialect_in_arguments(const std::vector<std::string>& arguments);

/// Turns a call that was meant for another solver into one of qbf-solve. A flag that only tunes that solver
/// is dropped, a limit becomes ours, and one that asks for other output is an InputError. All else stays.
/// `takes_value` says whether an argument is an option of ours whose value is the next argument.
std::vector<std::string> translate_flags(Dialect dialect, const std::vector<std::string>& arguments,
                                         const std::function<bool(const std::string&)>& takes_value);

}  // namespace qwitness
