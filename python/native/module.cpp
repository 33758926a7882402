// The module `qwitness._native`. The package wraps it, and has the defaults and the documentation.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstdint>
#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "python/native/conversions.hpp"
#include "python/native/interpreter.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::python {
namespace {

namespace py = pybind11;
using api::Certificate;
using api::CircuitBuilder;
using api::Formula;
using api::Limits;
using api::Proof;
using api::Term;

template <class Handle>
void write_file(const Handle& handle, const std::string& path) {
  ReleasedInterpreter interpreter;
  api::run_within(interpreter.with_signals({}), [&] { handle.write(path); });
}

/// Wraps a function of the header so that Ctrl-C can stop it.
template <class Result, class... Parameters>
auto interruptible(Result (*function)(Parameters...)) {
  return [function](Parameters... arguments) {
    return interruptibly({}, [&] { return function(std::forward<Parameters>(arguments)...); });
  };
}

void bind_formula(py::module_& module) {
  py::class_<Formula>(module, "Formula")
      .def_static("read", interruptible(Formula::read))
      .def_static("parse", interruptible(Formula::parse))
      .def_static("from_clauses",
                  [](const py::object& given_prefix, const py::object& given_clauses) {
                    const auto prefix = prefix_of(given_prefix);
                    const auto clauses = clauses_of(given_clauses);
                    return interruptibly({}, [&] { return Formula::from_clauses(prefix, clauses); });
                  })
      .def("remarks",
           [](const Formula& formula) {
             py::list texts;
             for (const std::string& remark : formula.remarks()) texts.append(text_of(remark));
             return texts;
           })
      .def("prefix",
           [](const Formula& formula) {
             py::list blocks;
             for (const api::Block& block : formula.prefix())
               blocks.append(py::make_tuple(letter_of(block.player), block.variables));
             return blocks;
           })
      .def("literal",
           [](const Formula& formula, const py::str& name) { return formula.literal(bytes_of(name)); })
      .def("name",
           [](const Formula& formula, const py::object& literal) {
             return text_of(formula.name(literals_of(py::make_tuple(literal), "literal").front()));
           })
      .def("write", write_file<Formula>);
}

/// Python's threads share a builder. They change it only while they hold the interpreter, but `formula` reads
/// it without.
class SharedBuilder {
 public:
  CircuitBuilder& to_change() {
    if (readers_ > 0)
      throw api::Error(api::Error::Kind::Input, "another thread is making a formula of this builder");
    return builder_;
  }

  Formula formula(Term output) {
    struct Reading {
      int& readers;
      ~Reading() { --readers; }
    } const reading{++readers_};
    return interruptibly({}, [&] { return builder_.formula(output); });
  }

