#pragma once

#include "preprocess/database.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/propagation.hpp"

namespace qwitness {

/// Learns a literal whose falsity propagates to a conflict. It tries the literals of new binary clauses.
class Probing {
 public:
  explicit Probing(Database& database) : database_(database) {}

  void run();

 private:
  Database& database_;
  ClauseCursor cursor_;
  Propagation propagation_{database_};
  /// A literal that was false without a conflict cannot cause one.
  LitMarks is_harmless_;
};

}  // namespace qwitness
