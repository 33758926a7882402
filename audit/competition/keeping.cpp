#include "audit/competition/keeping.hpp"

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "audit/checks/options.hpp"
#include "audit/checks/parallel.hpp"
#include "audit/checks/tool_call.hpp"
#include "audit/checks/toolset.hpp"
#include "audit/common/digest.hpp"
#include "audit/common/entry.hpp"
#include "audit/common/file_names.hpp"
#include "audit/plan/plan.hpp"
#include "core/error.hpp"
#include "formats/io/output_file.hpp"

namespace qwitness::audit {

namespace fs = std::filesystem;

CertificateKeeper::CertificateKeeper(const fs::path& folder, const fs::path& audited, const Plan& plan)
    : folder_(fs::absolute(folder)) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw InputError("{}: cannot make this folder: {}", folder.string(), error.message());
  const fs::path marker = folder / kept_marker;
  const bool is_inside = fs::is_directory(audited) && is_within(folder, audited);
  // Other shards may be writing the marker at this moment, under a hidden name.
  const auto is_hidden = [](const fs::directory_entry& item) {
    return item.path().filename().string().starts_with('.');
  };
  if (is_inside && !std::all_of(fs::directory_iterator(folder), {}, is_hidden) && !fs::exists(marker)) {
    throw InputError("--keep {}: it is part of the folder that is audited, and has files of its own",
                     folder.string());
  }
  OutputFile trial(marker);
  if (is_inside) trial.commit();

  for (const std::string& path : plan.files()) {
    if (const std::optional<FileIdentity> identity = identity_of(plan.root / path)) inputs_.insert(*identity);
  }
  // Some file systems ignore case.
  for (const Entry& entry : plan.entries)
    paths_by_stem_[lower_case(stem_of(entry.formula.path))].insert(entry.formula.path);
}

std::string CertificateKeeper::stem_for(const std::string& formula) const {
  const std::string stem = stem_of(formula);
  const bool is_unique = paths_by_stem_.at(lower_case(stem)).size() == 1;
  // Eight hexadecimal digits tell apart the few formulas of one name, and keep the name readable.
  return is_unique ? stem : stem + "." + digest_of_words({formula}).substr(0, 8);
}

void CertificateKeeper::keep(std::vector<Entry>& entries, const Toolset& tools,
                             CheckingOptions options) const {
  // Writing an LRAT proof takes time, and a check that only just ended within its limit must still get to its
  // end.
  constexpr double time_limit_factor = 3;
  options.seconds *= time_limit_factor;
  std::map<std::string, std::vector<const Check*>> sources;
  for (const Entry& entry : entries) {
    for (const Check& check : entry.checks) {
      if (check.outcome.answer) sources[entry.formula.sha256].push_back(&check);
    }
  }
  for (auto& [digest, checks] : sources)
    std::ranges::stable_sort(checks, {}, [](const Check* check) { return check->outcome.seconds; });
  // An entry with an error is told of its formula's certificate too.
  std::map<std::string, KeptCertificate> by_path;
  std::vector<InputFile> formulas;
  for (const Entry& entry : entries) {
    if (sources.contains(entry.formula.sha256) && by_path.try_emplace(entry.formula.path).second)
      formulas.push_back(entry.formula);
  }
  in_parallel(options, "keeping", formulas.size(), [&](std::size_t i) {
    by_path.at(formulas[i].path) = keep_one(formulas[i], sources.at(formulas[i].sha256), tools, options);
  });
  for (Entry& entry : entries) {
    if (by_path.contains(entry.formula.path)) entry.kept = by_path.at(entry.formula.path);
  }
}

KeptCertificate CertificateKeeper::keep_one(const InputFile& formula,
                                            const std::vector<const Check*>& sources, const Toolset& tools,
                                            const CheckingOptions& options) const {
  const std::string stem = stem_for(formula.path);
  const std::string lrat = stem + ".lrat";
  // A certificate is kept only after the check that a solver's authors would run on it.
  const auto check_files = [&](const std::string& circuit) {
    const Check check{
        formula, {folder_ / circuit, "", FileRole::Circuit}, {folder_ / lrat, "", FileRole::Lrat}};
    return ToolCall(check, tools, options).run().outcome;
  };
  const auto may_write = [&](const std::string& name) {
    const std::optional<FileIdentity> identity = identity_of(folder_ / name);
    return !identity || !inputs_.contains(*identity);
  };
  std::string failure;
  try {
    for (const std::string& circuit : {stem + ".aig", stem + ".aag"}) {
      if (file_exists(folder_ / circuit) && check_files(circuit).answer) return {circuit, lrat};
    }
  } catch (const InputError& error) {
    failure = error.what();
  }
  for (const Check* source : sources) {
    try {
      // A bare claim is left out of the call: it does not help to solve, and a wrong one would keep the tool
      // from writing.
      const ToolCall call(is_evidence(source->outcome.basis) ? *source : Check{source->formula}, tools,
                          options);
      const std::string circuit = stem + (call.copies_ascii_circuit() ? ".aag" : ".aig");
      if (!may_write(circuit) || !may_write(lrat))
        return {"", "", circuit + " or its proof would replace an input"};
      call.write_certificate(folder_ / circuit, folder_ / lrat);
      Outcome outcome = check_files(circuit);
      if (outcome.answer) return {circuit, lrat};
      failure = std::move(outcome.message);
      std::error_code ignored;
      for (const std::string& name : {circuit, lrat}) fs::remove(folder_ / name, ignored);
    } catch (const InputError& error) {
      failure = error.what();
    }
  }
  return {"", "", failure};
}

}  // namespace qwitness::audit
