#pragma once

#include <cstddef>
#include <deque>
#include <future>
#include <span>
#include <vector>

#include "core/clause_store.hpp"
#include "core/cnf.hpp"
#include "core/flat_lists.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// Has CaDiCaL check a refutation lemma by lemma. CaDiCaL cannot delete clauses, so one solver for a whole
/// proof would be quadratic. Instead each *window*, a few hundred successive lemmas, gets a fresh solver that
/// holds only the clauses their hints name. Those *premises* are clauses of the CNF or earlier lemmas, so
/// lemmas cannot prove each other.
///
/// Invariant: each stored lemma is in a window that is open, being checked, or checked. `finish` waits for
/// them all.
class WindowChecker final : public LemmaSink {
 public:
  /// The CNF must outlive the checker.
  WindowChecker(const Cnf& cnf, unsigned threads);
  WindowChecker(const Cnf&&, unsigned) = delete;

  void add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) override;
  void remove(std::span<const ClauseId> ids) override;
  void finish() override;

 private:
  /// Clauses over the window's own variables: premises have no id, lemmas to check have one.
  struct Window {
    Clauses clauses;
    std::vector<ClauseId> ids;
  };

  static void check(const Window& window);
  void append(Literals clause, ClauseId id);
  /// Closes the open window, and has it checked: on another thread, if there may be several.
  void dispatch();
  void wait_until_at_most(std::size_t running);

  ClauseStore clauses_;
  unsigned threads_;
  Window window_;
  std::size_t window_lemmas_ = 0;
  /// The open window's own literal for each variable that it has, and a list of those variables.
  VarMap<Lit> local_;
  std::vector<Var> localised_;
  /// By position in the store: whether the open window has the clause as a premise. Then a list of those.
  std::vector<bool> in_window_;
  std::vector<std::size_t> window_premises_;
  std::deque<std::future<void>> running_;
  bool refuted_ = false;
};

}  // namespace qwitness
