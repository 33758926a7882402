#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "formats/io/bytes.hpp"

namespace qwitness::audit {

/// SHA-256, as `sha256sum` prints it. Anything but a readable regular file is an InputError that says `name`.
/// `copy`, unless null, gets the very bytes that the digest is of.
std::string digest_of_file(const std::filesystem::path& path, const std::string& name,
                           ByteSink* copy = nullptr);

std::string digest_of_words(const std::vector<std::string>& words);

}  // namespace qwitness::audit
