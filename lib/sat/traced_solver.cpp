#include "sat/traced_solver.hpp"

#include <stdio.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <memory>
#include <new>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "sat/hint_finder.hpp"
#include "sat/sat_solver.hpp"
#include "witness/derivation/derivation.hpp"

namespace qwitness {
namespace {

/// A call may not be cut short before this many conflicts. One that has learned nothing would begin the same
/// way at the next call, and so never get further.
constexpr std::uint64_t least_conflicts_of_a_call = 10;

/// Passes a piece of a proof in binary DRUP to the finder. A line is `a` or `d`, literals as 2 * variable +
/// sign in base 128, and a zero byte.
void read_drup(std::span<const char> drup, HintFinder& finder) {
  std::vector<Lit> clause;
  for (auto byte = drup.begin(); byte != drup.end(); ++byte) {
    const bool deletes = *byte++ == 'd';
    clause.clear();
    std::uint32_t code = 0;
    for (unsigned shift = 0; byte != drup.end() && *byte != 0; ++byte) {
      code |= static_cast<std::uint32_t>(*byte & 0x7F) << shift;
      shift += 7;
      if ((*byte & 0x80) != 0) continue;
      // DRUP counts variables from 1, and `Lit` from 0.
      clause.push_back(Lit::from_code(code - 2));
      code = shift = 0;
    }
    if (byte == drup.end()) return;
    if (deletes) {
      finder.remove(clause);
    } else {
      finder.add_lemma(clause);
    }
  }
}

}  // namespace

/// A C stream that writes to memory.
class TracedSolver::Log {
 public:
  Log() : stream_(open_memstream(&data_, &size_)) {
    if (stream_ == nullptr) throw std::bad_alloc();
  }
  Log(const Log&) = delete;
  Log& operator=(const Log&) = delete;
  ~Log() {
    std::fclose(stream_);
    std::free(data_);
  }

  std::FILE* stream() { return stream_; }
  std::span<const char> bytes() {
    if (std::fflush(stream_) != 0 || std::ferror(stream_) != 0) throw std::bad_alloc();
    return {data_, size_};
  }
  Event event(bool is_refutation) { return {bytes().size() & INT64_MAX, is_refutation}; }

 private:
  char* data_ = nullptr;
  std::size_t size_ = 0;
  std::FILE* stream_;
};

TracedSolver::TracedSolver(SatSolver::Effort effort)
    : log_(std::make_unique<Log>()), solver_(std::make_unique<SatSolver>(effort, log_->stream())) {}

TracedSolver::~TracedSolver() = default;

void TracedSolver::add(Literals clause) {
  events_.push_back(log_->event(/*is_refutation=*/false));
  given_.add(clause);
  for (const Lit literal : clause)
    variable_count_ = std::max<std::size_t>(variable_count_, index(literal.var()) + 1);
  solver_->add(clause);
}

void TracedSolver::limit_conflicts(std::uint64_t conflicts) {
  solver_->limit_conflicts(
      static_cast<int>(std::clamp<std::uint64_t>(conflicts, least_conflicts_of_a_call, INT32_MAX)));
}

SatSolver::Answer TracedSolver::solve(Literals assumptions, std::uint64_t& ticks,
                                      const std::function<bool()>& is_over_budget) {
  // The weights are a least-squares fit to CPU time, in the ticks that QCDCL counts in that time.
  constexpr std::uint64_t per_call = 1000;
  constexpr std::uint64_t per_variable = 3;
  constexpr std::uint64_t per_new_literal = 90;
  constexpr std::uint64_t per_poll = 350;
  const std::uint64_t per_conflict = 6000 + variable_count_ / 2;
  ticks += per_call + per_variable * variable_count_ +
           per_new_literal * (given_.total() - std::exchange(counted_literals_, given_.total()));
  std::uint64_t counted = solver_->conflicts();
  const auto count_conflicts = [&] {
    ticks += per_conflict * (solver_->conflicts() - std::exchange(counted, solver_->conflicts()));
  };

  const std::uint64_t least_conflicts = solver_->conflicts() + least_conflicts_of_a_call;

  for (const Lit assumption : assumptions) solver_->assume(assumption);
  const SatSolver::Answer answer = solver_->solve([&] {
    ticks += per_poll;
    count_conflicts();
    return solver_->conflicts() >= least_conflicts && is_over_budget();
  });
  count_conflicts();
  if (answer != SatSolver::Answer::Unsatisfiable) return answer;
  for (const Lit assumption : assumptions) {
    if (solver_->has_failed(assumption)) refutations_.push(~assumption);
  }
  refutations_.close();
  events_.push_back(log_->event(/*is_refutation=*/true));
  return answer;
}

Derivation TracedSolver::prove(std::span<const Refutation> wanted) {
  solver_.reset();
  if (wanted.empty()) return {};
  HintFinder finder;
  const std::vector<HintFinder::Place> conclusions = read_log(
      wanted, [](Refutation) { return true; }, finder);
  log_.reset();
  return std::move(finder).prove(conclusions);
}

Derivation TracedSolver::prove_and_go_on(std::span<const Refutation> wanted) {
  if (wanted.empty()) return {};
  HintFinder finder;
  // Each proof would otherwise pay for the conclusions of all proofs before it.
  const auto is_wanted = [&](Refutation refutation) {
    return std::ranges::binary_search(wanted, refutation);
  };
  const std::vector<HintFinder::Place> conclusions = read_log(wanted, is_wanted, finder);
  return std::move(finder).prove(conclusions);
}

std::vector<HintFinder::Place> TracedSolver::read_log(std::span<const Refutation> wanted,
                                                      const std::function<bool(Refutation)>& is_lemma,
                                                      HintFinder& finder) {
  const std::size_t refutation_count = static_cast<std::size_t>(std::ranges::max(wanted)) + 1;
  const std::span<const char> drup = log_->bytes();
  std::vector<HintFinder::Place> places;
  std::size_t read = 0;
  std::size_t given = 0;
  for (auto event = events_.begin(); places.size() < refutation_count; ++event) {
    read_drup(drup.subspan(read, event->bytes - read), finder);
    read = event->bytes;
    if (event->is_refutation) {
      const auto refutation = static_cast<Refutation>(places.size());
      places.push_back(is_lemma(refutation) ? finder.add_lemma(conclusion(refutation))
                                            : HintFinder::Place::None);
    } else {
      finder.add_given(given_[given++]);
    }
  }
  std::vector<HintFinder::Place> conclusions;
  for (const Refutation refutation : wanted)
    conclusions.push_back(places[static_cast<std::size_t>(refutation)]);
  return conclusions;
}

}  // namespace qwitness
