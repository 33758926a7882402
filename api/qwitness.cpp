#include "qwitness/qwitness.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "certify/extraction.hpp"
#include "certify/validation.hpp"
#include "check/checked_proof.hpp"
#include "check/checker.hpp"
#include "check/expansion.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/certificate/certificate_file.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/formula_reader.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "formats/qdimacs_reader.hpp"
#include "formats/trace/proof_reader.hpp"
#include "formats/trace/qrp_writer.hpp"
#include "proof/proof.hpp"
#include "proof/system.hpp"
#include "solver/portfolio.hpp"
#include "strategy/strategy.hpp"
#include "validate/certificate.hpp"

namespace qwitness::api {
namespace {

template <class Call>
auto with_public_errors(Call call) {
  try {
    return call();
  } catch (const Rejection& rejection) {
    if (rejection.is_our_fault)
      throw std::logic_error(fmt::format("the solver's proof is wrong: {}", rejection.what()));
    throw Error(Error::Kind::Invalid, rejection.what());
  } catch (const InputError& error) {
    throw Error(Error::Kind::Input, error.what());
  } catch (const Undecided& undecided) {
    throw Error(Error::Kind::Undecided, undecided.what());
  }
}

unsigned threads_of(const Options& options) {
  return std::max(options.threads, 1U);
}

}  // namespace

/// What a circuit of ours needs for its RUP proof.
struct Origin {
  explicit Origin(const qwitness::Proof& proof)
      : checked(check_and_keep(proof).proof),
        extraction(checked, {}),
        layout(lay_out_for_validation(checked, extraction)) {}

  CheckedProof checked;
  Extraction extraction;
  Layout layout;
};

struct Formula::Data {
  ParsedFormula parsed;
};

struct Proof::Data {
  Formula formula;
  qwitness::Proof proof;
};

struct Certificate::Data {
  Formula formula;
  /// A circuit that was read. One of ours lies in its origin.
  Netlist netlist;
  std::unique_ptr<const Origin> origin;
};

struct Access {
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

  static Formula load_formula(Input input) { return make<Formula>(read_formula(input)); }

  static Proof load_proof(const Formula& of, Input input, unsigned threads) {
    return make<Proof>(of, Trace(std::move(input)).read(formula(of), {.root = {}, .threads = threads}));
  }

  static Certificate load_certificate(const Formula& of, Input input) {
    return make<Certificate>(of, read_aiger(input, formula(of).prefix.size()), nullptr);
  }
};

Formula Formula::read(const std::string& path) {
  return with_public_errors([&] { return Access::load_formula(Input::open(path)); });
}

Formula Formula::parse(std::string text) {
  return with_public_errors(
      [&] { return Access::load_formula(Input::from_memory(std::move(text), "<formula>")); });
}

const std::vector<std::string>& Formula::remarks() const {
  return data_->parsed.remarks;
}

Proof Proof::read(const Formula& formula, const std::string& path, const Options& options) {
  return with_public_errors(
      [&] { return Access::load_proof(formula, Input::open(path), threads_of(options)); });
}

Proof Proof::parse(const Formula& formula, std::string text) {
  return with_public_errors(
      [&] { return Access::load_proof(formula, Input::from_memory(std::move(text), "<proof>"), 1); });
}

void Proof::write(const std::string& path) const {
  with_public_errors([&] {
    const CheckResult checked = check_and_keep(data_->proof);
    OutputFile file(path);
    QrpWriter writer(checked.proof.game(), qrp_encoding_by_suffix(path), file);
    expand(checked.proof, writer);
    writer.finish();
    file.commit();
  });
}

Certificate Certificate::read(const Formula& formula, const std::string& path) {
  return with_public_errors([&] { return Access::load_certificate(formula, Input::open(path)); });
}

Certificate Certificate::parse(const Formula& formula, std::string text) {
  return with_public_errors([&] {
    return Access::load_certificate(formula, Input::from_memory(std::move(text), "<certificate>"));
  });
}

std::size_t Certificate::gates() const {
  return data_->origin ? data_->origin->layout.used_gates : data_->netlist.gates.size();
}

void Certificate::write(const std::string& path) const {
  with_public_errors([&] {
    const std::optional<CircuitFormat> format = circuit_format_by_suffix(path);
    if (!format) throw InputError("{}: the suffix must be .aig, .aag, .v or .blif", path);
    if (!data_->origin) throw InputError("{}: only a circuit from extract can be written", path);
    OutputFile file(path);
    const Layout& layout = data_->origin->layout;
    write_certificate(layout.netlist, {.format = *format, .kept_gates = layout.used_gates}, file);
    file.commit();
  });
}

Proof solve(const Formula& formula, const Options& options) {
  return with_public_errors([&] {
    SolveOptions chosen;
    chosen.threads = threads_of(options);
    chosen.should_stop = options.should_stop;
    SolveResult result = qwitness::solve(Access::formula(formula), chosen);
    if (!result.proof) throw Undecided("the solver was stopped");
    return Access::make<Proof>(formula, std::move(*result.proof));
  });
}

Verdict check(const Proof& proof) {
  return with_public_errors([&] {
    const qwitness::Proof& steps = Access::data(proof).proof;
    const CheckReport report = qwitness::check(steps);
    const Player winner =
        require_verdict(report, steps.game).winner_of(Access::formula(Access::data(proof).formula));
    return Verdict{winner == Player::Exists, system_name(report.rules)};
  });
}

Certificate extract(const Proof& proof) {
  return with_public_errors([&] {
    return Access::make<Certificate>(Access::data(proof).formula, Netlist(),
                                     std::make_unique<const Origin>(Access::data(proof).proof));
  });
}

Verdict validate(const Certificate& certificate, const Options& options) {
  return with_public_errors([&] {
    const auto& data = Access::data(certificate);
    const qwitness::Formula& formula = Access::formula(data.formula);
    if (!data.origin) return Verdict{validate_certificate(formula, data.netlist) == Player::Exists, {}};
    const Origin& origin = *data.origin;
    const ValidationReport report =
        qwitness::validate(origin.checked, candidate_of(origin.checked, origin.extraction, origin.layout),
                           {.threads = threads_of(options), .writers = {}});
    return Verdict{report.verdict.value().winner_of(formula) == Player::Exists, {}};
  });
}

}  // namespace qwitness::api
