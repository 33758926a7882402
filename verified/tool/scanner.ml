(** Splits a stream into words and numbers, and knows where it is. A line ends in LF, CRLF or CR. *)

type t = {
  name : string;
  source : bytes -> int;
  buffer : bytes;
  mutable next : int;
  mutable filled : int;
  (* Where the buffer begins in the stream. *)
  mutable offset : int;
  mutable line : int;
  mutable is_binary : bool;
}

let longest_word = 4096

(** What [peek] gives at the end, where [at_end] tells it from a zero byte. *)
let nothing = '\000'

let create name source =
  { name; source; buffer = Bytes.create 65536; next = 0; filled = 0; offset = 0; line = 1; is_binary = false }

let of_string name text = { (create name (fun _ -> 0)) with buffer = Bytes.of_string text; filled = String.length text }

let place s =
  if s.is_binary then Printf.sprintf "%s: byte %d" s.name (s.offset + s.next) else Printf.sprintf "%s:%d" s.name s.line

let fail s format = Printf.ksprintf (fun cause -> Stop.error "%s: %s" (place s) cause) format
let reject s format = Printf.ksprintf (fun cause -> Stop.invalid "%s: %s" (place s) cause) format

let refill s =
  s.offset <- s.offset + s.filled;
  s.next <- 0;
  s.filled <- s.source s.buffer;
  s.filled > 0

let[@inline] at_end s = s.next = s.filled && not (refill s)
let[@inline] peek s = if at_end s then nothing else Bytes.get s.buffer s.next
let[@inline] advance s = s.next <- s.next + 1
let[@inline] is_digit c = '0' <= c && c <= '9'
let is_space = Formula_reader.is_space
let at_line_end s = at_end s || Formula_reader.is_line_end (peek s)
let at_comment s = peek s = 'c' || peek s = '#'
let skip_blanks s = while peek s = ' ' || peek s = '\t' do advance s done
let skip_line s = while not (at_line_end s) do advance s done

let skip_space s =
  while is_space (peek s) do
    let skipped = peek s in
    advance s;
    if skipped = '\n' || (skipped = '\r' && peek s <> '\n') then s.line <- s.line + 1
  done

let rec skip_space_and_comments s =
  skip_space s;
  if at_comment s then (skip_line s; skip_space_and_comments s)

let skip_byte_order_mark s =
  let mark = "\xEF\xBB\xBF" in
  if (not (at_end s)) && s.filled >= 3 && Bytes.sub_string s.buffer 0 3 = mark then s.next <- 3

(** Keeps one byte more than a word may have. *)
let text_until is_over s =
  let text = Buffer.create 16 in
  while not (is_over s) do
    if Buffer.length text <= longest_word then Buffer.add_char text (peek s);
    advance s
  done;
  Buffer.contents text

let word s =
  let text = text_until (fun s -> at_end s || is_space (peek s)) s in
  if String.length text > longest_word then fail s "%s is longer than %d bytes" (Stop.in_quotes text) longest_word;
  text

let rest_of_line s =
  skip_blanks s;
  let text = text_until at_line_end s in
  let rec trimmed size = if size > 0 && is_space text.[size - 1] then trimmed (size - 1) else size in
  String.sub text 0 (trimmed (String.length text))

let words_of text =
  let spaced = String.map (fun c -> if '\t' <= c && c <= '\r' then ' ' else c) text in
  List.filter (( <> ) "") (String.split_on_char ' ' spaced)

(** At most so many of the next bytes, which stay unread. *)
let preview s most = if at_end s then "" else Bytes.sub_string s.buffer s.next (min most (s.filled - s.next))

(** Only decimal digits, and at most 2^62 - 1. *)
let number_in text = if String.for_all is_digit text then int_of_string_opt text else None

let fail_at_end s what = fail s "the file ends where %s should follow; it looks cut off" what

let unusual_integer s what largest =
  if at_end s then fail_at_end s what;
  let text = word s in
  if text = "" then fail s "expected %s before the end of the line" what;
  let is_negative = text.[0] = '-' in
  let digits = if is_negative || text.[0] = '+' then String.sub text 1 (String.length text - 1) else text in
  if digits = "" || (not (String.for_all is_digit digits)) || (is_negative && String.for_all (( = ) '0') digits) then
    fail s "expected %s, found %s%s" what (Stop.in_quotes text) (Packing.advice text);
  match int_of_string_opt ("0u" ^ digits) with
  | Some n when Uint63.le n largest -> if is_negative then -n else n
  | _ -> fail s "%s is too large for %s; the limit is %u" (Stop.in_quotes text) what largest

(** A whole word, at most [largest] in magnitude. That counts as unsigned, so from 2^62 on the result does not tell
    the word's sign. The usual word lies in the buffer, and is read in one pass. *)
let integer s what largest =
  let is_negative = peek s = '-' in
  let first = if is_negative then s.next + 1 else s.next in
  let last = if first + 18 < s.filled then first + 18 else s.filled - 1 in
  let buffer = s.buffer and i = ref first and n = ref 0 in
  while !i < last && is_digit (Bytes.get buffer !i) do
    n := (10 * !n) + Char.code (Bytes.get buffer !i) - 48;
    incr i
  done;
  if !i > first && is_space (Bytes.get buffer !i) && Uint63.le !n largest && not (is_negative && !n = 0) then (
    s.next <- !i;
    if is_negative then - !n else !n)
  else unusual_integer s what largest

let natural s what largest =
  let is_negative = peek s = '-' in
  let n = integer s what largest in
  if is_negative then fail s "expected %s, found -%u" what (-n) else n

(** Little-endian base 128, in at most 63 bits. The top one comes out as the sign. *)
let varint s what =
  let n = ref 0 and shift = ref 0 and goes_on = ref true in
  while !goes_on do
    if !shift = 63 then fail s "%s has more than 63 bits" what;
    if at_end s then fail_at_end s what;
    let byte = Char.code (peek s) in
    advance s;
    n := !n lor ((byte land 127) lsl !shift);
    shift := !shift + 7;
    goes_on := byte >= 128
  done;
  !n

(** A varint of twice the magnitude, plus 1 if negative. *)
let signed_varint s what largest =
  let code = varint s what in
  let magnitude = code lsr 1 in
  if code = 1 then fail s "expected %s, found -0" what;
  if Uint63.lt largest magnitude then fail s "%d is too large for %s; the limit is %d" magnitude what largest;
  if code land 1 = 0 then magnitude else -magnitude
