#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "core/remark.hpp"
#include "families/random/random_formulas.hpp"
#include "formats/qdimacs_reader.hpp"

namespace qwitness::audit {

using RemarkSink = std::function<void(const Remark&)>;

/// The path itself if it is no folder, and otherwise the files below it whose suffix is that of QDIMACS,
/// DIMACS or QCIR, in sorted order. A folder without any is an InputError.
std::vector<std::filesystem::path> list_formula_files(const std::filesystem::path& path,
                                                      const RemarkSink& on_remark);

/// Has the sequence mutate those of the files whose suffix is of its format. They are read when they are
/// drawn, since a folder of benchmarks may not fit into memory.
void mutate_files(RandomFormulas& formulas, std::vector<std::filesystem::path> files,
                  const FormulaOptions& options);

}  // namespace qwitness::audit
