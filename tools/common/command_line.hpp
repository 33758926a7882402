#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace qwitness {

/// One row of a tool's option table, which parsing, `--help`, the man page and the completion all come from.
struct Option {
  std::string name;
  char letter = '\0';
  /// Such as FILE. Empty for a flag.
  std::string value_name;
  std::vector<std::string> choices;
  std::string help;
  /// Gets the value, or an empty string for a flag. Throws an InputError if the value is bad.
  std::function<void(const std::string&)> take;
  /// For an option with a value: the American spelling of its name, if that differs. It is taken too.
  std::string other_spelling = {};
};

struct OptionGroup {
  std::string title;
  std::vector<Option> options;
};

/// An option without an argument, which sets the target to the value.
template <class Value>
Option flag(std::string name, char letter, std::string help, Value& target, Value value) {
  return {std::move(name),
          letter,
          "",
          {},
          std::move(help),
          [&target, value](const std::string&) { target = value; }};
}
Option flag(std::string name, char letter, std::string help, bool& target);
Option text_option(std::string name, char letter, std::string value_name, std::string help,
                   std::optional<std::string>& target);
Option number_option(std::string name, char letter, std::string value_name, std::string help,
                     std::uint64_t least, std::uint64_t most, std::function<void(std::uint64_t)> take);
Option seconds_option(std::string name, std::string help, std::function<void(double)> take);
/// `take` gets the position of the word that was given.
Option word_option(std::string name, std::string help, std::vector<std::string> words,
                   std::function<void(std::size_t)> take);

/// Sets the target to the value that stands beside the word that was given.
template <class Value>
Option choice_option(std::string name, std::string help,
                     const std::vector<std::pair<std::string, std::type_identity_t<Value>>>& choices,
                     Value& target) {
  std::vector<std::string> words;
  words.reserve(choices.size());
  for (const auto& choice : choices) words.push_back(choice.first);
  return word_option(std::move(name), std::move(help), std::move(words),
                     [choices, &target](std::size_t i) { target = choices[i].second; });
}

/// Makes each of these options put its name into the set when it is given.
void note_when_given(std::vector<Option>& options, std::set<std::string>& given);

struct Manual {
  std::string name;
  /// One line, in lower case and without a full stop.
  std::string summary;
  std::vector<std::string> usage;
  std::string description;
  std::string example;
  /// By default, the exit codes of the tools that print a verdict.
  std::string exit_codes =
      "0 verified; 1 the proof or certificate is wrong, or --expect is not met; 2 bad usage, or a file that "
      "cannot be "
      "read, parsed or written; 3 a limit was hit, the rules are not known to be sound, or --no-search "
      "forbids a search.";
};

/// Whether the argument is one of these options, and its value the next argument.
bool is_option_with_value(const std::string& argument, const std::vector<OptionGroup>& groups);

/// Passes each option to its row, and returns the other arguments.
std::vector<std::string> parse_command_line(const std::vector<std::string>& arguments,
                                            const std::vector<OptionGroup>& groups);

}  // namespace qwitness
