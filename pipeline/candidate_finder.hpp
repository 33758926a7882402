#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "formats/io/input.hpp"
#include "pipeline/maps/map_stages.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/request.hpp"
#include "pipeline/solving.hpp"
#include "preprocess/map/remainder.hpp"
#include "proof/qrat/qrat_proof.hpp"

namespace qwitness {

/// The first half of a call: from a request to a witness for the user's own formula, which is yet to be
/// validated. The candidates refer to this object.
class CandidateFinder {
 public:
  /// Opens the map of the request, which must have no conflict and must outlive this object.
  CandidateFinder(Reporter& reporter, const Request& request);

  /// The options of the stages, as the request has them. A caller may add to them.
  CertifyOptions& stages() { return stages_; }

  /// From the evidence and the map of the request, or else by solving. For synthesis, `relation` is the same
  /// formula as a relation, and the candidate is for that; otherwise it is null.
  Candidate find(const Formula& formula, const Formula* relation);
  /// Preprocesses and solves as the request says, whatever evidence it has. With a relation, the candidate is
  /// for that, or else shows the formula true.
  Candidate solve(const Formula& formula, const Formula* relation);

  /// The work of preprocessing, in all calls of `solve`.
  std::uint64_t preprocessing_ticks() const { return preprocessing_ticks_; }

  /// After the functions that `find` gave for a relation have been validated: reports which inputs have a
  /// solution. `formula` is the one that the relation was made of.
  void report_solvable_inputs(const Formula& formula, const Certified& certified);

 private:
  Candidate through_map(const Formula& formula);
  Candidate from_race(RaceResult result);
  Candidate solve_remainder(const Remainder& remainder);
  /// For a remainder that is decided.
  Candidate without_search(const Remainder& remainder);
  void report_no_resolution();
  Candidate from_evidence(const Formula& formula);
  Candidate from_trace(const Formula& formula, Input& file);
  Candidate from_qrat(const Formula& formula, Input& file);
  Candidate lift_through(Simplified& simplified, Candidate rest);
  Simplified& keep(std::unique_ptr<Simplified> simplified) {
    return *maps_.emplace_back(std::move(simplified));
  }

  Reporter& reporter_;
  const Request& request_;
  CertifyOptions stages_;
  std::optional<Input> map_file_;
  /// Who wins the formula of the relation, if that came out on the way to its functions.
  std::optional<Player> winner_of_relation_;
  std::vector<std::unique_ptr<Simplified>> maps_;
  std::uint64_t preprocessing_ticks_ = 0;
  /// Kept here, so that no later stage waits for it.
  std::jthread freeing_;
};

/// The stage that reads a whole QRAT proof.
QratProof load_qrat(Reporter& reporter, Input& file, const Formula& formula);

}  // namespace qwitness
