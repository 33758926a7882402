#include "audit/common/file_names.hpp"

#include <sys/stat.h>

#include <cctype>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <system_error>

#include "audit/common/entry.hpp"
#include "formats/io/codec.hpp"

namespace qwitness::audit {
namespace {

namespace fs = std::filesystem;

fs::path decompressed_name(const fs::path& file) {
  return std::string(without_compression_suffix(file.filename().string()));
}

}  // namespace

bool is_archive(const fs::path& file) {
  static const std::set<fs::path> tar_suffixes{".tar", ".tgz", ".txz", ".tbz2", ".tzst"};
  return tar_suffixes.contains(decompressed_name(file).extension());
}

fs::path unpacked_name(const fs::path& file) {
  return is_archive(file) ? decompressed_name(file).stem() : decompressed_name(file);
}

std::string stem_of(const fs::path& file) {
  return unpacked_name(file).stem();
}

std::string suffix_of(const fs::path& file) {
  return lower_case(unpacked_name(file).extension());
}

FileRole role_by_suffix(const fs::path& file) {
  static const std::map<std::string, FileRole> roles{
      {".qdimacs", FileRole::Formula}, {".qcir", FileRole::Formula}, {".dimacs", FileRole::Formula},
      {".qbf", FileRole::Formula},     {".qcnf", FileRole::Formula}, {".qrp", FileRole::Proof},
      {".bqrp", FileRole::Proof},      {".trace", FileRole::Proof},  {".proof", FileRole::Proof},
      {".qrat", FileRole::Proof},      {".aig", FileRole::Circuit},  {".aag", FileRole::Circuit},
      {".aiger", FileRole::Circuit},   {".lrat", FileRole::Lrat},    {".map", FileRole::Map},
      {".log", FileRole::Log},         {".out", FileRole::Log},      {".stdout", FileRole::Log},
      {".move", FileRole::Log},        {".txt", FileRole::Log}};
  const auto found = roles.find(suffix_of(file));
  return found == roles.end() ? FileRole::Unknown : found->second;
}

std::string folder_name(const fs::path& folder) {
  return fs::canonical(folder).filename();
}

std::optional<FileIdentity> identity_of(const fs::path& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return std::nullopt;
  return FileIdentity(status.st_dev, status.st_ino);
}

bool is_within(const fs::path& path, const fs::path& folder) {
  std::error_code ignored;
  const fs::path way = fs::relative(fs::absolute(path), fs::absolute(folder), ignored);
  return !way.empty() && *way.begin() != "..";
}

std::string lower_case(std::string text) {
  for (char& character : text)
    character = static_cast<char>(std::tolower(static_cast<unsigned char>(character)));
  return text;
}

}  // namespace qwitness::audit
