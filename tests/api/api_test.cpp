#include <doctest/doctest.h>
#include <unistd.h>

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "qwitness/qwitness.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {
namespace {

constexpr const char* copy_formula = "p cnf 2 2\na 1 0\ne 2 0\n1 -2 0\n-1 2 0\n";

std::optional<api::Error::Kind> public_error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const api::Error& error) {
    return error.kind();
  }
  return std::nullopt;
}

}  // namespace

TEST_CASE("the public interface solves, checks, extracts and validates, and its handles outlive each other") {
  const api::Certificate certificate = api::extract(api::solve(api::Formula::parse(copy_formula)));
  CHECK(api::validate(certificate).is_true);
  CHECK(certificate.gates() == 0);
  const api::Proof proof =
      api::Proof::parse(api::Formula::parse(case_file("ld-merge.qdimacs")), case_file("ld-merge.qrp"));
  CHECK(api::check(proof).system == "LD-Q");
  CHECK(!api::check(proof).is_true);
  CHECK(!api::validate(api::extract(proof), {.threads = 0, .should_stop = {}}).is_true);
  CHECK(api::Formula::parse("p cnf 1 1\n1 0\n").remarks().size() == 1);
}

TEST_CASE("what the public interface writes, it reads") {
  const std::string stem =
      std::filesystem::temp_directory_path() / ("qwitness-api-" + std::to_string(getpid()));
  const api::Formula formula = api::Formula::parse(copy_formula);
  const api::Proof proof = api::solve(formula);
  proof.write(stem + ".bqrp.gz");
  api::extract(proof).write(stem + ".aag");
  CHECK(api::check(api::Proof::read(formula, stem + ".bqrp.gz")).is_true);
  CHECK(api::validate(api::Certificate::read(formula, stem + ".aag")).is_true);
  CHECK(public_error_of([&] { api::extract(proof).write(stem + ".txt"); }) == api::Error::Kind::Input);
  std::filesystem::remove(stem + ".bqrp.gz");
  std::filesystem::remove(stem + ".aag");
}

TEST_CASE("each failure of the public interface has its kind") {
  using Kind = api::Error::Kind;
  const api::Formula formula = api::Formula::parse(copy_formula);
  CHECK(public_error_of([] { api::Formula::parse("p cnf 1 2\n1 0\n"); }) == Kind::Input);
  CHECK(public_error_of([&] { api::check(api::Proof::parse(formula, "p qrp 2 2\n1 0 0\nr UNSAT\n")); }) ==
        Kind::Invalid);
  CHECK(public_error_of([&] {
          api::validate(api::Certificate::parse(formula, "aag 1 1 0 1 0\n2\n3\ni0 1\no0 2\n"));
        }) == Kind::Invalid);
  CHECK(public_error_of([&] { api::solve(formula, {.should_stop = [] { return true; }}); }) ==
        Kind::Undecided);
}

}  // namespace qwitness::testing
