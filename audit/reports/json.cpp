#include "audit/common/json.hpp"

#include <string>
#include <utility>

#include "audit/common/entry.hpp"
#include "audit/competition/ranking.hpp"
#include "audit/competition/records.hpp"
#include "audit/judging/judging.hpp"
#include "audit/reports/reports.hpp"
#include "core/remark.hpp"

namespace qwitness::audit {
namespace {

Json tally_record(const auto& tally, const auto& values, const auto& name_of) {
  Json record;
  for (const auto value : values) record[std::string(name_of(value))] = tally[value];
  return record;
}

Json kept_record(const KeptCertificate& kept) {
  return kept.circuit.empty() ? Json() : Json{{"circuit", kept.circuit}, {"lrat", kept.lrat}};
}

Json judgement_record(const Judgement& judgement) {
  Json record = entry_record(*judgement.entry);
  for (const char* internal : {"position", "problem", "gave_up"}) record.erase(internal);
  record.update(
      {{"claim", or_null(judgement.claim)},
       {"kept", kept_record(judgement.entry->kept)},
       {"status", status_name(judgement.status)},
       {"answer", or_null(judgement.certified)},
       {"grounds", judgement.grounds == Grounds::None ? Json() : Json(grounds_name(judgement.grounds))},
       {"solved", judgement.is_solved},
       {"reason", judgement.reason},
       {"seconds", judgement.seconds}});
  return record;
}

Json score_record(const SolverScore& score) {
  Json wrong = Json::array();
  for (const Judgement* judgement : score.wrong) wrong.push_back(judgement->entry->formula.path);
  return {{"rank", score.rank},
          {"solver", score.solver},
          {"solved", score.solved},
          {"certified", score.certified()},
          {"grounds", tally_record(score.by_grounds, all_grounds, grounds_name)},
          {"unique", score.unique},
          {"unconfirmed", score.unconfirmed},
          {"par2", or_null(score.par2)},
          {"wrong", std::move(wrong)}};
}

}  // namespace

std::string json_report(const Findings& findings) {
  Json report{{"tool", "qbf-audit"},
              {"version", QWITNESS_VERSION},
              {"status", status_name(findings.status)},
              {"summary", tally_record(findings.tally, all_statuses, status_name)},
              {"own_evidence", findings.scoring.needs_own_evidence},
              {"solver_limit", or_null(findings.scoring.solver_limit)},
              {"validator", findings.scoring.validator()},
              {"warnings", texts_of(findings.warnings)},
              {"ranking", Json::array()},
              {"entries", Json::array()},
              {"disagreements", Json::array()}};
  for (const SolverScore& score : rank_solvers(findings)) report["ranking"].push_back(score_record(score));
  for (const Judgement& judgement : findings.judgements)
    report["entries"].push_back(judgement_record(judgement));
  for (const FormulaAnswers& disagreement : findings.disagreements) {
    report["disagreements"].push_back({{"formula", disagreement.formula},
                                       {"say_true", disagreement.say_true},
                                       {"say_false", disagreement.say_false},
                                       {"answer", or_null(disagreement.certified)},
                                       {"evidence", disagreement.evidence},
                                       {"wrong", disagreement.wrong()},
                                       {"kept", kept_record(disagreement.kept)}});
  }
  return json_text(report, 2) + "\n";
}

}  // namespace qwitness::audit
