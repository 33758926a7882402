(** The command line. *)

type t = {
  formula : string;
  circuit : string;
  proof : string;
  expected : bool option;
  ignores_header : bool;
  seconds : float option;
  megabytes : int option;
}

let usage =
  {|strategy-verify - validate a circuit and its LRAT proof with a checker that is proved in Coq

Usage: strategy-verify [OPTIONS] FORMULA CERT LRAT

FORMULA is QDIMACS as plain text, CERT is AIGER, and LRAT is text or binary, as qrp2rup writes them. None may be
compressed, and one may be `-` for standard input. For QCIR, QAIGER and synthesis, use strategy-check.
With --validator verified, that tool unpacks files for this checker, and writes JSON.

Example: qrp2rup formula.qdimacs -o out && strategy-verify formula.qdimacs out.aig out.lrat

Exit codes: 0 verified, 1 invalid, 2 error, 3 unknown (a limit was hit).

Options:|}

let print_and_exit text =
  print_string text;
  flush stdout;
  exit 0

let parse argv =
  let files = ref [] and expected = ref None and ignores_header = ref false in
  let seconds = ref None and megabytes = ref None in
  let add_file path = files := path :: !files in
  let set_limit limit is_sensible amount =
    if is_sensible amount then limit := Some amount else raise (Arg.Bad "a limit must be above 0, and below 10^9")
  in
  let refuse_synthesis () = Stop.error "synthesis is not supported; use strategy-check --synthesis" in
  let rec options =
    lazy
      (Arg.align
         [
           ("--expect", Arg.Bool (fun answer -> expected := Some answer), "true|false Fail unless this is the answer.");
           ("--ignore-header", Set ignores_header, " Read a formula that has fewer clauses than its header says.");
           ( "--time-limit",
             Float (set_limit seconds (fun s -> 0. < s && s < 1e9)),
             "SECONDS Give up after this much wall-clock time." );
           ( "--memory-limit",
             Int (set_limit megabytes (fun mb -> 0 < mb && mb < 1_000_000_000)),
             "MB Give up when the heap is this large." );
           ("--quiet", Unit ignore, " Accepted as by the other tools; there are no `c` lines.");
           ( "--version",
             Unit (fun () -> print_and_exit ("strategy-verify (QWitness) " ^ Version.number ^ "\n")),
             " Print the version." );
           ("--help", Unit help, " Print this help.");
           ("-h", Unit help, "");
           ("-help", Unit help, "");
           ("-q", Unit ignore, "");
           ("--synthesis", Unit refuse_synthesis, "");
           ("-", Unit (fun () -> add_file "-"), "");
           ("--", Rest add_file, "");
         ])
  and help () = print_and_exit (Arg.usage_string (Lazy.force options) usage) in
  let arguments = Array.mapi (fun i word -> if i = 0 then "bad usage" else word) argv in
  (try Arg.parse_argv arguments (Lazy.force options) add_file ""
   with Arg.Bad complaint -> Stop.error "%s See --help." (List.hd (String.split_on_char '\n' complaint)));
  if List.length (List.filter (( = ) "-") !files) > 1 then Stop.error "only one input can be standard input";
  (* Another file would take the number of a closed stream, and be read in its place. *)
  (try if List.mem "-" !files then ignore (Unix.fstat Unix.stdin)
   with Unix.Unix_error _ -> Stop.error "standard input is closed");
  match !files with
  | [ proof; circuit; formula ] ->
      { formula; circuit; proof; expected = !expected; ignores_header = !ignores_header; seconds = !seconds;
        megabytes = !megabytes }
  | given -> Stop.error "FORMULA, CERT and LRAT are needed, but %d files were given; see --help" (List.length given)
