#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "formats/io/bytes.hpp"

namespace qwitness::audit {

/// The SHA-256 of a file, as `sha256sum` prints it. Anything but a readable regular file is an InputError,
/// which calls the file `name`. `copy`, unless null, gets exactly the bytes that were hashed.
std::string digest_of_file(const std::filesystem::path& path, const std::string& name,
                           ByteSink* copy = nullptr);

/// Each word is hashed with a closing zero byte, so that different lists of words give different input.
std::string digest_of_words(const std::vector<std::string>& words);

}  // namespace qwitness::audit
