#include "solver/selection.hpp"

namespace qwitness {

std::vector<SolverOptions> default_variants(const Formula& /*formula*/, bool /*plain_proof*/, std::uint64_t seed) {
  SolverOptions prefix;
  prefix.seed = seed;
  SolverOptions learning = prefix;
  learning.dependency_learning = true;
  return {prefix, learning};
}

}  // namespace qwitness
