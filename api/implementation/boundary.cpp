#include "api/implementation/boundary.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <stdexcept>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::api {
namespace {

/// Only the copies of an inner quantifier of QCIR can be numbered higher than a literal holds.
Literal narrowed(std::int64_t number) {
  if (std::abs(number) > INT32_MAX)
    throw Error(Error::Kind::Input, formatted("the number of variable {} is too large", std::abs(number)));
  return static_cast<Literal>(number);
}

Rejection public_rejection(const qwitness::Rejection& rejection) {
  const Breach& breach = rejection.breach;
  std::vector<Literal> play(breach.play.size());
  std::ranges::transform(breach.play, play.begin(), narrowed);
  return {rejection.what(), std::string(name_of(breach.rule)), breach.step, std::move(play)};
}

}  // namespace

void rethrow_in_public() {
  try {
    throw;
  } catch (const qwitness::Rejection& rejection) {
    if (rejection.is_our_fault)
      throw std::logic_error(formatted("the solver's proof is wrong: {}", rejection.what()));
    throw public_rejection(rejection);
  } catch (const InputError& error) {
    throw Error(Error::Kind::Input, error.what());
  } catch (const Undecided& undecided) {
    throw Error(Error::Kind::Undecided, undecided.what());
  } catch (const std::system_error& error) {
    if (!is_lack_of_resources(error)) throw;
    throw Error(Error::Kind::Undecided, formatted("a thread cannot start: {}", error.what()));
  }
}

const std::string& checked_path(const std::string& path) {
  if (const std::size_t zero = path.find('\0'); zero != std::string::npos)
    throw InputError("{}: the path goes on after a zero byte", path.substr(0, zero));
  return path;
}

unsigned checked_threads(unsigned threads) {
  // Results do not depend on the number of threads, so an absurd one is clamped rather than refused.
  constexpr unsigned most_threads = 1024;
  return std::clamp(threads, 1U, most_threads);
}

Lit inner_literal(const qwitness::Formula& formula, Literal literal) {
  const std::optional<Var> var =
      formula.names.find(static_cast<std::uint64_t>(std::abs(std::int64_t{literal})));
  if (!var || !formula.prefix.contains(*var)) throw InputError("{} is no literal of the formula", literal);
  return Lit(*var, literal < 0);
}

Literal public_literal(const qwitness::Formula& formula, Lit literal) {
  return narrowed(formula.names.signed_number(literal));
}

}  // namespace qwitness::api
