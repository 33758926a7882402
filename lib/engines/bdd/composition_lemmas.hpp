#pragma once

#include <cstdint>
#include <functional>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/literal.hpp"
#include "engines/bdd/bdd_lemmas.hpp"
#include "engines/bdd/bucket_elimination.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// Appends the hints that lead, in the direction of the proof, between the operand and the result of an
/// `Exists` instruction that quantifies within a gate.
using CiteScope = std::function<void(std::uint32_t instruction, Hints&)>;

/// Proves that each of the wanted signals implies the BDD into which the elimination has composed its gates.
/// A negated signal gives the converse. The result has the lemma (-signal, its BDD) for the wanted signals,
/// and for those that they rest on. An input is its BDD, and has none.
KeyedVector<Signal, Hint> prove_composition(const WideAig& graph, const BucketElimination& elimination,
                                            Signals wanted, const CiteScope& cite_scope, BddLemmas& bdds,
                                            Derivation& lemmas);

}  // namespace qwitness
