#include "tools/qbf-audit/records.hpp"

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "tools/qbf-audit/entry.hpp"

namespace qwitness::audit {

Json check_record(const Check& check) {
  return {{"formula", check.formula.path},     {"formula_sha256", check.formula.sha256},
          {"evidence", check.evidence.path},   {"evidence_sha256", check.evidence.sha256},
          {"status", grade_name(check.grade)}, {"answer", or_null(check.answer)},
          {"message", check.message},          {"system", check.system},
          {"seconds", check.seconds},          {"peak_memory_mb", check.megabytes}};
}

Json entry_record(const Entry& entry) {
  Json checks = Json::array();
  for (const Check& check : entry.checks) checks.push_back(check_record(check));
  return {{"position", entry.position},
          {"name", entry.name},
          {"solver", entry.solver},
          {"formula", entry.formula.path},
          {"formula_sha256", entry.formula.sha256},
          {"evidence", entry.evidence},
          {"claim", or_null(entry.claim)},
          {"solver_seconds", or_null(entry.solver_seconds)},
          {"problem", entry.problem},
          {"checks", std::move(checks)}};
}

Grade parse_grade(const std::string& name) {
  for (const Grade grade : all_grades) {
    if (name == grade_name(grade)) return grade;
  }
  throw std::invalid_argument("no such status");
}

Check parse_check(const Json& record) {
  Check check{{record.at("formula"), record.at("formula_sha256")},
              {record.at("evidence"), record.at("evidence_sha256")},
              parse_grade(record.at("status")),
              unless_null<bool>(record.at("answer")),
              record.at("message"),
              record.at("system"),
              record.at("seconds"),
              record.at("peak_memory_mb")};
  if (check.answer.has_value() != (check.grade == Grade::Verified))
    throw std::invalid_argument("the answer does not fit the status");
  return check;
}

Entry parse_entry(const Json& record) {
  Entry entry{record.at("position"),
              record.at("name"),
              record.at("solver"),
              {record.at("formula"), record.at("formula_sha256")},
              record.at("evidence").get<std::vector<std::string>>(),
              unless_null<bool>(record.at("claim")),
              unless_null<double>(record.at("solver_seconds")),
              record.at("problem"),
              {}};
  for (const Json& check : record.at("checks")) entry.checks.push_back(parse_check(check));
  if (entry.problem.empty() && entry.checks.size() < entry.evidence.size())
    throw std::invalid_argument("a check is missing");
  return entry;
}

}  // namespace qwitness::audit
