#include "python/native/interpreter.hpp"

#include <pybind11/pybind11.h>
#include <unistd.h>

#include <exception>
#include <functional>

#include "qwitness/qwitness.hpp"

namespace qwitness::python {

void ReleasedInterpreter::take_back() {
  try {
    PyEval_RestoreThread(state_);
  } catch (...) {
    // At exit, Python ends a daemon thread by unwinding it. That would abort the process in our destructors,
    // so the thread waits for the end instead.
    for (;;) pause();
  }
}

void ReleasedInterpreter::borrow(const std::function<void()>& call) {
  take_back();
  try {
    call();
  } catch (const std::exception&) {
    state_ = PyEval_SaveThread();
    throw;
  } catch (...) {
    // Only the unwinding by which Python ends a daemon thread is no std::exception.
    for (;;) pause();
  }
  state_ = PyEval_SaveThread();
}

api::Limits ReleasedInterpreter::with_signals(api::Limits limits) {
  limits.should_stop = [this] {
    borrow(run_signal_handlers);
    return false;
  };
  return limits;
}

void run_signal_handlers() {
  if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
}

}  // namespace qwitness::python
