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
/// The letter is "e" or "a".
api::Player player_of(pybind11::handle letter, const std::string& place);
std::string letter_of(api::Player player);
/// The iterable has a pair for each block: the letter of its player, and its variables.
std::vector<api::Block> prefix_of(pybind11::handle iterable);

/// Converts all options but the limits and the callback for progress.
api::CertifyOptions certify_options_of(const pybind11::dict& choices);
/// The dictionary is flat: its keys are paths such as "circuit/gates".
pybind11::dict dictionary_of(const api::Report& report);

/// Sets Python's error to the exception of the package that stands for this one.
void raise_in_python(const api::Error& error);
void raise_in_python(const api::Rejection& rejection);
void raise_in_python(const api::Unfinished& unfinished);

}  // namespace qwitness::python
