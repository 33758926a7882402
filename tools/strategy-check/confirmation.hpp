#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/file.hpp"
#include "formats/io/input.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// Keeps the three files of a call, so that strategy-verify can check them after our own judge.
class Confirmation {
 public:
  /// None of the files may have been read. A call that strategy-verify cannot judge is an InputError.
  Confirmation(Operands& operands, std::optional<Input>& proof, bool synthesises);

  /// Throws unless strategy-verify finds this winner too.
  void demand(Run& run, Player winner) const;

 private:
  std::filesystem::path program_;
  std::shared_ptr<File> formula_;
  std::shared_ptr<File> circuit_;
  std::shared_ptr<const ByteStore> proof_;
};

}  // namespace qwitness
