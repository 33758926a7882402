#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "tools/qbf-audit/entry.hpp"

/// The JSON of entries and checks, which the results file and the report share.
namespace qwitness::audit {

using Json = nlohmann::ordered_json;

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json(nullptr);
}

template <class Value>
std::optional<Value> unless_null(const Json& json) {
  return json.is_null() ? std::nullopt : std::optional(json.get<Value>());
}

/// Bytes that are no UTF-8 become U+FFFD.
inline std::string json_text(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace);
}

Json check_record(const Check& check);
Json entry_record(const Entry& entry);

/// These throw a std::exception if the record is malformed.
Grade parse_grade(const std::string& name);
Check parse_check(const Json& record);
Entry parse_entry(const Json& record);

}  // namespace qwitness::audit
