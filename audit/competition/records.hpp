#pragma once

#include "audit/common/entry.hpp"
#include "audit/common/json.hpp"

/// The JSON of entries and checks, which the results file and the report share.
namespace qwitness::audit {

Json check_record(const Check& check);
Json entry_record(const Entry& entry);

/// The two parsers throw a std::exception if the record is malformed. They read formats 1 and 2.
Check parse_check(const Json& record);
Entry parse_entry(const Json& record);

}  // namespace qwitness::audit
