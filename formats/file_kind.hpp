#pragma once

#include "formats/io/input.hpp"

namespace qwitness {

enum class FileKind : std::uint8_t { Qdimacs, Qcir, Proof, Aiger, Empty, Unknown };

constexpr bool is_formula(FileKind kind) {
  return kind == FileKind::Qdimacs || kind == FileKind::Qcir;
}

/// Judges by the first line that is no comment, and reads nothing.
FileKind detect_kind(Input& input);

}  // namespace qwitness
