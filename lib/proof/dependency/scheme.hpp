#pragma once

#include <cstdint>
#include <string_view>

namespace qwitness {

/// The dependency schemes: the prefix order, the standard scheme, the reflexive resolution-path scheme, and
/// the pure scheme. Each finds every independence that the one before it finds, and code compares them by
/// this order. `Dependencies` defines them.
enum class Scheme : std::uint8_t { Trivial, Standard, Rrs, Pure };

constexpr Scheme next_stronger(Scheme scheme) {
  switch (scheme) {
    case Scheme::Trivial: return Scheme::Standard;
    case Scheme::Standard: return Scheme::Rrs;
    default: return Scheme::Pure;
  }
}

constexpr std::string_view scheme_name(Scheme scheme) {
  switch (scheme) {
    case Scheme::Trivial: return "trivial";
    case Scheme::Standard: return "standard";
    case Scheme::Rrs: return "rrs";
    default: return "pure";
  }
}

}  // namespace qwitness