 private:
  CircuitBuilder builder_;
  int readers_ = 0;
};

template <auto Add, class... Inputs>
Term add_gate(SharedBuilder& builder, const Inputs&... inputs) {
  return (builder.to_change().*Add)(inputs...);
}

void bind_builder(py::module_& module) {
  py::class_<Term>(module, "Term").def("negation", &Term::operator!);
  py::class_<SharedBuilder>(module, "CircuitBuilder")
      .def(py::init<>())
      .def("quantify",
           [](SharedBuilder& builder, const py::str& letter, const py::str& name) {
             return builder.to_change().quantify(player_of(letter, "player"), bytes_of(name));
           })
      .def("all_of", add_gate<&CircuitBuilder::all_of, std::vector<Term>>)
      .def("any_of", add_gate<&CircuitBuilder::any_of, std::vector<Term>>)
      .def("differ", add_gate<&CircuitBuilder::differ, Term, Term>)
      .def("choose", add_gate<&CircuitBuilder::choose, Term, Term, Term>)
      .def("formula", &SharedBuilder::formula);
}

void bind_proof(py::module_& module) {
  py::class_<Proof>(module, "Proof")
      .def_static("read",
                  [](const Formula& formula, const std::string& path) {
                    return interruptibly({}, [&] { return Proof::read(formula, path); });
                  })
      .def_static("parse", interruptible(Proof::parse))
      .def("write", write_file<Proof>);
}

py::tuple tuple_of(const api::Circuit& circuit) {
  const auto number = [](api::Signal signal) { return static_cast<std::uint32_t>(signal); };
  const auto by_variable = [&](const std::vector<api::Circuit::Pin>& pins) {
    py::dict signals;
    for (const api::Circuit::Pin& pin : pins) signals[py::int_(pin.variable)] = number(pin.signal);
    return signals;
  };
  py::list gates;
  for (const auto& [output, left, right] : circuit.gates) {
    gates.append(py::make_tuple(number(output), number(left), number(right)));
    run_signal_handlers();
  }
  return py::make_tuple(by_variable(circuit.inputs), by_variable(circuit.outputs), gates);
}

template <auto Answer>
std::vector<api::Literal> answer_moves(const Certificate& certificate, const py::object& given) {
  const std::vector<api::Literal> moves = literals_of(given, "moves");
  return interruptibly({}, [&] { return (certificate.*Answer)(moves); });
}

void bind_certificate(py::module_& module) {
  py::class_<Certificate>(module, "Certificate")
      .def_static("read", interruptible(Certificate::read))
      .def_static("parse", interruptible(Certificate::parse))
      .def("gates", &Certificate::gates)
      .def("player",
           [](const Certificate& certificate) {
             return letter_of(interruptibly({}, [&] { return certificate.player(); }));
           })
      .def("circuit",
           [](const Certificate& certificate) {
             return tuple_of(interruptibly({}, [&] { return certificate.circuit(); }));
           })
      .def("play", answer_moves<&Certificate::play>)
      .def("reply", answer_moves<&Certificate::reply>)
      .def("write", write_file<Certificate>);
}

py::tuple certify(const Formula& formula, const py::dict& choices, const Limits& limits,
                  const py::function& progress, const py::object& on_move) {
  api::CertifyOptions options = certify_options_of(choices);
  const bool tells_moves = !on_move.is_none();
  const api::Result result = [&] {
    ReleasedInterpreter interpreter;
    options.limits = interpreter.with_signals(limits);
    options.on_progress = [&](const api::Progress& news) {
      interpreter.borrow([&] { progress(news.stage, news.seconds, news.conflicts); });
    };
    const auto tell_move = [&](const std::vector<api::Literal>& move) {
      interpreter.borrow([&] { on_move(move); });
    };
    if (tells_moves) options.on_move = tell_move;
    return api::certify(formula, options);
  }();
  return py::make_tuple(result.certificate(), dictionary_of(result.report()), result.first_move(),
                        result.moves(), result.is_complete());
}

void bind_calls(py::module_& module) {
  py::class_<Limits>(module, "Limits")
      .def(py::init([](std::optional<double> seconds, std::optional<std::uint64_t> megabytes) {
        return Limits{seconds, megabytes};
      }));
  module.def("solve", [](const Formula& formula, unsigned threads, const Limits& limits) {
    return interruptibly(limits, [&] { return api::solve(formula, {threads, {}}); });
  });
  module.def("check", [](const Proof& proof, const Limits& limits) {
    const api::Verdict verdict = interruptibly(limits, [&] { return api::check(proof); });
    return std::pair(verdict.is_true, verdict.system);
  });
  module.def("extract", [](const Proof& proof, const Limits& limits) {
    return interruptibly(limits, [&] { return api::extract(proof); });
  });
  module.def("validate", [](const Certificate& certificate, unsigned threads, const Limits& limits) {
    return interruptibly(limits, [&] { return api::validate(certificate, {threads, {}}); }).is_true;
  });
  module.def("certify", certify);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 sets the signature
void translate(std::exception_ptr failure) {
  try {
    if (failure) std::rethrow_exception(failure);
  } catch (const api::Rejection& rejection) {
    raise_in_python(rejection);
  } catch (const api::Unfinished& unfinished) {
    raise_in_python(unfinished);
  } catch (const api::Error& error) {
    raise_in_python(error);
  }
}

}  // namespace

PYBIND11_MODULE(_native, module) {
  module.attr("version") = QWITNESS_VERSION;
  pybind11::register_local_exception_translator(translate);
  bind_formula(module);
  bind_builder(module);
  bind_proof(module);
  bind_certificate(module);
  bind_calls(module);
}

}  // namespace qwitness::python
