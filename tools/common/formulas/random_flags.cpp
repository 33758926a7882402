#include "tools/common/formulas/random_flags.hpp"

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "audit/fuzzing/formulas/formula_files.hpp"
#include "core/remark.hpp"
#include "families/random/random_formulas.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness {

std::vector<Option> RandomFlags::options() {
  std::vector<Option> options{
      number_option("seed", '\0', "N", "Pick the sequence of random formulas; by default 0.", 0, UINT64_MAX,
                    [this](std::uint64_t seed) { formulas_.seed = seed; }),
      choice_option("format", "Their format; by default qdimacs.",
                    {{"qdimacs", FormulaFormat::Qdimacs}, {"qcir", FormulaFormat::Qcir}}, formulas_.format),
      text_option("mutate", '\0', "DIR", "Make half of them by mutating the formulas below this folder.",
                  originals_)};
  note_when_given(options, given_);
  options.push_back(flag("strict", '\0',
                         "Keep to the standard: no empty clause, matrix or block, no tautology, no repeated "
                         "literal and no unused variable.",
                         formulas_.is_strict));
  return options;
}

RandomFormulas RandomFlags::formulas(Run& run) const {
  RandomFormulas formulas = formulas_;
  if (!originals_) return formulas;
  std::vector<std::filesystem::path> files =
      audit::list_formula_files(*originals_, [&](const Remark& remark) { run.remark(remark); });
  for (const std::filesystem::path& file : files) run.protect_input(file);
  audit::mutate_files(formulas, std::move(files), run.formula_options());
  return formulas;
}

std::optional<std::string> RandomFlags::first_given() const {
  return given_.empty() ? std::nullopt : std::optional(*given_.begin());
}

}  // namespace qwitness
