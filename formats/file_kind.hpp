#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "formats/io/input.hpp"

namespace qwitness {

enum class FileKind : std::uint8_t { Qdimacs, Qcir, Proof, Qrat, Map, Aiger, Empty, Unknown };

constexpr bool is_formula(FileKind kind) {
  return kind == FileKind::Qdimacs || kind == FileKind::Qcir;
}

/// Judges by the first line that is no comment. The input stays unread.
FileKind detect_kind(Input& input);

/// For a file of no known kind: the name of a format that it seems to have, and for which there is no reader.
/// The input stays unread.
std::optional<std::string_view> guess_unread_format(Input& input);

/// For a file that is packed in a way that `Input` does not undo: an InputError that names it.
void refuse_unread_packing(Input& input);

}  // namespace qwitness
