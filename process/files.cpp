#include "process/files.hpp"

#include <fcntl.h>
#include <stdlib.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "formats/io/file.hpp"

namespace qwitness {

bool is_plain_path(std::string_view path) {
  return std::ranges::all_of(path, [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '/' || c == '.' || c == '_' || c == '-';
  });
}

TemporaryFolder::TemporaryFolder() {
  const char* chosen = std::getenv("TMPDIR");
  path_ = formatted("{}/qwitness-XXXXXX",
                    chosen != nullptr && *chosen == '/' && is_plain_path(chosen) ? chosen : "/tmp");
  if (mkdtemp(path_.data()) == nullptr)
    throw InputError("{}: cannot make this folder: {}", path_, std::generic_category().message(errno));
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string replaced(std::string text, std::string_view part, std::string_view replacement) {
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; at += replacement.size())
    text.replace(at, part.size(), replacement);
  return text;
}

std::string tail_of(const std::string& path, std::size_t most_bytes) {
  const File file(open(path.c_str(), O_RDONLY | O_CLOEXEC), path, "open");
  std::string text(std::min<std::uint64_t>(file.size(), most_bytes), '\0');
  file.read(file.size() - text.size(), text);
  text.erase(text.find_last_not_of(" \r\n") + 1);
  return text;
}

}  // namespace qwitness
