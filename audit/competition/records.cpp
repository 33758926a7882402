#include "audit/competition/records.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "audit/common/entry.hpp"
#include "audit/common/json.hpp"

namespace qwitness::audit {
namespace {

constexpr std::array<std::string_view, 4> basis_names{"evidence", "completed", "claim", "solver"};

}  // namespace

Json check_record(const Check& check) {
  const Outcome& outcome = check.outcome;
  return {{"formula", check.formula.path},
          {"formula_sha256", check.formula.sha256},
          {"evidence", check.evidence.path},
          {"evidence_sha256", check.evidence.sha256},
          {"companion", check.companion.path},
          {"companion_sha256", check.companion.sha256},
          {"status", status_name(outcome.status)},
          {"answer", or_null(outcome.answer)},
          {"message", outcome.message},
          {"system", outcome.system},
          {"seconds", outcome.seconds},
          {"peak_memory_mb", outcome.megabytes},
          {"basis", basis_names.at(static_cast<std::size_t>(outcome.basis))},
          {"claim", or_null(outcome.claim)},
          {"gave_up", outcome.gave_up},
          {"clauses", outcome.size.clauses},
          {"variables", outcome.size.variables},
          {"unread_line", or_null(outcome.unread_line)}};
}

Json entry_record(const Entry& entry) {
  Json checks = Json::array();
  for (const Check& check : entry.checks) checks.push_back(check_record(check));
  return {
      {"position", entry.position},
      {"name", entry.name},
      {"solver", entry.solver},
      {"formula", entry.formula.path},
      {"formula_sha256", entry.formula.sha256},
      {"evidence", entry.evidence_paths()},
      {"claim", or_null(entry.claim)},
      {"gave_up", entry.gave_up},
      {"solver_seconds", or_null(entry.solver_seconds)},
      {"problem", entry.error},
      {"kept", {{"circuit", entry.kept.circuit}, {"lrat", entry.kept.lrat}, {"failure", entry.kept.failure}}},
      {"checks", std::move(checks)}};
}

// In the two parsers, a field that has a default is one that format 1 lacks.

Check parse_check(const Json& record) {
  Check check{{record.at("formula"), record.at("formula_sha256")},
              {record.at("evidence"), record.at("evidence_sha256")},
              {record.value("companion", ""), record.value("companion_sha256", "")}};
  check.outcome = {
      enum_named<Status>(status_names, record.at("status")),
      unless_null<bool>(record.at("answer")),
      record.at("message"),
      record.at("system"),
      record.at("seconds"),
      record.at("peak_memory_mb"),
      enum_named<Basis>(basis_names,
                        record.value("basis", check.evidence.path.empty() ? "solver" : "evidence")),
      unless_null<bool>(record.value("claim", Json())),
      record.value("gave_up", false),
      {record.value("clauses", std::uint64_t{0}), record.value("variables", std::uint64_t{0})},
      unless_null<std::string>(record.value("unread_line", Json()))};
  if (check.outcome.answer.has_value() != (check.outcome.status == Status::Verified))
    throw std::invalid_argument("the answer does not fit the status");
  return check;
}

Entry parse_entry(const Json& record) {
  const Json kept = record.value("kept", Json::object());
  Entry entry{record.at("position"),
              record.at("name"),
              record.at("solver"),
              {record.at("formula"), record.at("formula_sha256")},
              {},
              unless_null<bool>(record.at("claim")),
              record.value("gave_up", ""),
              unless_null<double>(record.at("solver_seconds")),
              record.at("problem"),
              {},
              {kept.value("circuit", ""), kept.value("lrat", ""), kept.value("failure", "")}};
  for (const Json& check : record.at("checks")) entry.checks.push_back(parse_check(check));
  for (const Json& item : record.at("evidence")) {
    const std::string path = item;
    entry.evidence.push_back({path});
    const auto has_it = [&](const Check& check) {
      return check.evidence.path == path || check.companion.path == path;
    };
    if (entry.error.empty() && std::ranges::none_of(entry.checks, has_it))
      throw std::invalid_argument("a check is missing");
  }
  return entry;
}

}  // namespace qwitness::audit
