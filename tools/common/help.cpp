#include "tools/common/help.hpp"

#include <fmt/ranges.h>

#include <cstddef>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "core/formatted.hpp"
#include "tools/common/command_line.hpp"

namespace qwitness {
namespace {

constexpr std::size_t page_width = 100;
constexpr std::size_t help_column = 28;

/// Breaks text that begins in the column `indent` into lines with that indentation.
std::string wrapped(const std::string& text, std::size_t indent) {
  std::string result;
  std::size_t column = indent;
  std::istringstream words(text);
  for (std::string word; words >> word; column += word.size()) {
    if (!result.empty()) {
      const bool fits = column + 1 + word.size() <= page_width;
      result += fits ? " " : "\n" + std::string(indent, ' ');
      column = fits ? column + 1 : indent;
    }
    result += word;
  }
  return result + "\n";
}

std::string synopsis(const Option& option) {
  return (option.letter == '\0' ? "" : formatted("-{}, ", option.letter)) + "--" + option.name +
         (option.value_name.empty() ? "" : " " + option.value_name);
}

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char character : text) {
    if (character == '\\' || character == '-') escaped += '\\';
    escaped += character == '\\' ? 'e' : character;
  }
  return escaped + "\n";
}

}  // namespace

std::string help_text(const Manual& manual, const std::vector<OptionGroup>& groups) {
  std::string text = formatted("{}: {}\n\n", manual.name, manual.summary);
  for (const std::string& usage : manual.usage) text += formatted("Usage: {} {}\n", manual.name, usage);
  text += "\n" + wrapped(manual.description, 0);
  for (const OptionGroup& group : groups) {
    text += formatted("\n{}:\n", group.title);
    for (const Option& option : group.options) {
      const std::string left = "  " + synopsis(option);
      text += left.size() < help_column ? formatted("{:{}}", left, help_column)
                                        : formatted("{}\n{:{}}", left, "", help_column);
      text += wrapped(option.help, help_column);
    }
  }
  return text +
         formatted("\nExample:\n  {}\n\nExit codes:\n  {}", manual.example, wrapped(manual.exit_codes, 2));
}

std::string man_page(const Manual& manual, const std::vector<OptionGroup>& groups) {
  std::string page = formatted(".TH {} 1 \"\" \"QWitness {}\"\n.SH NAME\n{} \\- {}\n.SH SYNOPSIS\n",
                               manual.name, QWITNESS_VERSION, manual.name, manual.summary);
  for (const std::string& usage : manual.usage) page += formatted(".B {}\n{}.br\n", manual.name, roff(usage));
  page += ".SH DESCRIPTION\n" + roff(manual.description) + ".SH OPTIONS\n";
  for (const OptionGroup& group : groups) {
    page += ".SS " + roff(group.title);
    for (const Option& option : group.options)
      page += ".TP\n.B " + roff(synopsis(option)) + roff(option.help);
  }
  return page + ".SH EXAMPLE\n" + roff(manual.example) + ".SH EXIT STATUS\n" + roff(manual.exit_codes);
}

std::string bash_completion(const Manual& manual, const std::vector<OptionGroup>& groups) {
  std::string cases;
  std::string names;
  for (const OptionGroup& group : groups) {
    for (const Option& option : group.options) {
      names += " --" + option.name;
      if (!option.choices.empty())
        cases += formatted("    --{}) words='{}' ;;\n", option.name, fmt::join(option.choices, " "));
    }
  }
  return formatted(R"(_{0}() {{
  local words=
  case $3 in
{1}    *) [[ $2 == -* ]] && words='{2}' ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}}
complete -o default -F _{0} {0}
)",
                   manual.name, cases, names.substr(1));
}

}  // namespace qwitness
