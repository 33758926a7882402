#pragma once

#include <cstdint>
#include <memory>
#include <utility>

#include "certify/certify.hpp"
#include "certify/validation.hpp"
#include "core/formula.hpp"
#include "core/search_policy.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"

namespace qwitness::testing {

inline CertifyOptions without_search(std::uint64_t test_case = 1) {
  return {.check = {.search = SearchPolicy::Forbid},
          .validate = {.validator = test_case % 32 == 0 ? Validator::Both : Validator::Lrat,
                       .search = SearchPolicy::Forbid}};
}

/// Runs it in turns of so many ticks.
inline Candidate candidate_of(std::unique_ptr<Engine> engine, std::uint64_t turn = ticks_per_slice) {
  for (std::uint64_t ticks = turn; engine->run_until(ticks) == Engine::Standing::Open;) ticks += turn;
  return take_candidate(std::move(engine), without_search());
}

inline std::unique_ptr<Engine> engine_on(const Formula& formula, EngineKind kind) {
  return Configuration{kind, Configuration::Side::Original}.make_engine({formula});
}

}  // namespace qwitness::testing
