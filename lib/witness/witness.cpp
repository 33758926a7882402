#include "witness/witness.hpp"

#include <utility>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "witness/lemma_stream.hpp"
#include "witness/lemma_writer.hpp"

namespace qwitness {

void write_lemmas(const Witness& witness, NodeMap<Signal> places, const Cnf& cnf, LemmaSink& sink) {
  LemmaStream stream(cnf, sink);
  LemmaWriter writer(stream, witness.strategy, std::move(places));
  witness.lemmas(writer);
}

}  // namespace qwitness
