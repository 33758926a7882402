#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"

namespace qwitness {

inline constexpr std::size_t tar_block_size = 512;

/// Whether these bytes begin with the header of a tar archive, by its checksum.
bool begins_tar(std::string_view first_bytes);

/// The content of the one file in an archive of the ustar, pax, GNU or V7 format. Folders and the `._` files
/// that macOS adds are passed over. No file, a second one, a link or a sparse file is an InputError, at the
/// latest when the end is read. Nothing is ever unpacked to a path.
std::shared_ptr<ByteSource> only_file_of_tar(Input archive);

}  // namespace qwitness
