#include "audit/fuzzing/solver_command.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cctype>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "process/files.hpp"
#include "process/process.hpp"

namespace qwitness::audit {
namespace {

constexpr std::array nameable_files{RunFile::Formula, RunFile::Proof, RunFile::Certificate, RunFile::Output};

std::string placeholder_of(RunFile file) {
  return formatted("{{{}}}", name_of(file));
}

/// Goes through the word once, so that a path which looks like a placeholder stays as it is. The text between
/// the placeholders passes through `treat`.
std::string expanded(std::string_view word, const SolverCommand::PathOf& path_of,
                     const std::function<std::string(std::string_view)>& treat) {
  std::string result;
  for (std::size_t at = 0; at < word.size();) {
    const auto* file = std::ranges::find_if(
        nameable_files, [&](RunFile some) { return word.substr(at).starts_with(placeholder_of(some)); });
    if (file == nameable_files.end()) {
      at = word.find('{', at + 1);
      continue;
    }
    result += (at > 0 ? treat(word.substr(0, at)) : "") + path_of(*file);
    word.remove_prefix(std::exchange(at, 0) + placeholder_of(*file).size());
  }
  return word.empty() && !result.empty() ? result : result + treat(word);
}

}  // namespace

SolverCommand::SolverCommand(std::vector<std::string> words) : words_(std::move(words)) {
  assert(!words_.empty());
  const std::string& program = words_.front();
  const bool is_path = program.find('/') != std::string::npos;
  if (is_path && !is_executable(program)) throw InputError("{}: there is no such program", program);
  if (!is_path && !find_on_path(program)) {
    throw InputError("{}: there is no such program on the PATH{}", program,
                     program.find(' ') != std::string::npos ? "; give its arguments as words of their own"
                     : is_executable(program) ? "; for the one in this folder, write ./" + program
                                              : "");
  }
  if (!names(RunFile::Formula)) words_.push_back(placeholder_of(RunFile::Formula));
}

bool SolverCommand::names(RunFile file) const {
  if (std::ranges::count(nameable_files, file) == 0) return false;
  const std::string placeholder = placeholder_of(file);
  return std::ranges::any_of(
      words_, [&](const std::string& word) { return word.find(placeholder) != std::string::npos; });
}

bool SolverCommand::embeds_paths() const {
  const auto is_embedded = [](const std::string& word) {
    return std::ranges::any_of(nameable_files, [&](RunFile file) {
      return word != placeholder_of(file) && word.find(placeholder_of(file)) != std::string::npos;
    });
  };
  return std::ranges::any_of(words_, is_embedded);
}

std::vector<std::string> SolverCommand::words(const PathOf& path_of) const {
  std::vector<std::string> words = words_;
  for (std::string& word : words)
    word = expanded(word, path_of, [](std::string_view text) { return std::string(text); });
  return words;
}

std::string SolverCommand::shell_line(const PathOf& path_of) const {
  std::string line;
  for (const std::string& word : words_)
    line += (line.empty() ? "" : " ") + expanded(word, path_of, shell_quoted);
  return line;
}

std::string SolverCommand::shell_line() const {
  return shell_line(placeholder_of);
}

std::string shell_quoted(std::string_view word) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("/._-+=:,@").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return std::string(word);
  return "'" + replaced(std::string(word), "'", "'\\''") + "'";
}

}  // namespace qwitness::audit
