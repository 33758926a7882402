// The crafted families that separate QBF proof systems and variants of QCDCL. Numbers of definitions and
// results are those of Böhm 2025, unless another work is named. Each family is false unless it is said to be
// true.
//
// (a -b) is a clause, and ± stands for one clause with each sign. Indices run from 1 to n unless stated.
// "Hard" means that all proofs or runs are exponential. "Standard" is QCDCL in prefix order with cube
// learning, and "plain" the same without cubes. qcnf.hpp defines the constructions Twin, Rev and dc.
//
// In the code, `f.exists(n)` and `f.forall(n)` append n variables to the prefix, and give a `Row` x, in which
// `x(i)` is x_i and `x.all(-1)` the clause of all -x_i. `f.add(C, {v})` adds (C ±v).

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

/// Eq, the equality formulas (Def. 5.23), whose only countermodel is u_i = x_i:
///
///     ∃x_1 ... x_n ∀u_1 ... u_n ∃t_1 ... t_n    (x_i u_i t_i)  (-x_i -u_i t_i)  (-t_1 ... -t_n)
///
/// They are hard for QU-resolution and plain QCDCL, and easy for long-distance resolution. The variants:
///
///   - BulkyEq (Def. 6.30) adds (u_1 ... u_n t_1 ... t_n) and (-u_1 ... -u_n t_1 ... t_n). With pure
///     literals, it is easy only with cubes (Prop. 6.31).
///   - ModEq (Def. 7.16) has one more universal p, and (±p -t_1 ... -t_n) for the long clause.
///   - Sim (Def. 10.8) has (±x_i u_i t_i) for the short clauses, so the countermodel is u_i = 0. It is easy
///     for Q-resolution, yet hard for plain QCDCL.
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

/// ENarrow (Def. 5.19): Eq with its long clause broken into a chain. It is hard for plain QCDCL, although
/// long-distance resolution needs only a constant number of existential literals per clause. For i = 1 ... n
/// + 1, leaving out -t_0 and t_{n+1}:
///
///     ∃x_1 ... x_{n+1} ∀u_1 ... u_{n+1} ∃t_1 ... t_n    (x_i u_i -t_{i-1} t_i)  (-x_i -u_i -t_{i-1} t_i)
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

/// QPalin (Ex. 5.25). The countermodel sets v_k exactly if the word x, rotated by k, is a palindrome. For k =
/// 0 ... n - 1 and i = 1 ... h = floor(n / 2), let a = x_{i+k} and b = x_{n-i+1+k}, with indices modulo n:
///
///     ∃x ∀u v ∃t s    (a b -u_ki t_ki)  (-a -b -u_ki t_ki)  (a -b u_ki -t_ki)  (-a b u_ki -t_ki)
///                     (v_k t_ki s_k)  (-v_k -t_k1 ... -t_kh s_k)  (-s_0 ... -s_{n-1})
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

/// QParity (Def. 5.22), whose only countermodel is u = x_1 xor ... xor x_n. With t_1 standing for x_1:
///
///     ∃x_1 ... x_n ∀u ∃t_2 ... t_n    the four clauses of t_i = t_{i-1} xor x_i,  (u t_n)  (-u -t_n)
///
/// It is hard for QU-resolution, and easy for long-distance resolution. mQParity (section 5.3) adds a
/// variable y to the first block and to each clause, and the clause (-y). That brings the gauge, the least
/// width of a clause over the first block that pivots of the last block derive, down from n to 1.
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

/// CR, the completion principle (Def. 5.13; Peitl 2019, Def. 19). The countermodel sets u exactly if some row
/// of the matrix x is all true:
///
///     ∃x_11 ... x_nn ∀u ∃a_1 ... a_n b_1 ... b_n    (x_ij u a_i)  (-x_ij -u b_j)
///                                                   (-a_1 ... -a_n)  (-b_1 ... -b_n)
///
/// It is easy for Q-resolution and for dependency learning, yet hard for plain QCDCL. The variants:
///
///   - ShiftCR moves x_11 behind u, which makes it true. The name is ours, and the formula is from the proof
///     of Theorem 6 in Peitl 2019.
///   - MirrorCR (Def. 6.13) adds a copy of each clause with u, a and b negated. Its matrix is unsatisfiable,
///     so no cube is ever learned, and it is hard for all QCDCL in prefix order (Cor. 6.17, Prop. 8.5).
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

/// PLTrap (Def. 6.18): MirrorCR between ∃y and ∃c d, with (y c) and (±c ±d) added. Deciding -y refutes it at
/// once, but y is pure, and once it is true, QCDCL has to refute MirrorCR (Prop. 6.19, 6.20).
Qcnf pure_literal_trap(int n) {
  Qcnf f;
  const int y = f.exists(1)(1);
  f = composed(f, completion(n, Cr::Mirrored));
  const Row cd = f.exists(2);
  f.add({y, cd(1)});
  f.add({}, cd.all(1));
  return f;
}

