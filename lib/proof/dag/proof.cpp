#include "proof/dag/proof.hpp"

#include <cstddef>
#include <memory>
#include <string>
#include <utility>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {
namespace {

class StoredLiterals final : public LiteralStore {
 public:
  explicit StoredLiterals(Clauses clauses) : clauses_(std::move(clauses)) {}

  std::unique_ptr<LiteralCursor> open() const override { return std::make_unique<Cursor>(clauses_); }
  std::string place(StepIndex /*step*/) const override { return "the proof in memory"; }

 private:
  class Cursor final : public LiteralCursor {
   public:
    explicit Cursor(const Clauses& clauses) : clauses_(clauses) {}
    Literals next() override { return clauses_[next_++]; }

   private:
    const Clauses& clauses_;
    std::size_t next_ = 0;
  };

  Clauses clauses_;
};

}  // namespace

std::shared_ptr<const LiteralStore> store_literals(Clauses clauses) {
  return std::make_shared<StoredLiterals>(std::move(clauses));
}

}  // namespace qwitness
