#include "tools/common/command_line.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <boost/program_options.hpp>
#include <cctype>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/names.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness {

Option flag(std::string name, char letter, std::string help, bool& target) {
  return flag(std::move(name), letter, std::move(help), target, /*value=*/true);
}

Option text_option(std::string name, char letter, std::string value_name, std::string help,
                   std::optional<std::string>& target) {
  return {std::move(name),       letter,
          std::move(value_name), {},
          std::move(help),       [&target](const std::string& value) { target = value; }};
}

Option number_option(std::string name, char letter, std::string value_name, std::string help,
                     std::uint64_t least, std::uint64_t most, std::function<void(std::uint64_t)> take) {
  auto parse = [=, take = std::move(take)](const std::string& value) {
    const std::optional<std::uint64_t> number = parse_number(value);
    if (!number || *number < least || *number > most)
      throw InputError("expected a whole number from {} to {}", least, most);
    take(*number);
  };
  return {std::move(name), letter, std::move(value_name), {}, std::move(help), std::move(parse)};
}

Option seconds_option(std::string name, std::string help, std::function<void(double)> take) {
  auto parse = [take = std::move(take)](const std::string& value) {
    char* end = nullptr;
    const double seconds = std::strtod(value.c_str(), &end);
    if (value.empty() || *end != '\0' || !std::isfinite(seconds) || seconds <= 0)
      throw InputError("expected a positive number");
    take(seconds);
  };
  return {std::move(name), '\0', "SECONDS", {}, std::move(help), std::move(parse)};
}

Option word_option(std::string name, std::string help, std::vector<std::string> words,
                   std::function<void(std::size_t)> take) {
  const std::string listed = formatted("{}", fmt::join(words, "|"));
  auto parse = [=, take = std::move(take)](const std::string& value) {
    const auto same_letter = [](char known, unsigned char given) { return known == std::tolower(given); };
    const auto found = std::ranges::find_if(
        words, [&](const std::string& word) { return std::ranges::equal(word, value, same_letter); });
    if (found == words.end()) throw InputError("expected {}", listed);
    take(static_cast<std::size_t>(found - words.begin()));
  };
  return {std::move(name), '\0', listed, std::move(words), std::move(help), std::move(parse)};
}

void note_when_given(std::vector<Option>& options, std::set<std::string>& given) {
  for (Option& option : options) {
    option.take = [&given, name = option.name, take = std::move(option.take)](const std::string& value) {
      given.insert(name);
      take(value);
    };
  }
}

bool is_option_with_value(const std::string& argument, const std::vector<OptionGroup>& groups) {
  const auto is_it = [&](const Option& option) {
    return !option.value_name.empty() &&
           (argument == "--" + option.name ||
            (!option.other_spelling.empty() && argument == "--" + option.other_spelling) ||
            argument == std::string{'-', option.letter});
  };
  return std::ranges::any_of(
      groups, [&](const OptionGroup& group) { return std::ranges::any_of(group.options, is_it); });
}

std::vector<std::string> parse_command_line(const std::vector<std::string>& arguments,
                                            const std::vector<OptionGroup>& groups) {
  namespace po = boost::program_options;
  po::options_description description;
  std::map<std::string, const Option*> by_name;
  for (const OptionGroup& group : groups) {
    for (const Option& option : group.options) {
      const std::string names = option.letter == '\0' ? option.name : option.name + ',' + option.letter;
      if (option.value_name.empty()) {
        description.add_options()(names.c_str(), "");
      } else {
        description.add_options()(names.c_str(), po::value<std::string>(), "");
      }
      by_name[option.name] = &option;
      if (option.other_spelling.empty()) continue;
      description.add_options()(option.other_spelling.c_str(), po::value<std::string>(), "");
      by_name[option.other_spelling] = &option;
    }
  }
  std::vector<po::option> parsed;
  try {
    // No abbreviations: a later option could make one ambiguous and so break a script.
    const int style = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
    parsed = po::command_line_parser(arguments).options(description).style(style).run().options;
  } catch (const po::error& error) {
    throw InputError("{}; see --help", error.what());
  }

  std::vector<std::string> operands;
  std::set<std::string> given;
  for (const po::option& found : parsed) {
    const std::string value = found.value.empty() ? "" : found.value.front();
    if (found.string_key.empty()) {
      operands.push_back(value);
      continue;
    }
    const Option& option = *by_name.at(found.string_key);
    if (!given.insert(option.name).second && !option.value_name.empty())
      throw InputError("--{} is given twice", option.name);
    try {
      option.take(value);
    } catch (const InputError& error) {
      throw InputError("--{} {}: {}", option.name, in_quotes(value), error.what());
    }
  }
  return operands;
}

}  // namespace qwitness
