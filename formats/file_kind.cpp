#include "formats/file_kind.hpp"

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness {
namespace {

/// Reads an input without using it up.
class Preview final : public ByteSource {
 public:
  explicit Preview(Input& input) : input_(input) {}

  std::size_t read(std::span<char> buffer) override {
    constexpr std::size_t step = 8192;
    const std::size_t count = input_.peek(seen_ + step).copy(buffer.data(), buffer.size(), seen_);
    seen_ += count;
    return count;
  }

 private:
  Input& input_;
  std::size_t seen_ = 0;
};

}  // namespace

FileKind detect_kind(Input& input) {
  Preview preview(input);
  Scanner scanner(preview, input.name());
  if (scanner.skip_space_and_comments() == Scanner::end) return FileKind::Empty;
  const std::string first(scanner.word("(="));
  const int next = scanner.skip_space();
  if (!first.empty() && (next == '(' || next == '=')) return FileKind::Qcir;
  if (first == "aag" || first == "aig") return FileKind::Aiger;
  if (first == "p") return scanner.word().ends_with("qrp") ? FileKind::Proof : FileKind::Qdimacs;
  // Only Qute's traces have no header.
  const bool is_number = !first.empty() && first.find_first_not_of("0123456789") == std::string::npos;
  return first == "a" || first == "e" || is_number ? FileKind::Proof : FileKind::Unknown;
}

std::optional<std::string_view> guess_unread_format(Input& input) {
  const std::string_view head = input.peek(1 << 12);
  const auto has_line = [&](std::string_view start) {
    return head.starts_with(start) || head.find("\n" + std::string(start)) != std::string_view::npos;
  };
  if (head.find('\0') != std::string_view::npos) {
    if (head.starts_with('a') || head.starts_with('d')) return "a binary LRAT or DRAT proof";
    return std::nullopt;
  }
  if (has_line("module ")) return "Verilog";
  if (has_line(".model")) return "BLIF";
  if (has_line("(set-") || has_line("(declare-")) return "SMT-LIB";
  return std::nullopt;
}

}  // namespace qwitness
