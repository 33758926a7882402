#include "formats/io/tar.hpp"

#include <string>
#include <utility>
#include <vector>

#include "core/formatted.hpp"
#include "formats/io/input.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {
namespace {

/// A member of an archive in the oldest format. `size` is the field as the header has it.
std::string tar_member(char type, const std::string& size, std::string content) {
  std::string header(tar_block_size, '\0');
  header[0] = 'f';
  header.replace(124, size.size(), size);
  header[156] = type;
  header.replace(148, 8, 8, ' ');
  unsigned sum = 0;
  for (const char byte : header) sum += static_cast<unsigned char>(byte);
  header.replace(148, 6, formatted("{:06o}", sum));
  content.resize((content.size() + tar_block_size - 1) / tar_block_size * tar_block_size);
  return header + content;
}

std::string extended_header(const std::string& records) {
  return tar_member('x', formatted("{:o}", records.size()), records);
}

std::string unpacked(const std::string& archive) {
  std::string content;
  const std::string failure = failure_of([&] { content = Input::from_memory(archive, "t").peek(100); });
  return failure == "no failure" ? content : failure;
}

}  // namespace

TEST_CASE("a size in a tar archive may be octal, binary, or in an extended header") {
  CHECK(unpacked(tar_member('\0', "     3 ", "abcdef")) == "abc");
  CHECK(unpacked(tar_member('0', "\x80" + std::string(10, '\0') + "\4", "abcdef")) == "abcd");
  CHECK(unpacked(extended_header("10 size=5\n") + tar_member('0', "0", "abcdef")) == "abcde");
}

TEST_CASE("a bad tar archive is refused with its byte and cause") {
  const std::string file = tar_member('0', "3", "abc");
  for (const auto& [archive, reason] : std::vector<std::pair<std::string, const char*>>{
           {tar_member('0', "9", ""), "t: byte 512: the tar archive has a header without a size"},
           {tar_member('0', "\x80" + std::string(11, '\xFF'), ""), "without a size"},
           {tar_member('0', "77777777777", ""), "is cut off"},
           {tar_member('x', "77777777777", ""), "extended header of more than 1048576 bytes"},
           {tar_member('S', "3", "abc"), "no plain file"},
           {extended_header("22 GNU.sparse.major=1\n") + file, "sparse"},
           {extended_header("10 size=x\n") + file, "malformed size"},
           {extended_header("99 size=5\n") + file, "malformed extended header"},
           {extended_header("2 size=5\n") + file, "malformed extended header"},
           {extended_header("12345") + file, "malformed extended header"},
           {extended_header("10 path=g\n").append(file).append(file), "more than one file: `g` and `f`"}}) {
    CHECK_CONTAINS(unpacked(archive), reason);
  }
}

}  // namespace qwitness::testing
