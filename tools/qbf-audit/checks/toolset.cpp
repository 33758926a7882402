#include "tools/qbf-audit/checks/toolset.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "process/process.hpp"
#include "tools/common/verified_checker.hpp"
#include "tools/qbf-audit/checks/options.hpp"
#include "tools/qbf-audit/digest.hpp"

namespace qwitness::audit {

Toolset::Toolset(const CheckingOptions& options) : folder_(own_folder()) {
  for (const std::string_view tool : {certifier, circuit_checker}) {
    if (access(path_of(tool).c_str(), X_OK) != 0)
      throw InputError("{} must be installed beside qbf-audit, in {}", tool, folder_.string());
    programs_.push_back(path_of(tool));
  }
  if (options.is_verified) programs_.push_back(find_verified_checker());
  stamps_ = stamps();
  std::vector<std::string> digests{digest_of_file("/proc/self/exe", "qbf-audit")};
  for (const std::filesystem::path& program : programs_) digests.push_back(digest_of_file(program, program));
  build_ = digest_of_words(digests);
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
  // No InputError, since that would be taken for the fault of one entry.
  if (stamps() != stamps_) {
    throw std::system_error(ESTALE, std::generic_category(),
                            "the tools that do the checking were replaced during the audit; call it again");
  }
}

}  // namespace qwitness::audit
