#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "certify/certify.hpp"
#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "pipeline/maps/map_stages.hpp"
#include "pipeline/report/reporter.hpp"
#include "preprocess/map/remainder.hpp"
#include "proof/dag/proof.hpp"
#include "proof/qrat/qrat_proof.hpp"

namespace qwitness {

/// What a call is given. All of it must outlive the candidate.
struct Given {
  /// A resolution proof, QRAT or a circuit.
  struct File {
    Input* input;
    FileKind kind;
  };

  const Formula& formula;
  /// If functions are wanted, the same formula as a relation. Only a circuit can be evidence for that.
  const Formula* relation = nullptr;
  /// With a map, it is for the formula that the map leaves.
  std::variant<std::monostate, File, const Proof*, const Netlist*> evidence = {};
  Input* map = nullptr;

  /// What the verdict must be about.
  const Formula& subject() const { return relation != nullptr ? *relation : formula; }
  bool has_evidence() const { return !std::holds_alternative<std::monostate>(evidence); }
};

/// How a formula without evidence is solved.
struct Solving {
  bool preprocesses = true;
  /// Nothing if the selection is to share out the time among all.
  std::optional<EngineKind> engine = std::nullopt;
  /// The stage "solve", with the caller's variants and limits. It does not return without an answer.
  std::function<RaceResult(const Tasks&, std::optional<EngineKind>)> race;
  /// Takes the place of that where a map leaves nothing to solve.
  std::function<void()> report_no_race;
};

/// The first half of a call that validates: from what is given to a witness for the user's own formula. The
/// candidates refer to this object.
class CandidateFinder {
 public:
  CandidateFinder(Reporter& reporter, Solving solving) : reporter_(reporter), solving_(std::move(solving)) {}

  Candidate find(const Given& given, const CertifyOptions& options);

  /// After the functions that `find` gave for a relation have been validated: tells which inputs have a
  /// solution. `formula` is that of the relation.
  void report_solvable_inputs(const Formula& formula, const Certified& certified);

 private:
  Candidate synthesise(const Given& given, const CertifyOptions& options);
  /// With a relation, the result is for that, or else shows the formula true.
  Candidate solve(const Formula& formula, const Formula* relation, const CertifyOptions& options);
  Candidate from_race(RaceResult result, const CertifyOptions& options);
  Candidate solve_remainder(const Remainder& remainder, const CertifyOptions& options);
  void report_no_resolution();
  Candidate from_evidence(const Formula& formula, const Given& given, const CertifyOptions& options);
  Candidate from_trace(const Formula& formula, Input& file, const CertifyOptions& options);
  Candidate from_qrat(const Formula& formula, Input& file, const CertifyOptions& options);
  Candidate lift_through(Simplified& simplified, Candidate rest, const CertifyOptions& options);
  Simplified& keep(std::unique_ptr<Simplified> simplified) {
    return *maps_.emplace_back(std::move(simplified));
  }

  Reporter& reporter_;
  Solving solving_;
  /// Who wins the formula of the relation, if that came out on the way to its functions.
  std::optional<Player> winner_of_relation_;
  std::vector<std::unique_ptr<Simplified>> maps_;
};

/// The stage that reads a whole QRAT proof.
QratProof load_qrat(Reporter& reporter, Input& file, const Formula& formula);

}  // namespace qwitness
