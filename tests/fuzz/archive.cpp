
#include <cstddef>
#include <string>

#include "core/formatted.hpp"
#include "formats/io/input.hpp"
#include "formats/io/tar.hpp"
#include "tests/fuzz/fuzzing.hpp"

namespace {

/// A mutation would hardly ever leave a header with its right checksum, so blocks that look like one get it.
void mend_checksums(std::string& bytes) {
  for (std::size_t start = 0; start + qwitness::tar_block_size <= bytes.size();
       start += qwitness::tar_block_size) {
    if (bytes.compare(start + 257, 5, "ustar") != 0) continue;
    bytes.replace(start + 148, 8, 8, ' ');
    unsigned sum = 0;
    for (const char byte : bytes.substr(start, qwitness::tar_block_size))
      sum += static_cast<unsigned char>(byte);
    bytes.replace(start + 148, 6, qwitness::formatted("{:06o}", sum));
  }
}

}  // namespace

void qwitness::fuzzing::feed_archive(const std::string& bytes) {
  std::string archive = bytes;
  mend_checksums(archive);
  Input::from_memory(archive, "input").peek(1 << 16);
}
