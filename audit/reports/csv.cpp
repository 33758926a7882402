#include <fmt/ranges.h>

#include <string>

#include "audit/common/entry.hpp"
#include "audit/judging/judging.hpp"
#include "audit/reports/escaping.hpp"
#include "audit/reports/reports.hpp"
#include "core/formatted.hpp"

namespace qwitness::audit {

std::string csv_report(const Findings& findings) {
  std::string text = "name,solver,formula,evidence,claim,status,answer,seconds,reason,grounds,solved\r\n";
  for (const Judgement& judgement : findings.judgements) {
    const Entry& entry = *judgement.entry;
    text += formatted(
        "{},{},{},{},{},{},{},{:.3f},{},{},{}\r\n", csv_cell(entry.name), csv_cell(entry.solver),
        csv_cell(entry.formula.path), csv_cell(formatted("{}", fmt::join(entry.evidence_paths(), "\n"))),
        answer_name(judgement.claim), status_name(judgement.status), answer_name(judgement.certified),
        judgement.seconds, csv_cell(judgement.reason), grounds_name(judgement.grounds), judgement.is_solved);
  }
  return text;
}

}  // namespace qwitness::audit
