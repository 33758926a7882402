#pragma once

#include <string>
#include <vector>

// The values of `--system` and `--scheme`, which an audit passes on to tools that it does not link.

namespace qwitness {

inline std::vector<std::string> system_words() {
  return {"auto", "q", "qu", "ldq", "mldq", "lqu", "reductionless"};
}

inline std::vector<std::string> scheme_words() {
  return {"auto", "trivial", "standard", "rrs", "pure"};
}

}  // namespace qwitness
