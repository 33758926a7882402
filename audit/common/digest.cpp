#include "audit/common/digest.hpp"

#include <fcntl.h>
#include <fmt/ranges.h>
#include <openssl/evp.h>

#include <array>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/file.hpp"

namespace qwitness::audit {
namespace {

class Sha256 {
 public:
  Sha256() { require(context_ ? EVP_DigestInit_ex(context_.get(), EVP_sha256(), nullptr) : 0); }

  void add(std::string_view bytes) { require(EVP_DigestUpdate(context_.get(), bytes.data(), bytes.size())); }

  std::string finish() {
    std::array<unsigned char, 32> digest{};
    require(EVP_DigestFinal_ex(context_.get(), digest.data(), nullptr));
    return formatted("{:02x}", fmt::join(digest, ""));
  }

 private:
  static void require(int result) {
    if (result != 1) throw std::runtime_error("OpenSSL cannot compute SHA-256");
  }

  std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> context_{EVP_MD_CTX_new(), EVP_MD_CTX_free};
};

}  // namespace

std::string digest_of_file(const std::filesystem::path& path, const std::string& name, ByteSink* copy) {
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  File file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK), name, "open");
  if (!std::filesystem::is_regular_file(path)) throw InputError("{}: this is no regular file", name);
  Sha256 hash;
  std::vector<char> buffer(1 << 16);
  while (const std::size_t count = file.read(buffer)) {
    hash.add({buffer.data(), count});
    if (copy != nullptr) copy->write({buffer.data(), count});
  }
  return hash.finish();
}

std::string digest_of_words(const std::vector<std::string>& words) {
  Sha256 hash;
  for (const std::string& word : words) hash.add({word.c_str(), word.size() + 1});
  return hash.finish();
}

}  // namespace qwitness::audit
