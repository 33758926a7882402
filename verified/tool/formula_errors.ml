(** The wording of errors in a formula. *)

let line_at text offset =
  let ends_line i c = c = '\n' || (c = '\r' && (i + 1 = String.length text || text.[i + 1] <> '\n')) in
  let line = ref 1 in
  String.iteri (fun i c -> if i < offset && ends_line i c then incr line) text;
  !line

let word_at text offset =
  let rec after i = if i < String.length text && not (Formula_reader.is_space text.[i]) then after (i + 1) else i in
  String.sub text offset (after offset - offset)

let advice text offset word =
  let is_header = not (String.contains (String.sub text 0 offset) 'p') || String.starts_with ~prefix:"#QCIR" text in
  match word with
  | "a" | "e" when not is_header -> "; a quantifier block cannot follow a clause or an open block"
  | ("aag" | "aig") when is_header -> "; the formula comes first, and for QAIGER use strategy-check"
  | _ when Packing.advice word <> "" -> Packing.advice word
  | _ when is_header || String.contains word '(' -> "; only QDIMACS is read, so for QCIR use strategy-check"
  | _ -> ""

let unexpected name text offset expected =
  let line = line_at text offset in
  match word_at text offset with
  | "" when offset = String.length text ->
      Stop.make Error "%s:%d: the file ends where %s should follow" name line expected
  | "" -> Stop.make Error "%s:%d: expected %s before the end of the line" name line expected
  | word ->
      Stop.make Error "%s:%d: expected %s, found %s%s" name line expected (Stop.in_quotes word)
        (advice text offset word)

let cut_short name declared found =
  Stop.make Error
    "%s: the file ends after %d of the %d clauses in its header, so it looks cut short; if it is whole, correct the \
     header or use --ignore-header"
    name found declared
