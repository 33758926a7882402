#include "audit/plan/listing.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "audit/common/file_names.hpp"
#include "core/error.hpp"
#include "core/remark.hpp"

namespace qwitness::audit {
namespace {

namespace fs = std::filesystem;

class FolderWalk {
 public:
  FolderWalk(fs::path root, const fs::path& skipped)
      : root_(std::move(root)), skipped_(identity_of(skipped)) {}

  Listing run() && {
    enter("");
    while (!folders_.empty() || !links_.empty()) {
      std::set<fs::path>& waiting = folders_.empty() ? links_ : folders_;
      const fs::path folder = waiting.extract(waiting.begin()).value();
      if (identity_of(root_ / folder) != skipped_) enter(folder);
    }
    std::ranges::sort(listing_.files);
    std::ranges::sort(listing_.hidden);
    std::ranges::sort(listing_.remarks, {}, &Remark::text);
    return std::move(listing_);
  }

 private:
  void enter(const fs::path& folder) {
    const auto [known, is_new] = entered_.emplace(identity_of(root_ / folder), folder);
    if (!folder.empty() && is_within(root_, root_ / folder)) {
      warn(folder, "it leads to a folder that holds the whole audit");
    } else if (!folder.empty() && file_exists(root_ / folder / kept_marker)) {
      warn(folder, "an audit has kept its rulings there");
    } else if (!is_new) {
      warn(folder, "it is the same folder as " + known->second.string());
    } else {
      for (const fs::directory_entry& item : fs::directory_iterator(root_ / folder))
        take(item, folder / item.path().filename());
    }
  }

  void take(const fs::directory_entry& item, const fs::path& path) {
    std::error_code ignored;
    if (path.filename().string().starts_with('.')) {
      take_hidden(item, path);
    } else if (item.is_directory(ignored)) {
      (item.is_symlink(ignored) ? links_ : folders_).insert(path);
    } else if (!item.exists(ignored) && !path.has_extension()) {
      warn(path, "it is a link to nothing");
    } else {
      listing_.files.push_back(path);
    }
  }

  /// Hidden files are not audited, so a hidden folder that cannot be read is no failure.
  void take_hidden(const fs::directory_entry& item, const fs::path& path) {
    std::error_code error;
    if (!item.is_directory(error)) return listing_.hidden.push_back(path);
    if (item.is_symlink(error)) return warn(path, "it is a hidden link");
    fs::recursive_directory_iterator below(item.path(), fs::directory_options::skip_permission_denied, error);
    for (; !error && below != fs::recursive_directory_iterator(); below.increment(error))
      listing_.hidden.push_back(path / below->path().lexically_relative(item.path()));
  }

  void warn(const fs::path& path, const std::string& cause) {
    listing_.remarks.push_back(left_out_warning(path, cause));
  }

  fs::path root_;
  std::optional<FileIdentity> skipped_;
  std::map<std::optional<FileIdentity>, fs::path> entered_;
  /// The folders and the links to folders that are still to be entered; links come last. They are sorted, so
  /// that every shard of an audit finds each file under the same path.
  std::set<fs::path> folders_;
  std::set<fs::path> links_;
  Listing listing_;
};

}  // namespace

Remark left_out_warning(const fs::path& path, std::string_view cause) {
  return Remark::warning("{} is left out, since {}", path.string(), cause);
}

Listing list_files(const fs::path& folder, const fs::path& skipped) {
  try {
    return FolderWalk(folder, skipped).run();
  } catch (const fs::filesystem_error& error) {
    throw InputError("{}: cannot list it: {}",
                     error.path1().empty() ? folder.string() : error.path1().string(),
                     error.code().message());
  }
}

}  // namespace qwitness::audit
