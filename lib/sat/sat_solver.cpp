#include "sat/sat_solver.hpp"

#include <unistd.h>

#include <algorithm>
#include <cadical.hpp>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <memory>
#include <mutex>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "core/cnf.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"

namespace qwitness {
namespace {

int dimacs(Lit literal) {
  const int number = static_cast<int>(index(literal.var())) + 1;
  return literal.negative() ? -number : number;
}

/// CaDiCaL's constructor and destructor write static variables.
std::mutex& lifetime_mutex() {
  static std::mutex mutex;
  return mutex;
}

/// CaDiCaL's constructor takes options from the environment, and a file to trace its calls to. Those would
/// change our results, or abort the process at the second solver. While this object lives, the environment
/// has no such variable. It must be made under the `lifetime_mutex`.
class HiddenCadicalVariables {
 public:
  HiddenCadicalVariables() {
    std::vector<char*> others;
    for (char** entry = whole_; entry != nullptr && *entry != nullptr; ++entry) {
      const std::string_view variable = *entry;
      // CADICAL_ROOT is a setting of our own build.
      if (variable.starts_with("CADICAL") && !variable.starts_with("CADICAL_ROOT=")) {
        hides_some_ = true;
      } else {
        others.push_back(*entry);
      }
    }
    if (!hides_some_) return;
    others.push_back(nullptr);
    // Another thread may be reading the environment, so a list that has served as that is never freed.
    static auto& lists = *new std::set<std::vector<char*>>;
    environ = const_cast<char**>(lists.insert(std::move(others)).first->data());
  }
  HiddenCadicalVariables(const HiddenCadicalVariables&) = delete;
  HiddenCadicalVariables& operator=(const HiddenCadicalVariables&) = delete;
  ~HiddenCadicalVariables() {
    if (hides_some_) environ = whole_;
  }

 private:
  char** whole_ = environ;
  bool hides_some_ = false;
};

/// Counts the conflicts of one call, and stops it on demand.
class Supervisor final : public CaDiCaL::Terminator, public CaDiCaL::Learner {
 public:
  Supervisor(const std::function<bool()>& is_over_budget, std::uint64_t& conflicts, ClauseLengths& learned)
      : is_over_budget_(is_over_budget), conflicts_(conflicts), learned_(learned) {}

  bool terminate() override { return is_asked_to_stop() || is_over_budget_(); }
  bool learning(int size) override {
    ++conflicts_;
    learned_.count(static_cast<std::uint64_t>(size));
    return false;
  }
  void learn(int /*literal*/) override {}

 private:
  const std::function<bool()>& is_over_budget_;
  std::uint64_t& conflicts_;
  ClauseLengths& learned_;
};

}  // namespace

SatSolver::SatSolver(Effort effort, std::FILE* proof) : effort_(effort) {
  const std::lock_guard lock(lifetime_mutex());
  const HiddenCadicalVariables hidden;
  solver_ = std::make_unique<CaDiCaL::Solver>();
  solver_->set("quiet", 1);
  // Later versions can introduce variables, which RUP cannot follow. Earlier ones ignore the option.
  solver_->set("factor", 0);
  if (effort == Effort::PropagationOnly) solver_->configure("plain");
  if (effort != Effort::Search) {
    solver_->set("lucky", 0);
    solver_->set("profile", 0);
    // CaDiCaL reads a clock at each call, and this one needs no system call.
    solver_->set("realtime", 1);
  }
  // From 2.2 on, a recently used clause is kept only if its glue is low. Each assumption adds to the glue, so
  // that would delete the very clauses that a call under many assumptions needs. Earlier versions keep them.
  if (effort == Effort::ManyCalls) solver_->set("tier2minglue", 100);
  if (proof != nullptr) {
    solver_->set("binary", 1);
    solver_->trace_proof(proof, "proof");
  }
}

SatSolver::~SatSolver() {
  const std::lock_guard lock(lifetime_mutex());
  solver_.reset();
}

void SatSolver::stretch_intervals(int factor) {
  for (const char* option : {"reduceint", "rephaseint", "probeint", "subsumeint", "elimint", "compactint"})
    solver_->set(option, static_cast<int>(
                             std::min<std::int64_t>(std::int64_t{solver_->get(option)} * factor, INT32_MAX)));
}

void SatSolver::add(Literals clause) {
  stopping_point();
  added_.count(clause.size());
  for (const Lit literal : clause) solver_->add(dimacs(literal));
  solver_->add(0);
}

void SatSolver::add(const Cnf& cnf) {
  Cnf::Scratch scratch;
  for (std::size_t i = 0; i < cnf.size(); ++i) add(cnf.clause(i, scratch));
}

void SatSolver::assume(Lit literal) {
  solver_->assume(dimacs(literal));
}

void SatSolver::limit_conflicts(int conflicts) {
  solver_->limit("conflicts", conflicts);
}

SatSolver::Answer SatSolver::solve() {
  if (!can_be_stopped()) return search();
  const std::uint64_t counted = conflicts_;
  const Answer answer = solve([] { return false; });
  // What is counted must not depend on whether the work can be stopped.
  conflicts_ = counted;
  return answer;
}

SatSolver::Answer SatSolver::solve(const std::function<bool()>& is_over_budget) {
  Supervisor supervisor(is_over_budget, conflicts_, learned_);
  solver_->connect_terminator(&supervisor);
  solver_->connect_learner(&supervisor);
  const Answer answer = search();
  solver_->disconnect_learner();
  solver_->disconnect_terminator();
  stopping_point();
  return answer;
}

SatSolver::Answer SatSolver::search() {
  if (effort_ == Effort::PropagationOnly) solver_->limit("decisions", 1);
  // CaDiCaL answers with the exit codes of the SAT competition.
  switch (solver_->solve()) {
    case 10: return Answer::Satisfiable;
    case 20: return Answer::Unsatisfiable;
    default: return Answer::Unknown;
  }
}

std::uint64_t SatSolver::bytes() const {
  // The sizes of CaDiCaL's tables, and of a clause's header and watches, with the slack of their vectors.
  constexpr std::uint64_t per_solver = 20'000;
  constexpr std::uint64_t per_variable = 200;
  constexpr std::uint64_t per_clause = 100;
  const auto of_clauses = [](std::int64_t count, const ClauseLengths& lengths) {
    return static_cast<std::uint64_t>(count) * (per_clause + sizeof(int) * lengths.mean());
  };
  return per_solver + per_variable * static_cast<std::uint64_t>(solver_->vars()) +
         of_clauses(solver_->irredundant(), added_) + of_clauses(solver_->redundant(), learned_);
}

std::uint64_t SatSolver::bytes_to_eliminate() const {
  // A pointer in an occurrence list with its slack, and the literal again in a resolvent and in the proof.
  constexpr std::uint64_t per_literal = 24;
  return per_literal * static_cast<std::uint64_t>(solver_->irredundant()) * added_.mean();
}

bool SatSolver::has_failed(Lit assumption) {
  return solver_->failed(dimacs(assumption));
}

void SatSolver::freeze(Var var) {
  solver_->freeze(dimacs(Lit(var)));
}

void SatSolver::melt(Var var) {
  solver_->melt(dimacs(Lit(var)));
}

bool SatSolver::is_true(Lit literal) {
  // Versions disagree on the sign that `val` returns for a negative literal, so ask for the variable.
  const int number = dimacs(Lit(literal.var()));
  const bool value = number <= solver_->vars() && solver_->val(number) > 0;
  return value != literal.negative();
}

}  // namespace qwitness
