#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "certify/certify.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/request.hpp"
#include "witness/optimise/network/work_budget.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// The stage "optimise": from a candidate to one with a smaller circuit, which is yet to be validated. It
/// runs our own optimiser and then the user's, as the request says. Its results refer to this object and to
/// the given candidate.
///
/// The proof of the result contains that of the given candidate, so validating it checks the user's evidence
/// too. The exception is `Optimisation::Full`, which may find a new proof. There the given candidate must
/// have been validated before.
class OptimisationStage {
 public:
  OptimisationStage(Reporter& reporter, const Request& request) : reporter_(reporter), request_(request) {}

  /// Whether the call's limits are so far off that a part of the headroom can go into optimising, with no
  /// risk to the validation.
  bool has_ample_room(const Candidate& given) const;

  /// Gives the very candidate if nothing was gained. The reserved seconds do not count as headroom.
  const Candidate& run(const Candidate& given, double reserved_seconds = 0);
  /// For a tool that writes its files while it validates, and so has no second try. It validates the given
  /// candidate where that must be, and does not optimise unless the room is ample.
  const Candidate& run_if_there_is_room(const Candidate& given);

 private:
  /// Makes the witness, if there is one, the latest.
  void advance(std::optional<Witness> witness);
  /// Frees the witnesses that came after the latest, and were not taken.
  void drop_rivals();
  void run_optimisers(const std::function<bool()>& must_finish);
  void try_other_engines();
  void run_outside_optimiser(const std::function<bool()>& must_finish);
  void warn_of_limit();

  Reporter& reporter_;
  const Request& request_;
  WorkBudget budget_;
  /// Each may refer to earlier ones.
  std::deque<Witness> witnesses_;
  const Witness* latest_ = nullptr;
  std::optional<Candidate> result_;
};

/// Whether the answer of the request speaks of one first move, which the circuit must then keep.
bool fixes_first_move(const Request& request);

}  // namespace qwitness
