#include "python/native/conversions.hpp"

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "python/native/interpreter.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::python {
namespace {

namespace py = pybind11;

[[noreturn]] void refuse_type(const std::string& place, const std::string& expected, py::handle found) {
  throw py::type_error(place + ": expected " + expected + ", found " + Py_TYPE(found.ptr())->tp_name);
}

py::object owned(PyObject* object) {
  if (object == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(object);
}

std::string indexed(const std::string& place, std::size_t position) {
  return place + "[" + std::to_string(position) + "]";
}

/// `place` is a function, since a formula has millions of clauses and at most one error.
template <class Place, class Visit>
void for_each_item(py::handle iterable, Place place, const char* expected, Visit visit) {
  const bool is_text = py::isinstance<py::str>(iterable) || py::isinstance<py::bytes>(iterable);
  const bool has_items = Py_TYPE(iterable.ptr())->tp_iter != nullptr || PySequence_Check(iterable.ptr()) != 0;
  if (is_text || !has_items) refuse_type(place(), expected, iterable);
  const py::object iterator = owned(PyObject_GetIter(iterable.ptr()));
  while (PyObject* item = PyIter_Next(iterator.ptr())) {
    visit(owned(item));
    run_signal_handlers();
  }
  if (PyErr_Occurred() != nullptr) throw py::error_already_set();
}

template <class Place>
std::vector<api::Literal> literals_at(py::handle iterable, Place place) {
  std::vector<api::Literal> literals;
  for_each_item(iterable, place, "an iterable of int", [&](const py::object& item) {
    // True would pass for the variable 1.
    if (PyBool_Check(item.ptr()) || PyIndex_Check(item.ptr()) == 0) refuse_type(place(), "an int", item);
    int overflow = 0;
    const long long number = PyLong_AsLongLongAndOverflow(owned(PyNumber_Index(item.ptr())).ptr(), &overflow);
    if (overflow != 0 || number > INT32_MAX || number < -INT32_MAX)
      throw api::Error(api::Error::Kind::Input,
                       place() + ": a variable is above " + std::to_string(INT32_MAX));
    literals.push_back(static_cast<api::Literal>(number));
  });
  return literals;
}

/// The words are in the order of the enumeration.
template <class Choice>
Choice choice_of(py::handle word, const std::string& place, std::initializer_list<std::string_view> words) {
  if (!py::isinstance<py::str>(word)) refuse_type(place, "a str", word);
  const auto* found = std::ranges::find(words, bytes_of(py::str(word)));
  if (found != words.end()) return static_cast<Choice>(found - words.begin());
  std::string message = place + ": " + std::string(py::repr(word)) + " is none of";
  for (const std::string_view& known : words)
    message.append(&known == words.begin() ? " '" : ", '").append(known) += "'";
  throw api::Error(api::Error::Kind::Input, message);
}

/// The message of the error, in a form that Python can print whatever bytes the files had.
py::object message_of(const api::Error& error) {
  const std::string_view bytes = error.what();
  return owned(PyUnicode_DecodeUTF8(bytes.data(), static_cast<Py_ssize_t>(bytes.size()), "backslashreplace"));
}

/// The arguments are taken by value, since pybind11 does not know a keyword argument that is const.
void raise_as(const char* type, auto... arguments) {
  const py::object exception = py::module_::import("qwitness._errors").attr(type)(std::move(arguments)...);
  PyErr_SetObject(py::type::of(exception).ptr(), exception.ptr());
}

struct ReportValueConverter {
  py::object operator()(const std::string& bytes) const { return text_of(bytes); }
  py::object operator()(const std::vector<std::string>& all) const {
    py::list texts;
    for (const std::string& bytes : all) texts.append(text_of(bytes));
    return {std::move(texts)};
  }
  py::object operator()(const auto& value) const { return py::cast(value); }
};

}  // namespace

py::str text_of(const std::string& bytes) {
  return owned(PyUnicode_DecodeUTF8(bytes.data(), static_cast<Py_ssize_t>(bytes.size()), "surrogateescape"));
}

std::string bytes_of(const py::str& text) {
  return py::bytes(owned(PyUnicode_AsEncodedString(text.ptr(), "utf-8", "surrogateescape")));
}

std::vector<api::Literal> literals_of(py::handle iterable, const std::string& place) {
  return literals_at(iterable, [&] { return place; });
}

std::vector<std::vector<api::Literal>> clauses_of(py::handle iterable) {
  std::vector<std::vector<api::Literal>> clauses;
  const auto whole = [] { return std::string("clauses"); };
  for_each_item(iterable, whole, "an iterable of clauses", [&](const py::object& clause) {
    clauses.push_back(literals_at(clause, [&] { return indexed(whole(), clauses.size()); }));
  });
  return clauses;
}

api::Player player_of(py::handle letter, const std::string& place) {
  return choice_of<api::Player>(letter, place, {"e", "a"});
}

std::string letter_of(api::Player player) {
  return player == api::Player::Exists ? "e" : "a";
}

std::vector<api::Block> prefix_of(py::handle iterable) {
  std::vector<api::Block> prefix;
  const auto whole = [] { return std::string("prefix"); };
  for_each_item(iterable, whole, "an iterable of blocks", [&](const py::object& block) {
    const std::string place = indexed(whole(), prefix.size());
    if (!(py::isinstance<py::tuple>(block) || py::isinstance<py::list>(block)) || py::len(block) != 2)
      refuse_type(place, "a pair such as ('e', [1, 2])", block);
    const py::tuple pair(block);
    prefix.push_back({player_of(pair[0], place), literals_of(pair[1], place)});
  });
  return prefix;
}

api::CertifyOptions certify_options_of(const py::dict& choices) {
  api::CertifyOptions options;
  const auto take = [&]<class Value>(const char* name, Value& value) { value = choices[name].cast<Value>(); };
  const py::object evidence = choices["evidence"];
  if (py::isinstance<api::Proof>(evidence)) {
    options.evidence = evidence.cast<api::Proof>();
  } else if (py::isinstance<api::Certificate>(evidence)) {
    options.evidence = evidence.cast<api::Certificate>();
  } else if (!evidence.is_none()) {
    options.evidence = evidence.cast<std::string>();
  }
  take("map", options.map);
  take("solver_log", options.solver_log);
  take("strict_move", options.strict_move);
  take("allow_search", options.allow_search);
  take("preprocess", options.preprocess);
  take("synthesis", options.synthesis);
  take("seed", options.seed);
  take("conflict_limit", options.conflict_limit);
  take("threads", options.threads);
  take("all_moves", options.all_moves);
  take("max_moves", options.max_moves);
  take("keep", options.keep);
  options.assume = literals_of(choices["assume"], "assume");
  options.show = literals_of(choices["show"], "show");
  options.least = literals_of(choices["least"], "least");
  options.greatest = literals_of(choices["greatest"], "greatest");
  options.system = choice_of<api::System>(choices["system"], "system",
                                          {"auto", "q", "qu", "ldq", "mldq", "lqu", "reductionless"});
  options.scheme =
      choice_of<api::Scheme>(choices["scheme"], "scheme", {"auto", "trivial", "standard", "rrs", "pure"});
  options.validator =
      choice_of<api::Validator>(choices["validator"], "validator", {"lrat", "cadical", "both"});
  options.optimise = choice_of<api::Optimisation>(choices["optimise"], "optimise", {"none", "fast", "full"});
  options.engine = choice_of<api::Engine>(
      choices["engine"], "engine",
      {"auto", "qcdcl", "abstraction", "expansion", "definitions", "sat", "synthesis", "bdd", "minimax"});
  return options;
}

py::dict dictionary_of(const api::Report& report) {
  py::dict fields;
  for (const auto& [path, value] : report) fields[text_of(path)] = std::visit(ReportValueConverter(), value);
  return fields;
}

void raise_in_python(const api::Error& error) {
  raise_as(error.kind() == api::Error::Kind::Input ? "InputError" : "Undecided", message_of(error));
}

void raise_in_python(const api::Rejection& rejection) {
  raise_as("Invalid", message_of(rejection), rejection.rule(), rejection.step(), rejection.play());
}

void raise_in_python(const api::Unfinished& unfinished) {
  const std::vector<api::Literal>& best = unfinished.best_move_so_far();
  raise_as("Undecided", message_of(unfinished), py::arg("moves") = unfinished.moves(),
           py::arg("best_move_so_far") = best.empty() ? py::object(py::none()) : py::cast(best));
}

}  // namespace qwitness::python
