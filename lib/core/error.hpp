#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "core/breach.hpp"
#include "core/formatted.hpp"

namespace qwitness {

/// What may get the caller past a failure. Each front end words it, since only that knows its own options.
enum class Advice : std::uint8_t {
  None,
  AllowAnySystem,
  ExtractByPolarity,
  ExtractDecisionLists,
  ValidateStrategy,
  LearnByQpup,
  ListFamilies,
  KeepDepqbfFromSimplifying,
  CheckQratDirectly,
  GiveQratAsMap,
  KeepOuterBlock,
};

/// Each kind of failure is one status line and one exit code.
class Failure : public std::runtime_error {
 public:
  /// Never inlined: all of the formatting would land in the hot loops that throw.
  template <class... Arguments>
  [[gnu::noinline]] explicit Failure(fmt::format_string<Arguments...> format, Arguments&&... arguments)
      : std::runtime_error(formatted(format, std::forward<Arguments>(arguments)...)) {}

  Advice advice = Advice::None;
};

template <class Kind>
Kind with_advice(Kind failure, Advice advice) {
  failure.advice = advice;
  return failure;
}

/// Bad usage, or a file that cannot be read, parsed or written.
class InputError : public Failure {
  using Failure::Failure;
};

/// The proof or the certificate is wrong.
class Rejection : public Failure {
 public:
  template <class... Arguments>
  [[gnu::noinline]] Rejection(Breach details, fmt::format_string<Arguments...> format,
                              Arguments&&... arguments)
      : Failure(format, std::forward<Arguments>(arguments)...), breach(std::move(details)) {}

  Breach breach;
  /// Set if the embedded solver made the proof. That is a bug, and must not be held against the user's files.
  bool is_our_fault = false;
};

/// A step of a *map*, the record of how a preprocessor has changed a formula, does not hold. The message
/// begins with the name of the map's file.
class MapRejection : public Rejection {
  using Rejection::Rejection;
};

/// A limit was hit, or the evidence settles nothing.
class Undecided : public Failure {
  using Failure::Failure;
};

/// Whether the system has refused a thread or a process, for lack of memory or at a limit on their number.
/// That is a limit like any other, and no fault of the input.
inline bool is_lack_of_resources(const std::system_error& error) {
  return error.code() == std::errc::resource_unavailable_try_again ||
         error.code() == std::errc::not_enough_memory;
}

}  // namespace qwitness
