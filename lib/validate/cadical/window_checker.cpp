#include "validate/cadical/window_checker.hpp"

#include <cstddef>
#include <future>
#include <span>
#include <utility>

#include "core/breach.hpp"
#include "core/cnf.hpp"
#include "core/error.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "sat/sat_solver.hpp"

namespace qwitness {
namespace {

// Large enough that starting a solver costs little, and small enough that its propagation stays local.
constexpr std::size_t lemmas_per_window = 500;
constexpr std::size_t literals_per_window = 1 << 18;

}  // namespace

WindowChecker::WindowChecker(const Cnf& cnf, unsigned threads)
    : clauses_(cnf), threads_(threads), local_(cnf.variables), in_window_(cnf.size()) {}

void WindowChecker::add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) {
  for (const ClauseId hint : hints) {
    const std::size_t position = clauses_.position(hint);
    if (in_window_[position]) continue;
    in_window_[position] = true;
    window_premises_.push_back(position);
    append(clauses_[hint], ClauseId::None);
  }
  append(lemma, id);
  clauses_.add(id, lemma);
  in_window_.emplace_back();
  refuted_ |= lemma.empty();
  if (++window_lemmas_ >= lemmas_per_window || window_.clauses.total() >= literals_per_window) dispatch();
}

void WindowChecker::append(Literals clause, ClauseId id) {
  for (const Lit literal : clause) {
    if (index(literal.var()) >= local_.size()) {
      throw Rejection({Rule::Lemma}, "lemma {} has variable {}, which the CNF lacks", index(id),
                      index(literal.var()) + 1);
    }
    Lit& local = local_[literal.var()];
    if (!local.exists()) {
      local = Lit(var_at(localised_.size()));
      localised_.push_back(literal.var());
    }
    window_.clauses.push(local ^ literal.negative());
  }
  window_.clauses.close();
  window_.ids.push_back(id);
}

void WindowChecker::check(const Window& window) {
  SatSolver solver(SatSolver::Effort::PropagationOnly);
  for (std::size_t i = 0; i < window.ids.size(); ++i) {
    if (window.ids[i] == ClauseId::None) {
      solver.add(window.clauses[i]);
      continue;
    }
    for (const Lit literal : window.clauses[i]) solver.assume(~literal);
    if (solver.solve() != SatSolver::Answer::Unsatisfiable) {
      throw Rejection({Rule::Lemma}, "CaDiCaL does not derive lemma {} by unit propagation",
                      index(window.ids[i]));
    }
  }
}

void WindowChecker::dispatch() {
  const auto policy = threads_ > 1 ? std::launch::async : std::launch::deferred;
  running_.push_back(std::async(policy, [window = std::move(window_)] { check(window); }));
  window_ = {};
  window_lemmas_ = 0;
  for (const Var var : localised_) local_[var] = Lit();
  localised_.clear();
  for (const std::size_t position : window_premises_) in_window_[position] = false;
  window_premises_.clear();
  wait_until_at_most(threads_ > 1 ? threads_ : 0);
}

void WindowChecker::wait_until_at_most(std::size_t running) {
  for (; running_.size() > running; running_.pop_front()) running_.front().get();
}

void WindowChecker::remove(std::span<const ClauseId> ids) {
  for (const ClauseId id : ids) clauses_.remove(id);
}

void WindowChecker::finish() {
  dispatch();
  wait_until_at_most(0);
  if (!refuted_) throw Rejection({Rule::Lemma}, "the RUP proof does not derive the empty clause");
}

}  // namespace qwitness
