#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "audit/checks/options.hpp"
#include "audit/checks/toolset.hpp"
#include "audit/common/entry.hpp"
#include "audit/common/file_names.hpp"
#include "audit/plan/plan.hpp"

namespace qwitness::audit {

/// Saves a certificate for each formula that is settled: a circuit and its LRAT proof, which strategy-check
/// confirms without the audit.
class CertificateKeeper {
 public:
  /// Makes the folder, and tries writing to it. If it lies inside the `audited` folder, it must be empty or
  /// an earlier audit's, since it is not searched for evidence. `plan` must be the whole plan, so that all
  /// shards choose the same names and overwrite no input.
  CertificateKeeper(const std::filesystem::path& folder, const std::filesystem::path& audited,
                    const Plan& plan);

  /// Fills in `kept` of the entries. A certificate that is in the folder already stays if it is valid.
  void keep(std::vector<Entry>& entries, const Toolset& tools, CheckingOptions options) const;

 private:
  /// The name of a formula's certificate, without a suffix. Formulas that share a name get a digest of their
  /// path in it.
  std::string stem_for(const std::string& formula) const;
  /// Repeats the checks in `sources`, which have settled the formula, until one writes a valid certificate.
  KeptCertificate keep_one(const InputFile& formula, const std::vector<const Check*>& sources,
                           const Toolset& tools, const CheckingOptions& options) const;

  std::filesystem::path folder_;
  std::map<std::string, std::set<std::string>> paths_by_stem_;
  /// The files of the plan, which must not be overwritten.
  std::set<FileIdentity> inputs_;
};

}  // namespace qwitness::audit
