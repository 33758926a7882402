#include "audit/checks/toolset.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "audit/common/digest.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"

namespace qwitness::audit {

Toolset::Toolset(std::filesystem::path folder, const std::optional<std::filesystem::path>& verified_checker)
    : folder_(std::move(folder)) {
  for (const std::string_view tool : {certifier, circuit_checker}) {
    if (access(path_of(tool).c_str(), X_OK) != 0)
      throw InputError("{} must be installed beside qbf-audit, in {}", tool, folder_.string());
    programs_.push_back(path_of(tool));
  }
  if (verified_checker) programs_.push_back(*verified_checker);
  stamps_ = stamps();
  std::vector<std::string> digests{digest_of_file("/proc/self/exe", "qbf-audit")};
  for (const std::filesystem::path& program : programs_) digests.push_back(digest_of_file(program, program));
  digest_ = digest_of_words(digests);
}

std::string Toolset::stamps() const {
  std::string text;
  for (const std::filesystem::path& program : programs_) {
    struct stat status {};
    if (stat(program.c_str(), &status) == 0)
      text += formatted("{} {} {} {} ", status.st_ino, status.st_size, status.st_mtim.tv_sec,
                        status.st_mtim.tv_nsec);
  }
  return text;
}

void Toolset::require_unchanged() const {
  // An InputError would be taken for the fault of one entry, but this must end the audit.
  if (stamps() != stamps_) {
    throw std::system_error(ESTALE, std::generic_category(),
                            "the tools that do the checking were replaced during the audit; call it again");
  }
}

}  // namespace qwitness::audit
