#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace qwitness::audit {

/// SHA-256, as `sha256sum` prints it. Anything but a readable regular file is an InputError that says `name`.
std::string digest_of_file(const std::filesystem::path& path, const std::string& name);

std::string digest_of_words(const std::vector<std::string>& words);

}  // namespace qwitness::audit
