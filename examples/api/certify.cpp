#include <iostream>
#include <qwitness/qwitness.hpp>

namespace qw = qwitness::api;

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: certify FORMULA CIRCUIT.aig\n";
    return 2;
  }
  try {
    const qw::Formula formula = qw::Formula::read(argv[1]);
    const qw::Proof proof = qw::solve(formula);
    std::cout << "The proof is in " << qw::check(proof).system << ".\n";
    const qw::Certificate circuit = qw::extract(proof);
    const qw::Verdict verdict = qw::validate(circuit);
    circuit.write(argv[2]);
    std::cout << "The formula is " << (verdict.is_true ? "true" : "false") << ", by a circuit of "
              << circuit.gates() << " gates.\n";
  } catch (const qw::Error& error) {
    std::cerr << error.what() << '\n';
    return static_cast<int>(error.kind());
  }
}
