#pragma once

#include <string_view>

#include "core/formula.hpp"
#include "formats/io/bytes.hpp"

namespace qwitness {

/// Whether the reader of QCIR takes this for one name.
bool is_qcir_name(std::string_view name);
/// Throws an InputError unless it does.
void require_qcir_name(std::string_view name);

/// Writes a circuit formula as prenex QCIR, under its own names.
void write_qcir(const Formula& formula, ByteSink& sink);

}  // namespace qwitness
