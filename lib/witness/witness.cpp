#include "witness/witness.hpp"

#include <memory>
#include <utility>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/lemma_stream.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

Witness witness_of(Strategy strategy, Derivation refutation) {
  strategy.aig.forget_hashes();
  refutation.trim();
  const auto stored = std::make_shared<const Derivation>(std::move(refutation));
  return {std::move(strategy), [stored](LemmaWriter& writer) { writer.replay(*stored); },
          stored->cited_given_clauses()};
}

void write_lemmas(const Witness& witness, NodeMap<Signal> places, const Cnf& cnf, LemmaSink& sink) {
  LemmaStream stream(cnf, sink);
  LemmaWriter writer(stream, witness.strategy, std::move(places));
  witness.lemmas(writer);
}

}  // namespace qwitness
