#include "tools/qbf-audit/checks/toolset.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "core/error.hpp"
#include "tools/qbf-audit/digest.hpp"

namespace qwitness::audit {

Toolset::Toolset()
    : folder_(std::filesystem::read_symlink("/proc/self/exe").parent_path()), stamps_(stamps()) {
  std::vector<std::string> digests{digest_of_file("/proc/self/exe", "qbf-audit")};
  for (const std::string_view tool : {certifier, circuit_checker}) {
    if (access(path_of(tool).c_str(), X_OK) != 0)
      throw InputError("{} must be installed beside qbf-audit, in {}", tool, folder_.string());
    digests.push_back(digest_of_file(path_of(tool), path_of(tool)));
  }
  build_ = digest_of_words(digests);
}

std::string Toolset::stamps() const {
  std::string text;
  for (const std::string_view tool : {certifier, circuit_checker}) {
    struct stat status {};
    if (stat(path_of(tool).c_str(), &status) == 0)
      text += fmt::format("{} {} {} {} ", status.st_ino, status.st_size, status.st_mtim.tv_sec,
                          status.st_mtim.tv_nsec);
  }
  return text;
}

void Toolset::require_unchanged() const {
  // No InputError, since that would be taken for the fault of one entry.
  if (stamps() != stamps_) {
    throw std::system_error(
        ESTALE, std::generic_category(),
        fmt::format("the tools in {} were replaced during the audit; call it again", folder_.string()));
  }
}

}  // namespace qwitness::audit
