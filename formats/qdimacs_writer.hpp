#pragma once

#include "core/formula.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/printer.hpp"

namespace qwitness {

/// Writes the prefix and the matrix of a CNF formula.
void write_qdimacs(const Formula& formula, ByteSink& sink);

/// The `a` and `e` lines, which QDIMACS and QRP share.
void print_prefix(const Formula& formula, Printer& out);

}  // namespace qwitness
