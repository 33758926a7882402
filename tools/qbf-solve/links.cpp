#include "tools/qbf-solve/links.hpp"

#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "core/error.hpp"
#include "tools/qbf-solve/dialect.hpp"

namespace qwitness {

std::vector<std::string> make_solver_links(const std::string& folder) {
  namespace fs = std::filesystem;
  const fs::path program = fs::read_symlink("/proc/self/exe");
  std::vector<std::string> links;
  links.reserve(dialect_names.size() + 1);
  for (const std::string_view name : dialect_names) links.push_back(fs::path(folder) / name);
  // Q-sage and Q-Planner know RAReQS by this name.
  links.push_back(fs::path(folder) / "rareqs-1.1");

  std::error_code error;
  for (const std::string& link : links) {
    if (fs::exists(fs::symlink_status(link, error)) &&
        fs::read_symlink(link, error).filename() != program.filename())
      throw InputError("{} exists and is no link to qbf-solve, so no link is made; name another folder",
                       link);
  }
  fs::create_directories(folder, error);
  if (error) throw InputError("{}: cannot make this folder: {}", folder, error.message());
  for (const std::string& link : links) {
    fs::remove(link, error);
    fs::create_symlink(program, link, error);
    if (error) throw InputError("{}: cannot make this link: {}", link, error.message());
  }
  return links;
}

}  // namespace qwitness
