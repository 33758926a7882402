#include <algorithm>
#include <array>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/common/file_names.hpp"
#include "audit/plan/organiser.hpp"
#include "audit/plan/plan.hpp"
#include "audit/plan/rows.hpp"
#include "core/error.hpp"
#include "core/remark.hpp"
#include "formats/csv_reader.hpp"
#include "formats/io/input.hpp"

namespace qwitness::audit {
namespace {

namespace fs = std::filesystem;

/// The code pages that spreadsheets on Windows, DOS and the Mac save in, from the likeliest on.
constexpr std::array other_code_pages{"WINDOWS-1250", "WINDOWS-1251", "WINDOWS-1253", "WINDOWS-1254",
                                      "WINDOWS-1255", "WINDOWS-1256", "WINDOWS-1257", "CP874",
                                      "CP932",        "CP936",        "CP949",        "CP950",
                                      "CP850",        "CP437",        "CP852",        "CP866",
                                      "MACINTOSH",    "ISO-8859-2",   "ISO-8859-15",  "KOI8-R"};

/// The paths that name no file and are not plain ASCII, so that a wrong code page may be the cause.
std::set<std::string> misread_paths(const Plan& plan) {
  std::set<std::string> misread = plan.files();
  std::erase_if(misread, [&](const std::string& path) {
    const bool is_ascii = std::ranges::all_of(path, [](unsigned char byte) { return byte < 0x80; });
    return is_ascii || file_exists(plan.root / path);
  });
  return misread;
}

/// Reads a manifest that is not UTF-8. Its bytes do not tell their code page, so this takes the one under
/// which the fewest files are missing.
Plan plan_in_best_code_page(const std::string& bytes, const RowContext& context) {
  const auto plan_of = [&](const std::string& text) {
    return plan_rows(parse_csv(text, context.name), context);
  };
  std::string chosen = "WINDOWS-1252";
  Plan best = plan_of(to_unicode(bytes, chosen.c_str()).value_or(bytes));
  std::set<std::string> misread = misread_paths(best);
  const auto try_reading = [&](const std::string& name, const auto& decode) {
    try {
      const std::optional<std::string> text = misread.empty() ? std::nullopt : decode();
      if (!text) return;
      Plan plan = plan_of(*text);
      std::set<std::string> left = misread_paths(plan);
      if (left.size() >= misread.size() || plan.entries.size() < best.entries.size()) return;
      plan.remarks.push_back(
          Remark::warning("{}: it is no UTF-8, and was read as {} to find its files", context.name, name));
      best = std::move(plan);
      misread = std::move(left);
      chosen = name;
    } catch (const InputError&) {
      // The system lacks this code page, or the text is no table in it.
      return;
    }
  };
  try_reading("plain bytes", [&] { return std::optional(bytes); });
  for (const char* page : other_code_pages) try_reading(page, [&] { return to_unicode(bytes, page); });
  for (const std::string& path : misread) {
    best.remarks.push_back(
        Remark::warning("{}: there is no file {}, perhaps because its code page is not {}; save the "
                        "manifest as UTF-8",
                        context.name, path, chosen));
  }
  return best;
}

void warn_of_formulas_without_rows(const OrganisersFormulas& organisers, Plan& plan) {
  std::set<fs::path> named;
  for (const Entry& entry : plan.entries) named.insert(entry.formula.path);
  for (const fs::path& formula : organisers.index.formulas()) {
    const fs::path path = organisers.path_of(formula);
    if (!named.contains(path))
      plan.remarks.push_back(
          Remark::warning("{} is left out, also of PAR-2, since no row names it", path.string()));
  }
}

}  // namespace

Plan plan_manifest(Input& input, const fs::path& root, const std::optional<fs::path>& formulas) {
  const std::string bytes = read_table_bytes(input);
  std::vector<Remark> remarks;
  RowContext context{input.name(), root, std::nullopt};
  if (formulas) context.organisers = find_organisers_formulas(*formulas, root, remarks);
  Plan plan = to_unicode(bytes, "UTF-8") ? plan_rows(parse_csv(bytes, input.name()), context)
                                         : plan_in_best_code_page(bytes, context);
  plan.remarks.insert(plan.remarks.end(), remarks.begin(), remarks.end());
  if (context.organisers) warn_of_formulas_without_rows(*context.organisers, plan);
  return plan;
}

}  // namespace qwitness::audit
