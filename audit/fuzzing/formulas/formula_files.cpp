#include "audit/fuzzing/formulas/formula_files.hpp"

#include <cstddef>
#include <filesystem>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/common/file_names.hpp"
#include "audit/plan/listing.hpp"
#include "core/error.hpp"
#include "core/remark.hpp"
#include "families/random/random_formulas.hpp"
#include "formats/io/input.hpp"
#include "formats/qdimacs_reader.hpp"
#include "formats/verbatim/verbatim_file.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness::audit {

std::vector<std::filesystem::path> list_formula_files(const std::filesystem::path& path,
                                                      const RemarkSink& on_remark) {
  if (!file_exists(path)) throw InputError("{}: there is no such file or folder", path.string());
  if (std::error_code ignored; !std::filesystem::is_directory(path, ignored)) return {path};
  const auto is_formula_file = [](const std::filesystem::path& file) {
    return role_by_suffix(file) == FileRole::Formula || suffix_of(file) == ".cnf";
  };
  const Listing listing = list_files(path, "");
  for (const Remark& remark : listing.remarks) on_remark(remark);
  for (const std::filesystem::path& file : listing.hidden) {
    if (is_formula_file(file)) on_remark(left_out_warning(path / file, "it is hidden"));
  }
  std::vector<std::filesystem::path> files;
  for (const std::filesystem::path& file : listing.files) {
    if (is_formula_file(file)) files.push_back(path / file);
  }
  if (files.empty()) throw InputError("{}: there is no .qdimacs or .qcir file in it", path.string());
  return files;
}

void mutate_files(RandomFormulas& formulas, std::vector<std::filesystem::path> files,
                  const FormulaOptions& options) {
  const FormulaFormat format = formulas.format;
  std::erase_if(files, [&](const std::filesystem::path& file) {
    return (suffix_of(file) == usual_suffix(FormulaFormat::Qcir)) != (format == FormulaFormat::Qcir);
  });
  if (files.empty()) throw InputError("--mutate names no {} file; see --format", usual_suffix(format));
  formulas.originals = files.size();
  formulas.read_original = [files = std::move(files), format, options](std::size_t i) {
    Input input = Input::open(files[i]);
    VerbatimFormula original = read_verbatim(input, {.ignore_header = options.ignore_header});
    if (original.format != format) throw InputError("{}: its suffix is that of another format", input.name());
    return original;
  };
}

}  // namespace qwitness::audit
