#pragma once

#include <string>
#include <string_view>

#include "core/error.hpp"

namespace qwitness {

/// The words that follow a message with this advice.
constexpr std::string_view advice_text(Advice advice) {
  switch (advice) {
    case Advice::AllowAnySystem: return "; only `--system auto` does";
    case Advice::ExtractByPolarity: return "; use --method polarity";
    case Advice::ExtractDecisionLists: return "; use --method decision-list";
    case Advice::ValidateStrategy: return "; qbf-certify can try to extract and validate a strategy";
    case Advice::LearnByQpup: return "; use --learning qpup";
    case Advice::ListFamilies: return "; --list names them all";
    case Advice::KeepDepqbfFromSimplifying:
      return ". DepQBF 6.03 writes such proofs unless it runs with --no-qbce-dynamic --no-dynamic-nenofex "
             "--no-trivial-falsity --no-trivial-truth";
    case Advice::CheckQratDirectly: return "; qrpcheck can check a whole QRAT proof without one";
    case Advice::GiveQratAsMap: return "; qbf-certify takes an unfinished proof as --map";
    case Advice::KeepOuterBlock:
      return "; preprocess with qbf-preprocess --keep-outer, or let qbf-certify --map find the move";
    case Advice::None: break;
  }
  return "";
}

/// The message as the tools print it.
inline std::string advised(const Failure& failure) {
  return failure.what() + std::string(advice_text(failure.advice));
}

}  // namespace qwitness
