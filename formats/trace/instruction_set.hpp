#pragma once

#include <cstdint>

#if defined(__x86_64__)
// What a function may use that is called only where `best_instruction_set` allows it.
#define QWITNESS_AVX2 __attribute__((target("avx2,bmi,popcnt")))
#define QWITNESS_AVX512 \
  __attribute__((target("avx2,bmi,popcnt,avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2")))
#endif

namespace qwitness {

/// The parsers of plain traces have code for each of these. A processor that has one has those before it.
enum class InstructionSet : std::uint8_t { Portable, Avx2, Avx512 };

inline InstructionSet best_instruction_set() {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512vbmi") &&
      __builtin_cpu_supports("avx512vbmi2"))
    return InstructionSet::Avx512;
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi")) return InstructionSet::Avx2;
#endif
  return InstructionSet::Portable;
}

}  // namespace qwitness
