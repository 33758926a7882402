#pragma once

#include <pybind11/pybind11.h>

#include <functional>
#include <optional>
#include <utility>

#include "qwitness/qwitness.hpp"

namespace qwitness::python {

/// While this lives, Python's other threads run, and this one must not touch Python's objects.
class ReleasedInterpreter {
 public:
  ReleasedInterpreter() : state_(PyEval_SaveThread()) {}
  ReleasedInterpreter(const ReleasedInterpreter&) = delete;
  ReleasedInterpreter& operator=(const ReleasedInterpreter&) = delete;
  ~ReleasedInterpreter() { take_back(); }

  /// Takes the interpreter for one call, on the thread that has released it.
  void borrow(const std::function<void()>& call);
  /// Adds to the limits that Python's signal handlers run. An exception from one, such as KeyboardInterrupt,
  /// stops the work.
  api::Limits with_signals(api::Limits limits);

 private:
  void take_back();

  PyThreadState* state_;
};

/// Throws what a signal's handler raises.
void run_signal_handlers();

/// Makes a call that may take long, so that Ctrl-C can stop it. The call must not touch Python's objects.
template <class Call>
auto interruptibly(const api::Limits& limits, Call call) {
  std::optional<decltype(call())> result;
  ReleasedInterpreter interpreter;
  api::run_within(interpreter.with_signals(limits), [&] { result = call(); });
  return std::move(result).value();
}

}  // namespace qwitness::python