/// The frame of MiPa (Def. 8.7), where the second formula is QParity, and of MiEasy (Def. 8.12), where it is
/// ∃y (±y). For each clause C of MirrorCR and D of the second formula:
///
///     ∀z [prefix of MirrorCR] ∀p [second prefix] ∀v ∃r    (±z -r)  (C ±p ±v r)  (D ±p)
///
/// Propagation that reduces p and v runs into the hard MirrorCR, and one that does not reaches the second
/// formula. So MiEasy is hard for ALL-RED and easy for NO-RED (Prop. 8.13). QParity does need reduction, so
/// MiPa is hard for both, and easy for ANY-RED (Thm. 8.8).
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

/// KBKF (Kleine Büning, Karpinski and Flögel 1995), which is hard for Q-resolution, and easy for
/// QU-resolution and long-distance resolution. With F for -f_1 ... -f_n:
///
///     ∃d_1 e_1 ∀x_1 ... ∃d_n e_n ∀x_n ∃f_1 ... f_n
///     (-d_1 -e_1)
///     (d_i x_i -d_{i+1} -e_{i+1})  (e_i -x_i -d_{i+1} -e_{i+1})    for i < n
///     (d_n x_n F)  (e_n -x_n F)  (±x_i f_i)
///
/// The variants are those of Balabanov, Widl and Jiang 2014:
///
///   - KBKF-lq adds F to the first two lines of clauses, and -f_{i+1} ... -f_n to (±x_i f_i). It is hard for
///     long-distance resolution.
///   - KBKF-qu adds a universal y_i beside each x_i, in the prefix and with the same sign in each clause. It
///     is hard for QU-resolution.
///
/// These three, Trapdoor and Lonsing follow the generator QBFFam, and were not compared with the original
/// papers.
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

/// PHP, the pigeonhole formula, with x_ph for "pigeon p sits in hole h", and one more pigeon than holes:
/// (x_p1 ... x_pn) for each p, and (-x_ph -x_qh) for p < q.
void add_pigeonhole(Qcnf& f, Row x, int holes) {
  for (int p = 0; p <= holes; ++p) f.add(Row{x(p * holes), holes}.all(1));
  for (int h = 1; h <= holes; ++h) {
    for (int p = 0; p <= holes; ++p) {
      for (int q = p + 1; q <= holes; ++q) f.add({-x(p * holes + h), -x(q * holes + h)});
    }
  }
}

/// Trapdoor (Beyersdorff and Böhm 2021), with a y for each variable x of PHP:
///
///     ∃y ∀w ∃t x ∀u    PHP(x)  (-y_ph x_ph u)  (y_ph -x_ph u)  (±y_ph w ±t)
///
/// Q-resolution refutes it in a few steps, but standard QCDCL reduces u, so copies y into x, and has to
/// refute PHP. QBFFam has (y -w t) in place of (-y w -t).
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

/// The family of Lonsing 2012, with X for all variables of PHP:
///
///     ∃a b X ∀v w ∃c d    PHP(X)  (a v c)  (a b X)  (b w d)  (v ±c)
///
/// Q-resolution needs one resolution and one reduction, but QCDCL in prefix order has to refute PHP.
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

/// QDPLLExp, on which one step of traditional learning takes exponential time. Van Gelder 2012 shows that for
/// his family of this name, but these clauses are our own:
///
///     ∃a_0 b_0 ∀u_1 ∃a_1 b_1 ... ∀u_n ∃a_n b_n
///     (-a_0 -b_0)  (a_{i-1} u_i -a_i -b_i)  (b_{i-1} -u_i -a_i -b_i)  (a_n)  (b_n)
///
/// Unit propagation refutes it from the inside out. The reasons of a_{i-1} and b_{i-1} each bring in both a_i
/// and b_i, and they clash on u_i. So traditional learning resolves the next block away twice.
Qcnf exponential_learning(int n) {
  Qcnf f;
  Row block = f.exists(2);
  f.add(block.all(-1));
  for (int i = 0; i < n; ++i) {
    const int u = f.forall(1)(1);
    const Row next = f.exists(2);
    f.add(Clause{block(1), u} + next.all(-1));
    f.add(Clause{block(2), -u} + next.all(-1));
    block = next;
  }
  for (const int literal : block.all(1)) f.add({literal});
  return f;
}

/// RTME = Rev(Twin(ModEq)) is true. It is hard for standard QCDCL, and easy for EXI-ANY (Cor. 7.18, Prop.
/// 7.19).
Qcnf rtme(int n) {
  return reversed(twin(equality(n, Eq::Modified)));
}

/// Further families that the constructions give:
///
///   - TwinEq (Def. 6.22) and TwinCR (section 7.3) are hard for standard QCDCL: with two copies of a
///     universal variable in each cube, cubes cannot propagate early. Pure literals make the first easy, and
///     UNI-ANY the second.
///   - RevEq is true, and hard for QU-consensus (Prop. 10.11).
///   - ERTME (Def. 10.6) and SRE (Def. 10.14) separate run time from proof size. Every run is exponential, of
///     standard QCDCL on the first and of NO-RED on the second, yet some run gives a refutation of quadratic
///     size (Cor. 10.7, 10.15).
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
