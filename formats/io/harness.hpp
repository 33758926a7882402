#pragma once

#include <memory>

#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"

// A *harness* is a program that runs a solver under limits: runsolver (Roussel 2011) or BenchExec (Beyer,
// Löwe and Wendler 2019). Each mixes lines of its own into the file that has the solver's output.

namespace qwitness {

/// Whether the input begins as the output of a harness does. The input stays unread.
bool is_from_harness(Input& input);

/// The solver's own bytes. What the harness says of the run goes to `notes` as it is passed. The lines of a
/// header become empty ones, so that errors name the right line.
std::shared_ptr<ByteSource> without_harness(Input wrapped, std::shared_ptr<HarnessNotes> notes);

}  // namespace qwitness
