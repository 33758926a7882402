(** Tells a DRAT proof by its first bytes, as strategy-check does. It is not read, but it may well be right. *)

let head_size = 4096

(** A step of DRAT is one list of literals, perhaps behind a `d`. One of LRAT has two lists, or an id before its `d`. *)
let is_step words =
  let rec ends_at_first_zero = function
    | [] -> false
    | "0" :: rest -> rest = []
    | word :: rest -> String.for_all (fun c -> c = '-' || Scanner.is_digit c) word && ends_at_first_zero rest
  in
  ends_at_first_zero (match words with "d" :: rest -> rest | all -> all)

let is_text head =
  let lines = String.split_on_char '\n' (String.map (fun c -> if c = '\r' then '\n' else c) head) in
  let whole_lines = if String.length head = head_size then List.tl (List.rev lines) else lines in
  let is_comment = function [] -> true | first :: _ -> first.[0] = 'c' || first.[0] = '#' in
  match List.filter (Fun.negate is_comment) (List.map Scanner.words_of whole_lines) with
  | [] -> false
  | steps -> List.for_all is_step steps

let is_binary head =
  let suits (i, byte) = (i > 0 && head.[i - 1] <> '\000') || byte = 'a' || byte = 'd' in
  List.for_all suits (List.of_seq (String.to_seqi head))

let comes_next scanner =
  let head = Scanner.preview scanner head_size in
  if String.contains head '\000' then is_binary head else is_text head

let refusal name = Stop.make Error "%s:1: this looks like DRAT, which has no hints and is not read; give LRAT" name
