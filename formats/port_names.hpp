#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace qwitness {

enum class NameStyle : std::uint8_t {
  /// Only what Verilog and BLIF cannot hold is escaped.
  Faithful,
  /// Also escaped is what they allow, but ABC or Yosys cannot read.
  Plain,
};

/// The name of a pin in Verilog and BLIF. A character is escaped as `%XX`, which the reader of certificates
/// undoes. The quantifier level of a QAIGER symbol is left out, so that a port has the name that it had in
/// the specification.
std::string port_name(std::string_view symbol, NameStyle style);

/// Whether ABC cannot read the faithful name in Verilog, and whether Yosys cannot in BLIF.
bool troubles_abc_in_verilog(std::string_view name);
bool troubles_yosys_in_blif(std::string_view name);

}  // namespace qwitness
