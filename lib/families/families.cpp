#include "families/families.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "families/qcnf.hpp"

namespace qwitness {
namespace {

using Clause = Qcnf::Clause;
using Row = Qcnf::Row;

enum class Eq : std::uint8_t { Plain, Bulky, Modified, Sim };

Qcnf equality(int n, Eq kind = Eq::Plain) {
  Qcnf f;
  const Row x = f.exists(n);
  const Row u = f.forall(n);
  const Row p = f.forall(kind == Eq::Modified ? 1 : 0);
  const Row t = f.exists(n);
  for (int i = 1; i <= n; ++i) {
    f.add({x(i), u(i), t(i)});
    f.add({-x(i), kind == Eq::Sim ? u(i) : -u(i), t(i)});
  }
  f.add(t.all(-1), p.all(1));
  for (const int sign : {1, -1}) {
    if (kind == Eq::Bulky) f.add(u.all(sign) + t.all(1));
  }
  return f;
}

Qcnf narrow_equality(int n) {
  Qcnf f;
  const Row x = f.exists(std::int64_t{n} + 1);
  const Row u = f.forall(n + 1);
  const Row t = f.exists(n);
  for (int i = 1; i <= n + 1; ++i) {
    const Clause links = (i > 1 ? Clause{-t(i - 1)} : Clause{}) + (i <= n ? Clause{t(i)} : Clause{});
    for (const int sign : {1, -1}) f.add(Clause{sign * x(i), sign * u(i)} + links);
  }
  return f;
}

Qcnf palindromes(int n) {
  Qcnf f;
  const int h = n / 2;
  const Row x = f.exists(n);
  const Row u = f.forall(std::int64_t{n} * h);
  const Row v = f.forall(n);
  const Row t = f.exists(u.size);
  const Row s = f.exists(n);
  for (int k = 0; k < n; ++k) {
    for (int i = 1; i <= h; ++i) {
      const int a = x((i + k - 1) % n + 1);
      const int b = x((n - i + k) % n + 1);
      const int at = k * h + i;
      for (const int sign : {1, -1}) f.add({sign * a, sign * b, -u(at), t(at)});
      for (const int sign : {1, -1}) f.add({sign * a, -sign * b, u(at), -t(at)});
      f.add({v(k + 1), t(at), s(k + 1)});
    }
    f.add(Clause{-v(k + 1), s(k + 1)} + Row{t(k * h), h}.all(-1));
  }
  f.add(s.all(-1));
  return f;
}

enum class Parity : std::uint8_t { Plain, Modified };

Qcnf parity(int n, Parity variant = Parity::Plain) {
  const bool modified = variant == Parity::Modified;
  Qcnf f;
  const Row x = f.exists(n);
  const Row y = f.exists(modified ? 1 : 0);
  const int u = f.forall(1)(1);
  const Row sums = f.exists(n - 1);
  const auto t = [&](int i) { return i == 1 ? x(1) : sums(i - 1); };
  for (int i = 2; i <= n; ++i) {
    for (const int a : {1, -1}) {
      for (const int b : {1, -1}) f.add(Clause{a * t(i - 1), b * x(i), -a * b * t(i)} + y.all(1));
    }
  }
  for (const int sign : {1, -1}) f.add(Clause{sign * u, sign * t(n)} + y.all(1));
  if (modified) f.add(y.all(-1));
  return f;
}

enum class Cr : std::uint8_t { Plain, Shifted, Mirrored };

Qcnf completion(int n, Cr kind = Cr::Plain) {
  Qcnf f;
  const Row outer = f.exists(std::int64_t{n} * n - (kind == Cr::Shifted ? 1 : 0));
  const int u = f.forall(1)(1);
  const Row moved = f.exists(kind == Cr::Shifted ? 1 : 0);
  const Row a = f.exists(n);
  const Row b = f.exists(n);
  const auto x = [&](int position) {
    return position <= moved.size ? moved(1) : outer(position - moved.size);
  };
  for (const int sign : kind == Cr::Mirrored ? Clause{1, -1} : Clause{1}) {
    for (int i = 1; i <= n; ++i) {
      for (int j = 1; j <= n; ++j) {
        f.add({x((i - 1) * n + j), sign * u, sign * a(i)});
        f.add({-x((i - 1) * n + j), -sign * u, sign * b(j)});
      }
    }
    f.add(a.all(-sign));
    f.add(b.all(-sign));
  }
  return f;
}

Qcnf pure_literal_trap(int n) {
  Qcnf f;
  const int y = f.exists(1)(1);
  f = composed(f, completion(n, Cr::Mirrored));
  const Row cd = f.exists(2);
  f.add({y, cd(1)});
  f.add({}, cd.all(1));
  return f;
}

/// MirrorCR, guarded so that only reduction during propagation reaches it, around a second formula.
Qcnf behind_mirror(int n, const Qcnf& second) {
  Qcnf f;
  const int z = f.forall(1)(1);
  const std::vector<Clause> mirror = f.adopt(completion(n, Cr::Mirrored));
  const int p = f.forall(1)(1);
  const std::vector<Clause> inner = f.adopt(second);
  const int v = f.forall(1)(1);
  const int r = f.exists(1)(1);
  f.add({-r}, {z});
  for (const Clause& clause : mirror) f.add(clause + Clause{r}, {p, v});
  for (const Clause& clause : inner) f.add(clause, {p});
  return f;
}

Qcnf contradiction() {
  Qcnf f;
  f.add({}, f.exists(1).all(1));
  return f;
}

enum class Kbkf : std::uint8_t { Plain, Lq, Qu };

Qcnf kbkf(int n, Kbkf kind) {
  Qcnf f;
  std::vector<Row> de;
  std::vector<Row> x;
  for (int i = 0; i < n; ++i) {
    de.push_back(f.exists(2));
    x.push_back(f.forall(kind == Kbkf::Qu ? 2 : 1));
  }
  const Row last = f.exists(n);
  const auto extra = [&](int first) { return kind == Kbkf::Lq ? last.all(-1, first) : Clause{}; };
  f.add(de.front().all(-1) + extra(1));
  for (std::size_t i = 0; i < de.size(); ++i) {
    const Clause next = i + 1 < de.size() ? de[i + 1].all(-1) + extra(1) : last.all(-1);
    f.add(Clause{de[i](1)} + x[i].all(1) + next);
    f.add(Clause{de[i](2)} + x[i].all(-1) + next);
  }
  for (int i = 1; i <= n; ++i) {
    for (const int sign : {1, -1})
      f.add(x[static_cast<std::size_t>(i - 1)].all(sign) + Clause{last(i)} + extra(i + 1));
  }
  return f;
}

void add_pigeonhole(Qcnf& f, Row x, int holes) {
  for (int p = 0; p <= holes; ++p) f.add(Row{x(p * holes), holes}.all(1));
  for (int h = 1; h <= holes; ++h) {
    for (int p = 0; p <= holes; ++p) {
      for (int q = p + 1; q <= holes; ++q) f.add({-x(p * holes + h), -x(q * holes + h)});
    }
  }
}

Qcnf trapdoor(int n) {
  Qcnf f;
  const Row y = f.exists(n * (std::int64_t{n} + 1));
  const int w = f.forall(1)(1);
  const int t = f.exists(1)(1);
  const Row x = f.exists(y.size);
  const int u = f.forall(1)(1);
  add_pigeonhole(f, x, n);
  for (int i = 1; i <= y.size; ++i) {
    for (const int sign : {1, -1}) f.add({-sign * y(i), sign * x(i), u});
    f.add({w}, {y(i), t});
  }
  return f;
}

Qcnf lonsing(int n) {
  Qcnf f;
  const Row ab = f.exists(2);
  const Row x = f.exists(n * (std::int64_t{n} + 1));
  const Row vw = f.forall(2);
  const Row cd = f.exists(2);
  add_pigeonhole(f, x, n);
  f.add({ab(1), vw(1), cd(1)});
  f.add(ab.all(1) + x.all(1));
  f.add({ab(2), vw(2), cd(2)});
  f.add({vw(1)}, {cd(1)});
  return f;
}

/// Has the property that Van Gelder 2012 shows for his family of this name, but is not taken from there. Unit
/// propagation refutes it from the inside out. Both reasons of a level bring in the whole next level, and
/// they clash on the universal between, so traditional learning goes through that level twice.
Qcnf exponential_learning(int n) {
  Qcnf f;
  Row level = f.exists(2);
  f.add(level.all(-1));
  for (int i = 0; i < n; ++i) {
    const int u = f.forall(1)(1);
    const Row next = f.exists(2);
    f.add(Clause{level(1), u} + next.all(-1));
    f.add(Clause{level(2), -u} + next.all(-1));
    level = next;
  }
  for (const int literal : level.all(1)) f.add({literal});
  return f;
}

Qcnf rtme(int n) {
  return reversed(twin(equality(n, Eq::Modified)));
}

constexpr auto known_families = std::to_array<Family>({
    {"Eq", 1, Player::Forall, [](int n) { return equality(n); }},
    {"TwinEq", 1, Player::Forall, [](int n) { return twin(equality(n)); }},
    {"BulkyEq", 1, Player::Forall, [](int n) { return equality(n, Eq::Bulky); }},
    {"ModEq", 1, Player::Forall, [](int n) { return equality(n, Eq::Modified); }},
    {"TwinModEq", 1, Player::Forall, [](int n) { return twin(equality(n, Eq::Modified)); }},
    {"Sim", 1, Player::Forall, [](int n) { return equality(n, Eq::Sim); }},
    {"ENarrow", 1, Player::Forall, narrow_equality},
    {"QPalin", 2, Player::Forall, palindromes},
    {"QParity", 2, Player::Forall, [](int n) { return parity(n); }},
    {"mQParity", 2, Player::Forall, [](int n) { return parity(n, Parity::Modified); }},
    {"CR", 1, Player::Forall, [](int n) { return completion(n); }},
    {"ShiftCR", 1, Player::Exists, [](int n) { return completion(n, Cr::Shifted); }},
    {"TwinCR", 1, Player::Forall, [](int n) { return twin(completion(n)); }},
    {"MirrorCR", 1, Player::Forall, [](int n) { return completion(n, Cr::Mirrored); }},
    {"PLTrap", 1, Player::Forall, pure_literal_trap},
    {"MiPa", 2, Player::Forall, [](int n) { return behind_mirror(n, parity(n)); }},
    {"MiEasy", 1, Player::Forall, [](int n) { return behind_mirror(n, contradiction()); }},
    {"RevEq", 1, Player::Exists, [](int n) { return reversed(equality(n)); }},
    {"RTME", 1, Player::Exists, rtme},
    {"ERTME", 1, Player::Forall, [](int n) { return composed(equality(n), rtme(n)); }},
    {"SRE", 1, Player::Forall, [](int n) { return composed(equality(n, Eq::Sim), reversed(equality(n))); }},
    {"KBKF", 1, Player::Forall, [](int n) { return kbkf(n, Kbkf::Plain); }},
    {"KBKF-lq", 1, Player::Forall, [](int n) { return kbkf(n, Kbkf::Lq); }},
    {"KBKF-qu", 1, Player::Forall, [](int n) { return kbkf(n, Kbkf::Qu); }},
    {"Trapdoor", 1, Player::Forall, trapdoor},
    {"Lonsing", 1, Player::Forall, lonsing},
    {"QDPLLExp", 1, Player::Forall, exponential_learning},
});

}  // namespace

std::span<const Family> families() {
  return known_families;
}

Formula generate_family(std::string_view name, int n) {
  const auto same_letter = [](unsigned char a, unsigned char b) {
    return std::tolower(a) == std::tolower(b);
  };
  for (const Family& family : known_families) {
    if (!std::ranges::equal(family.name, name, same_letter)) continue;
    if (n < family.least_size)
      throw InputError("{} needs a size of at least {}", family.name, family.least_size);
    return family.generate(n).finish();
  }
  throw with_advice(InputError("there is no family `{}`", name), Advice::ListFamilies);
}

}  // namespace qwitness
