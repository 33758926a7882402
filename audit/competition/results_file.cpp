#include "audit/competition/results_file.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <cerrno>
#include <cstdint>
#include <exception>
#include <filesystem>
#include <fstream>
#include <ios>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "audit/common/entry.hpp"
#include "audit/common/json.hpp"
#include "audit/competition/records.hpp"
#include "audit/competition/shards.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/remark.hpp"
#include "formats/io/file.hpp"

namespace qwitness::audit {
namespace {

constexpr int format_version = 2;
constexpr std::string_view line_start = R"({"qwitness_audit_format":)";

/// A line of the file, without its line end.
std::string line_with(const Json& fields) {
  Json record{{"qwitness_audit_format", format_version}};
  record.update(fields);
  return json_text(record);
}

Shard parse_shard(const Json& record) {
  Shard shard{parse_shard_number(record.at("shard")), record.at("plan"), {}};
  for (const Json& entry : record.at("entries")) shard.entries.push_back(parse_entry(entry));
  // Format 1 has none of the remaining fields.
  for (const Json& text : record.value("warnings", Json::array()))
    shard.warnings.push_back({.is_warning = true, .text = text});
  shard.scoring = {record.value("own_evidence", false),
                   unless_null<double>(record.value("solver_limit", Json())),
                   record.value("organisers_formulas", false), record.value("validator", "") == "verified"};
  shard.run_id = record.value("run_id", "");
  return shard;
}

void read_line(const std::string& line, const std::string& place, StoredResults& stored,
               const RemarkHandler& on_remark) {
  stored.finished.reset();
  try {
    const Json record = Json::parse(line);
    const int version = record.at("qwitness_audit_format");
    if (version < 1 || version > format_version)
      throw InputError("{}: format {} is from a later release; this one reads up to format {}", place,
                       version, format_version);
    if (record.contains("check")) {
      stored.outcomes.insert_or_assign(record.at("key").get<std::string>(),
                                       parse_check(record.at("check")).outcome);
    } else if (record.contains("shard")) {
      stored.finished = parse_shard(record);
    } else if (version > 1 && !record.contains("started")) {
      throw InputError("{}: this kind of line is not known; it may be from a later release", place);
    }
  } catch (const InputError&) {
    throw;
  } catch (const std::exception&) {
    on_remark(Remark::warning("{}: the line is damaged, so it is left out", place));
  }
}

}  // namespace

StoredResults read_results(const std::string& path, const RemarkHandler& on_remark) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError("{}: cannot open: {}", path, std::generic_category().message(errno));
  StoredResults stored;
  std::uint64_t number = 0;
  for (std::string line; std::getline(file, line);) {
    const bool is_whole = !file.eof();
    if (++number == 1 && !line.starts_with(line_start) && (is_whole || !line_start.starts_with(line))) {
      throw InputError("{}:1: this is no results file of qbf-audit", path);
    }
    if (!is_whole) {
      stored.finished.reset();
      break;
    }
    read_line(line, formatted("{}:{}", path, number), stored, on_remark);
    stored.whole_bytes += line.size() + 1;
    stored.last_line = std::move(line);
  }
  if (file.bad()) throw InputError("{}: cannot read it", path);
  return stored;
}

ResultsFile::ResultsFile(const std::string& path, const RemarkHandler& on_remark) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  file_ = std::make_unique<File>(descriptor, path, "write (--results names another place)");
  if (!std::filesystem::is_regular_file(path)) return;
  if (flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    on_remark(Remark::note("waiting for another audit that uses {}", path));
    flock(descriptor, LOCK_EX);
  }
  stored_ = read_results(path, on_remark);
  file_->truncate(stored_.whole_bytes);
  // This line makes the end of an earlier run void, since the inputs may have changed.
  file_->write(line_with({{"started", QWITNESS_VERSION}}) + "\n");
}

void ResultsFile::add(const std::string& key, const Check& check) {
  const std::string line = line_with({{"key", key}, {"check", check_record(check)}});
  const std::lock_guard lock(mutex_);
  has_grown_ = true;
  file_->write(line + "\n");
}

void ResultsFile::finish(const Shard& shard) {
  Json record;
  record["shard"] = formatted("{}/{}", shard.which.number, shard.which.count);
  record["plan"] = shard.plan;
  record["run_id"] = shard.run_id;
  record["own_evidence"] = shard.scoring.needs_own_evidence;
  record["solver_limit"] = or_null(shard.scoring.solver_limit);
  record["organisers_formulas"] = shard.scoring.has_organisers_formulas;
  record["validator"] = shard.scoring.validator();
  record["warnings"] = texts_of(shard.warnings);
  record["entries"] = Json::array();
  for (const Entry& entry : shard.entries) record["entries"].push_back(entry_record(entry));
  const std::string line = line_with(record);
  // A run that has found nothing new takes back its first line, so that repeating an audit does not grow the
  // file.
  if (has_grown_ || line != stored_.last_line) {
    file_->write(line + "\n");
  } else {
    file_->truncate(stored_.whole_bytes);
  }
  file_->close();
}

}  // namespace qwitness::audit
