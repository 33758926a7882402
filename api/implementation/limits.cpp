#include <functional>

#include "api/implementation/boundary.hpp"
#include "pipeline/supervision.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::api {

void run_within(const Limits& limits, const std::function<void()>& work) {
  with_public_errors([&] { supervise({limits.seconds, limits.megabytes, limits.should_stop}, work); });
}

}  // namespace qwitness::api
