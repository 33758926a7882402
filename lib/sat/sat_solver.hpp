#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>

#include "core/cnf.hpp"
#include "core/literal.hpp"

namespace CaDiCaL {  // NOLINT(readability-identifier-naming)
class Solver;
}

namespace qwitness {

/// CaDiCaL, in our types. It allocates for every variable up to the largest, so number them densely.
class SatSolver {
 public:
  enum class Answer : std::uint8_t { Satisfiable, Unsatisfiable, Unknown };
  enum class Effort : std::uint8_t { Search, PropagationOnly };

  /// With a stream, the solver writes a binary DRUP proof there, complete once the solver is destroyed.
  explicit SatSolver(Effort effort = Effort::Search, std::FILE* proof = nullptr);
  ~SatSolver();

  void add(Literals clause);
  void add(const Cnf& cnf);
  /// These two hold for the next `solve` only.
  void assume(Lit literal);
  void limit_conflicts(int conflicts);
  Answer solve();
  /// In the model just found. A variable that no clause has is false.
  bool is_true(Lit literal);

 private:
  std::unique_ptr<CaDiCaL::Solver> solver_;
  Effort effort_;
};

}  // namespace qwitness
