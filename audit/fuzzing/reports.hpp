#pragma once

#include <string>
#include <vector>

#include "audit/fuzzing/campaign.hpp"
#include "audit/fuzzing/fault.hpp"
#include "core/remark.hpp"
#include "pipeline/report/reporter.hpp"

namespace qwitness::audit {

/// A few lines on what is wrong, where it was found and how far it was shrunk.
std::string describe_fault(const Fault& fault);
/// The same, with the folder that it is kept in, and the small formula if that is short.
std::string show_fault(const Fault& fault);

/// One line with the counts.
std::string summarise_campaign(const CampaignResult& result);
/// A remark for each way in which formulas were left without a judgement.
std::vector<Remark> remarks_on(const CampaignResult& result);

/// Gives the fields of the JSON report, which docs/fuzzing.md lists.
void record_campaign(const CampaignResult& result, Reporter& reporter);
/// A test for each of the user's files. Random formulas are too many, so there a test stands for a distinct
/// fault, or for all formulas with some other result.
std::string campaign_junit(const CampaignResult& result, const std::string& solver);

}  // namespace qwitness::audit
