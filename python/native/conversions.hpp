#pragma once

#include <pybind11/pybind11.h>

#include <string>
#include <vector>

#include "qwitness/qwitness.hpp"

// Between Python's objects and those of the header. A wrong type is a TypeError, and a wrong value an Error.
namespace qwitness::python {

/// Files may hold names that are no UTF-8. Their bytes survive the way to Python and back.
pybind11::str text_of(const std::string& bytes);
std::string bytes_of(const pybind11::str& text);

/// `place` is what messages call the iterable.
std::vector<api::Literal> literals_of(pybind11::handle iterable, const std::string& place);
std::vector<std::vector<api::Literal>> clauses_of(pybind11::handle iterable);
/// From "e" or "a".
api::Player player_of(pybind11::handle letter, const std::string& place);
std::string letter_of(api::Player player);
/// From pairs of a letter and its variables.
std::vector<api::Block> prefix_of(pybind11::handle iterable);

/// All but the limits and the progress.
api::CertifyOptions certify_options_of(const pybind11::dict& choices);
/// It is flat, as in the header.
pybind11::dict dictionary_of(const api::Report& report);

/// Sets Python's error to the exception of the package that stands for this one.
void raise_in_python(const api::Error& error);

}  // namespace qwitness::python
