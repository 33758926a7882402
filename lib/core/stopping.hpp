#pragma once

#include <stop_token>

#include "core/error.hpp"

// The one way to stop work from outside. Whoever may want to stop it holds a std::stop_source, and the work
// runs in a `StopScope` of that source's token. Every loop that can take long passes a `stopping_point`,
// which throws `Stopped` once a stop has been requested. So stopped work never ends in a verdict.
//
// A budget of conflicts or of *ticks*, the solvers' units of counted work, is something else: it runs out at
// the same point in every run, and the work returns in a state from which it can go on.

namespace qwitness {

/// The objects that this exception has unwound through may only be asked for statistics, and destroyed.
class Stopped : public Undecided {
 public:
  Stopped() : Undecided("the work was stopped") {}
};

/// While it lives, the work of this thread stops on request of `token`. Scopes nest: a request to an outer
/// scope stops the inner ones too, and a request to an inner one has no effect after its end.
class StopScope {
 public:
  explicit StopScope(const std::stop_token& token)
      : from_outer_(current_token(), Forward{source_}), from_token_(token, Forward{source_}) {
    // Work that nobody can stop gets no scope, and so keeps the cheaper paths of `can_be_stopped`.
    if (token.stop_possible() || outer_ != nullptr) innermost = this;
  }
  StopScope(const StopScope&) = delete;
  StopScope& operator=(const StopScope&) = delete;
  ~StopScope() { innermost = outer_; }

  /// Stands for all scopes of this thread. A helper thread joins them by opening a scope with this token.
  static std::stop_token current_token() {
    return innermost != nullptr ? innermost->source_.get_token() : std::stop_token();
  }

 private:
  friend bool can_be_stopped();
  friend bool is_asked_to_stop();

  struct Forward {
    std::stop_source& target;
    void operator()() const { target.request_stop(); }
  };

  static inline thread_local constinit const StopScope* innermost = nullptr;

  const StopScope* outer_ = innermost;
  /// Requests are forwarded to this source, so that a stopping point reads one flag however deep the scopes
  /// are.
  std::stop_source source_;
  std::stop_callback<Forward> from_outer_;
  std::stop_callback<Forward> from_token_;
};

/// If false, this thread may block in a system call, or call a library that passes no stopping point.
inline bool can_be_stopped() {
  return StopScope::innermost != nullptr;
}

/// For code that must not throw, such as a callback of CaDiCaL.
inline bool is_asked_to_stop() {
  return can_be_stopped() && StopScope::innermost->source_.stop_requested();
}

/// Never inlined, so that the throw takes no room in hot loops.
[[noreturn, gnu::noinline, gnu::cold]] inline void stop_work() {
  throw Stopped();
}

/// Cheap enough for any loop but the innermost. Not for destructors.
inline void stopping_point() {
  if (is_asked_to_stop()) stop_work();
}

}  // namespace qwitness
