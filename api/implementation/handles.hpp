#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "certify/certify.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "formats/qdimacs_reader.hpp"
#include "proof/dag/proof.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::api {

struct Formula::Data {
  ParsedFormula parsed;
  /// The name of the file, for the report.
  std::string source;
  std::vector<std::string> remarks = texts_of(parsed.remarks);
};

struct Proof::Data {
  Formula formula;
  qwitness::Proof proof;
};

struct Certificate::Data {
  /// A circuit of another tool, numbered as ours are.
  struct Renumbered {
    qwitness::Player winner;
    Netlist netlist;
  };
  struct Read {
    /// The renumbered circuit is made on first use, since one that is no legal strategy cannot be renumbered.
    struct Cache {
      std::mutex mutex;
      std::optional<Renumbered> circuit;
    };
    std::unique_ptr<Cache> cache = std::make_unique<Cache>();
  };
  struct Validated {
    /// Nothing for the functions of a relation.
    std::optional<qwitness::Player> answer;
    /// The answer is that under assumptions, and the circuit may lose against a move that breaks them.
    bool is_conditional = false;

    qwitness::Player winner() const {
      if (!answer) throw InputError("synthesis gives no truth value; its functions have been validated");
      return *answer;
    }
  };

  Formula formula;
  /// The circuit as it is written to a file, and so without the helper gates of its RUP proof.
  Netlist netlist;
  /// Whether the circuit comes from a file, from `extract` or from `certify`.
  std::variant<Read, Candidate, Validated> origin;
};

struct Result::Data {
  Certificate certificate;
  Report report;
  std::vector<std::vector<Literal>> moves;
  bool is_complete;
};

/// The one way between the handles and their data.
struct Access {
  using CertificateData = Certificate::Data;

  template <class Handle>
  static const auto& data(const Handle& handle) {
    return *handle.data_;
  }

  template <class Handle, class... Parts>
  static Handle make(Parts&&... parts) {
    using Data = typename Handle::Data;
    return Handle(std::make_shared<const Data>(Data{std::forward<Parts>(parts)...}));
  }

  static const qwitness::Formula& formula(const Formula& handle) { return handle.data_->parsed.formula; }
};

}  // namespace qwitness::api
