(** Reads QDIMACS. It keeps the file's numbers and order, and leaves all else to the checker. *)

open Checker

let is_line_end c = c = '\n' || c = '\r'
let is_space c = c = ' ' || ('\t' <= c && c <= '\r') || c = '\026'
let is_comment word = word <> "" && (word.[0] = 'c' || word.[0] = '#')

(** [unexpected offset expected] and [cut_short declared found] only word the errors. *)
let read text ~ignores_header ~(unexpected : int -> string -> exn) ~(cut_short : int -> int -> exn) : formula =
  let start = ref 0 and next = ref (if String.starts_with ~prefix:"\xEF\xBB\xBF" text then 3 else 0) in
  let expected what = raise (unexpected !start what) in
  let skip is_skipped = while !next < String.length text && is_skipped text.[!next] do incr next done in
  let word_after is_skipped =
    skip is_skipped;
    start := !next;
    skip (fun c -> not (is_space c));
    String.sub text !start (!next - !start)
  in
  let word_on_line () = word_after (fun c -> c = ' ' || c = '\t') in
  let skip_line () = skip (fun c -> not (is_line_end c)) in
  (* It is empty at the end of the file. *)
  let rec word () = match word_after is_space with w when is_comment w -> skip_line (); word () | w -> w in
  let number what word =
    let is_signed = String.length word > 1 && (word.[0] = '-' || word.[0] = '+') in
    let digits = if is_signed then String.sub word 1 (String.length word - 1) else word in
    let append n c = if '0' <= c && c <= '9' && n < 1 lsl 31 then (10 * n) + Char.code c - 48 else expected what in
    let n = String.fold_left append 0 digits in
    if word = "" || n >= 1 lsl 31 || (n = 0 && word.[0] = '-') then expected what;
    if word.[0] = '-' then -n else n
  in
  let natural what word = match number what word with n when n >= 0 -> n | _ -> expected what in
  let rec block quantifier prefix =
    match natural "a variable below 2^31 or the 0 that ends the block" (word ()) with
    | 0 -> prefix
    | v -> block quantifier ((quantifier, v) :: prefix)
  in
  let rec clause literals first =
    match number "a literal below 2^31 or the 0 that ends the clause" first with
    | 0 -> List.rev literals
    | l -> clause ((if l > 0 then Positive l else Negative (-l)) :: literals) (word ())
  in
  if word () <> "p" || word_on_line () <> "cnf" then expected "the header `p cnf`";
  ignore (natural "the number of variables, below 2^31" (word_on_line ()));
  let declared = natural "the number of clauses, below 2^31" (word_on_line ()) in
  (* The header's line may go on only with a comment. *)
  let rest = word_on_line () in
  skip_line ();
  if !next > !start && not (is_comment rest) then expected "the end of the header";
  let rec body prefix matrix =
    match (word (), matrix) with
    | "e", [] -> body (block Existential prefix) matrix
    | "a", [] -> body (block Universal prefix) matrix
    | "", _ when ignores_header || List.length matrix >= declared -> (prefix, matrix)
    | "", _ -> raise (cut_short declared (List.length matrix))
    (* SATLIB's files end in % and a 0, which is no clause. *)
    | "%", _ -> if List.mem (word ()) [ ""; "0" ] && word () = "" then (prefix, matrix) else expected "no more after %"
    | first, _ -> body prefix (clause [] first :: matrix)
  in
  let prefix, matrix = body [] [] in
  { prefix = List.rev prefix; matrix = List.rev matrix }
