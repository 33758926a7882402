#include "sat/searched_proof.hpp"

#include <stdio.h>

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <span>
#include <vector>

#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "sat/hint_finder.hpp"
#include "sat/sat_solver.hpp"

namespace qwitness {
namespace {

/// A C stream that writes to memory.
class MemoryStream {
 public:
  MemoryStream() : stream_(open_memstream(&data_, &size_)) {
    if (stream_ == nullptr) throw std::bad_alloc();
  }
  MemoryStream(const MemoryStream&) = delete;
  MemoryStream& operator=(const MemoryStream&) = delete;
  ~MemoryStream() {
    std::fclose(stream_);
    std::free(data_);
  }

  std::FILE* stream() { return stream_; }
  std::span<const char> bytes() {
    if (std::fflush(stream_) != 0 || std::ferror(stream_) != 0) throw std::bad_alloc();
    return {data_, size_};
  }

 private:
  char* data_ = nullptr;
  std::size_t size_ = 0;
  std::FILE* stream_;
};

/// Binary DRUP: `a` or `d`, literals as 2 * variable + sign in base 128, and a zero byte.
void replay(std::span<const char> drup, HintFinder& finder) {
  std::vector<Lit> clause;
  for (auto byte = drup.begin(); byte != drup.end(); ++byte) {
    const bool deletes = *byte++ == 'd';
    clause.clear();
    std::uint32_t code = 0;
    for (unsigned shift = 0; byte != drup.end() && *byte != 0; ++byte) {
      code |= static_cast<std::uint32_t>(*byte & 0x7F) << shift;
      shift += 7;
      if ((*byte & 0x80) != 0) continue;
      clause.push_back(Lit::from_code(code - 2));
      code = shift = 0;
    }
    if (byte == drup.end()) return;
    if (deletes) {
      finder.remove(clause);
    } else {
      finder.add(clause);
    }
  }
}

}  // namespace

bool write_searched_proof(const Cnf& cnf, LemmaSink& sink) {
  MemoryStream drup;
  {
    SatSolver solver(SatSolver::Effort::Search, drup.stream());
    solver.add(cnf);
    if (solver.solve() != SatSolver::Answer::Unsatisfiable) return false;
  }
  HintFinder finder(cnf, sink);
  replay(drup.bytes(), finder);
  return true;
}

}  // namespace qwitness
