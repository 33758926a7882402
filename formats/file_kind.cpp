#include "formats/file_kind.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/error.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/codec.hpp"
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

bool is_digit(int character) {
  return character >= '0' && character <= '9';
}

bool is_number(std::string_view word) {
  if (word.starts_with('-')) word.remove_prefix(1);
  return !word.empty() && std::ranges::all_of(word, is_digit);
}

/// Whether the line that begins with this word has one list of numbers, closed by a 0. A step of QRAT does,
/// whereas one of Qute or of LRAT has two lists.
bool ends_at_first_zero(std::string_view word, Scanner& scanner) {
  for (; word != "0"; scanner.skip_blanks()) {
    if (scanner.at_line_end() || !is_number(word = scanner.word())) return false;
  }
  return scanner.at_line_end() || !is_number(scanner.word());
}

}  // namespace

FileKind detect_kind(Input& input) {
  Preview preview(input);
  Scanner scanner(preview, input.name());
  if (scanner.skip_space_and_comments() == Scanner::end) return FileKind::Empty;
  const std::string first(scanner.word("(="));
  scanner.skip_blanks();
  const bool is_alone = scanner.at_line_end();
  const int next = scanner.skip_space();
  if (!first.empty() && (next == '(' || next == '=')) return FileKind::Qcir;
  if (first == "aag" || first == "aig" || first == "aig2") return FileKind::Aiger;
  if (first == "p") {
    const std::string_view format = scanner.word();
    if (format == "map") return FileKind::Map;
    return format.ends_with("qrp") ? FileKind::Proof : FileKind::Qdimacs;
  }
  // Only Qute's traces and QRAT have no header.
  if (first == "a" || first == "e") return FileKind::Proof;
  if (first == "d" || first == "u") return next == '-' || is_digit(next) ? FileKind::Qrat : FileKind::Unknown;
  if (!is_number(first)) return FileKind::Unknown;
  const bool is_qrat =
      first.starts_with('-') || (is_alone ? first == "0" : ends_at_first_zero(first, scanner));
  return is_qrat ? FileKind::Qrat : FileKind::Proof;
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

void refuse_unread_packing(Input& input) {
  if (const std::optional<std::string_view> packing = unread_packing(input.peek(signature_size)))
    throw InputError("{}: files packed by {} are not read; unpack it first", input.name(), *packing);
}

}  // namespace qwitness
