#pragma once

#include <string>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "qwitness/qwitness.hpp"

// Conversions between the types of the public header and our own. Whatever does not fit is an InputError.
namespace qwitness::api {

/// Throws the public form of the failure that is being handled. Other exceptions go on as they are.
[[noreturn]] void rethrow_in_public();

template <class Call>
auto with_public_errors(Call call) {
  try {
    return call();
  } catch (const Failure&) {
    rethrow_in_public();
  }
}

/// Refuses a path with a zero byte, at which the system would cut it, and so open another file.
const std::string& checked_path(const std::string& path);
unsigned checked_threads(unsigned threads);

constexpr qwitness::Player inner_player(Player player) {
  return player == Player::Exists ? qwitness::Player::Exists : qwitness::Player::Forall;
}
constexpr Player public_player(qwitness::Player player) {
  return player == qwitness::Player::Exists ? Player::Exists : Player::Forall;
}

/// Only the variables of the prefix have public literals.
Lit inner_literal(const qwitness::Formula& formula, Literal literal);
Literal public_literal(const qwitness::Formula& formula, Lit literal);

}  // namespace qwitness::api
