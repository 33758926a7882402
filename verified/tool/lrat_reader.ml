(** Reads LRAT, text or binary, one step at a time. *)

open Scanner

(** The checker counts clauses without gaps, but a file need only have rising ids. *)
type t = {
  scanner : Scanner.t;
  (* The first so many clauses have their own number for an id, and [later_ids] has the ids of the others. *)
  mutable gapless : int;
  later_ids : Numbers.t;
  (* The id of the lemma that was read last, or else of the last clause of the CNF. *)
  mutable last_id : int;
  (* The first id in the last step that no clause has. *)
  mutable unknown : int;
  (* The variable that the last lemma begins with, if it has no hints, and else 0. *)
  mutable blocked_variable : int;
  mutable may_be_drat : bool;
  (* The id of the CNF's empty clause, until a step has cited it. *)
  mutable empty_clause : int option Lazy.t;
  scratch : Numbers.t;
}

(** Ids take all 63 bits, so they are compared and printed without a sign. *)
let largest_id = -1

let create scanner ~empty_clause =
  { scanner; gapless = 0; later_ids = Numbers.create (); last_id = 0; unknown = 0; blocked_variable = 0;
    may_be_drat = false; empty_clause; scratch = Numbers.create () }

(** LRAT that breaks its lines after each 0 looks like DRAT too, so that guess counts only after a failure. *)
let unless_drat r failure = if r.may_be_drat then Drat.refusal r.scanner.name else failure

let rat_step r = Stop.make Error "%s: this is a RAT step, which is not read; only RUP steps are" (place r.scanner)

(** Hints after the conflict are never followed, so an unknown id is no fault until the checker meets it. Its
    number is 0, which no clause has. *)
let rec search_later r id low high =
  if low = high then (r.unknown <- id; 0)
  else
    let middle = (low + high) / 2 in
    let found = Numbers.get r.later_ids middle in
    if found = id then r.gapless + middle + 1
    else if Uint63.lt found id then search_later r id (middle + 1) high
    else search_later r id low middle

let number_of r id = if Uint63.le id r.gapless then id else search_later r id 0 (Numbers.size r.later_ids)

let id_in_file r number =
  if number = 0 then r.unknown
  else if number <= r.gapless then number
  else Numbers.get r.later_ids (number - r.gapless - 1)

let add_id r id =
  let last = r.last_id in
  if Uint63.le id last then reject r.scanner "lemma %u follows clause %u, but ids must rise" id last;
  if last = r.gapless && id = last + 1 then r.gapless <- id else Numbers.push r.later_ids id;
  r.last_id <- id

let[@inline] skip_to_number s =
  if not s.is_binary then (
    if peek s = ' ' then advance s;
    if not (is_digit (peek s) || peek s = '-') then skip_space_and_comments s)

let[@inline] at_negative s = if s.is_binary then Char.code (peek s) land 1 = 1 else peek s = '-'
let number s what largest = if s.is_binary then signed_varint s what largest else integer s what largest

let rec read_literals r =
  skip_to_number r.scanner;
  match number r.scanner "a literal or 0" 0x7FFF_FFFF with
  | 0 -> ()
  | l -> Numbers.push r.scratch (if l > 0 then 2 * l else 1 - (2 * l)); read_literals r

let rec read_ids r ~negative =
  skip_to_number r.scanner;
  let is_negative = at_negative r.scanner in
  match number r.scanner "a clause id or 0" largest_id with
  | 0 -> ()
  | _ when is_negative -> negative ()
  | id -> Numbers.push r.scratch id; read_ids r ~negative

let literals r =
  Numbers.clear r.scratch;
  read_literals r;
  Numbers.to_list r.scratch

let ids r ~negative =
  Numbers.clear r.scratch;
  read_ids r ~negative;
  let rec gather i later = if i < 0 then later else gather (i - 1) (number_of r (Numbers.get r.scratch i) :: later) in
  gather (Numbers.size r.scratch - 1) []

(** These two give the id of a lemma, or nothing for a deletion. *)
let begin_text_step s =
  let id = natural s "the id of a lemma" largest_id in
  skip_space s;
  if peek s = 'd' then (advance s; None) else Some id

let begin_binary_step s =
  match peek s with
  | 'd' -> advance s; None
  | 'a' -> (
      advance s;
      match number s "the id of a lemma" largest_id with
      | id when id > 0 -> Some id
      | id -> fail s "expected the id of a lemma, found %d; is this DRAT, or binary LRAT from before CaDiCaL 1.9?" id)
  | other -> fail s "expected the `a` or `d` of a step in binary LRAT, found byte 0x%02X" (Char.code other)

(** A SAT solver writes no step for a CNF that has the empty clause. *)
let last_step r : Checker.step =
  let empty_clause = Lazy.force r.empty_clause in
  r.empty_clause <- lazy None;
  match empty_clause with Some id -> Add ([], [ id ]) | None -> EndOfProof

let next_step r : Checker.step =
  let s = r.scanner in
  if not s.is_binary then skip_space_and_comments s;
  if at_end s then last_step r
  else
    match if s.is_binary then begin_binary_step s else begin_text_step s with
    | None -> Delete (ids r ~negative:(fun () -> reject s "a deletion has a negative id"))
    | Some id ->
        let lemma = literals r in
        let hints = ids r ~negative:(fun () -> raise (rat_step r)) in
        add_id r id;
        r.blocked_variable <- (match (lemma, hints) with first :: _, [] -> first / 2 | _ -> 0);
        if lemma = [] then r.empty_clause <- lazy None;
        Add (lemma, hints)

let proof r : Checker.proof =
 fun clauses index ->
  if index = 0 then (
    r.gapless <- clauses;
    r.last_id <- clauses;
    skip_byte_order_mark r.scanner;
    r.may_be_drat <- Drat.comes_next r.scanner;
    (* A step in text begins with a number, so the first byte tells. *)
    r.scanner.is_binary <- peek r.scanner = 'a' || peek r.scanner = 'd');
  try next_step r with Stop.Stop ((Invalid | Error), _) as failure -> raise (unless_drat r failure)
