#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "core/gate.hpp"
#include "core/literal.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/printer.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/step_sink.hpp"

namespace qwitness {

enum class QrpEncoding : std::uint8_t { Text, Binary };

/// Binary for `.bqrp`, before any suffix of a compression.
QrpEncoding qrp_encoding_by_suffix(std::string_view path);

/// Writes a proof as QRP, in text or binary. Each step must have at most two antecedents.
class QrpWriter final : public StepSink {
 public:
  /// Writes the header, the prefix and the definitions.
  QrpWriter(const Game& game, QrpEncoding encoding, ByteSink& sink);

  /// Numbers the steps from 1.
  StepId add(Literals literals, std::span<const StepId> antecedents) override;
  /// Writes the steps of a proof under their own ids. Its style must be `Proof::Style::Binary`.
  void copy(const Proof& proof);
  /// Writes the result line: the game's answer, or that there is none.
  void finish(bool decided = true);

 private:
  void print_step(StepId id, Literals literals, std::span<const StepId> antecedents);
  void print_definition(const Gate& gate);
  void print_literal(Lit literal);
  void print_number(std::uint64_t number);
  void end_record();

  const Game& game_;
  bool binary_;
  Printer out_;
  VarMap<std::uint64_t> numbers_;
  std::uint64_t steps_ = 0;
};

}  // namespace qwitness
