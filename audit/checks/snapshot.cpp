#include "audit/checks/snapshot.hpp"

#include <cctype>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <utility>

#include "audit/common/digest.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/file.hpp"
#include "formats/io/input.hpp"

namespace qwitness::audit {

Snapshot::Snapshot(const std::filesystem::path& root, const std::string& name)
    : name_(name), file_(nameless_file()), sha256_(digest_of_file(root / name, name, file_.get())) {}

void Snapshot::reduce(void (*filter)(Input&, ByteSink&)) {
  std::shared_ptr<File> part = nameless_file();
  Input whole = Input::open(path());
  filter(whole, *part);
  file_ = std::move(part);
}

std::string Snapshot::with_name(std::string message) const {
  const std::string own = path();
  for (std::size_t at = 0; (at = message.find(own, at)) != std::string::npos;) {
    // /dev/fd/1 is also the start of /dev/fd/12.
    const bool is_other_number = std::isdigit(static_cast<unsigned char>(message[at + own.size()])) != 0;
    if (!is_other_number) message.replace(at, own.size(), name_);
    at += is_other_number ? own.size() : name_.size();
  }
  return message;
}

}  // namespace qwitness::audit
