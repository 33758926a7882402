#include "validate/judge.hpp"

#include <exception>
#include <span>
#include <utility>

#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/verdict.hpp"
#include "validate/encoding.hpp"
#include "validate/lrat_checker.hpp"
#include "validate/pins.hpp"
#include "validate/structure.hpp"

namespace qwitness {
namespace {

/// A checker that has thrown is left in mid-step, and might accept anything. The source of the lemmas could
/// catch the exception and go on, so this wrapper throws the first fault again at every later call.
class FirstFaultStands final : public LemmaSink {
 public:
  explicit FirstFaultStands(LemmaSink& checker) : checker_(checker) {}

  void add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) override {
    pass_on([&] { checker_.add(id, lemma, hints); });
  }
  void remove(std::span<const ClauseId> ids) override {
    pass_on([&] { checker_.remove(ids); });
  }
  void finish() override {
    pass_on([&] { checker_.finish(); });
  }

 private:
  template <class Call>
  void pass_on(Call call) {
    if (fault_) std::rethrow_exception(fault_);
    try {
      call();
    } catch (...) {
      fault_ = std::current_exception();
      throw;
    }
  }

  LemmaSink& checker_;
  std::exception_ptr fault_;
};

}  // namespace

Judge::Judge(const Formula& formula, const Netlist& netlist, PinReading pins)
    : formula_(formula),
      netlist_(netlist),
      pins_(std::move(pins)),
      cnf_(validation_cnf(formula, LegalStrategy(formula, netlist, pins_))) {}

CircuitVerdict Judge::once_refuted(LemmaSink& checker, const LemmaSource& proof) const {
  FirstFaultStands guarded(checker);
  proof(guarded);
  guarded.finish();
  return verdict();
}

CircuitVerdict Judge::by_lrat(const LemmaSource& proof) const {
  LratChecker checker(cnf_);
  return once_refuted(checker, proof);
}

}  // namespace qwitness
