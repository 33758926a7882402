(** Reads combinational AIGER, ASCII or binary. Signals keep the numbers of the file. *)

open Scanner

type pin = { signal : int; mutable symbol : string }

type netlist = {
  is_binary : bool;
  largest_node : int;
  inputs : pin array;
  outputs : pin array;
  (* The output and the two operands of each gate. *)
  gates : Numbers.t;
  lefts : Numbers.t;
  rights : Numbers.t;
  comment : string;
}

let count s what = skip_blanks s; natural s what 0x7FFF_FFFF
let literal s = skip_blanks s; natural s "a literal" 0xFFFF_FFFF

let first_literal_of_line s =
  skip_blanks s;
  if not (at_line_end s || at_comment s) then fail s "the line has more numbers than it should";
  skip_space_and_comments s;
  literal s

(** Nothing is allocated on the header's word. *)
let read_pins number signal_of =
  let signals = Numbers.create () in
  for i = 1 to number do Numbers.push signals (signal_of i) done;
  Array.init number (fun i -> { signal = Numbers.get signals i; symbol = "" })

let add_gate netlist output left right =
  Numbers.push netlist.gates output;
  Numbers.push netlist.lefts left;
  Numbers.push netlist.rights right

let read_ascii_gates s netlist number =
  for _ = 1 to number do
    let output = first_literal_of_line s in
    let left = literal s in
    add_gate netlist output left (literal s)
  done

let read_binary_gates (s : Scanner.t) netlist number =
  let inputs = Array.length netlist.inputs in
  if inputs + number <> netlist.largest_node then
    fail s "in binary AIGER the largest variable must be the number of inputs and gates";
  if number > 0 then if peek s = '\n' then advance s else fail s "expected a newline before the gates";
  s.is_binary <- true;
  let below signal =
    let delta = varint s "a gate" in
    if delta < 0 || delta > signal then fail s "a gate reads a literal below 0" else signal - delta
  in
  for node = inputs + 1 to inputs + number do
    let left = below (2 * node) in
    add_gate netlist (2 * node) left (below left)
  done

let name_pin s key (pins : pin array) position symbol =
  let key = Stop.in_quotes key in
  if position >= Array.length pins then fail s "the symbol %s names a pin that does not exist" key;
  if symbol = "" then fail s "the symbol %s is empty; the file looks cut off" key;
  if pins.(position).symbol <> "" then fail s "%s has two symbols, which is not read" key;
  pins.(position).symbol <- symbol

(** The number in a key such as `i0`. As in strategy-check it has up to 64 bits, though no pin has so large a one. *)
let position_in key =
  let digits = String.sub key 1 (String.length key - 1) in
  if String.for_all is_digit digits && Int64.of_string_opt ("0u" ^ digits) <> None then
    Some (Option.value (number_in digits) ~default:max_int)
  else None

(** Gives the first line of the comment. After a remark, lines that are no symbols belong to that. *)
let rec read_symbols s netlist ~after_remark =
  skip_space s;
  if at_end s then ""
  else
    let key = word s in
    let text = rest_of_line s in
    match (key.[0], position_in key) with
    | 'c', _ when key = "c" && text = "" -> skip_space s; rest_of_line s
    | (('i' | 'o') as kind), Some position ->
        name_pin s key (if kind = 'i' then netlist.inputs else netlist.outputs) position text;
        read_symbols s netlist ~after_remark
    | ('c' | '#' | '%'), _ -> read_symbols s netlist ~after_remark:true
    | _ when after_remark -> read_symbols s netlist ~after_remark
    | _ -> fail s "expected a symbol or `c`, found %s; is the header wrong?" (Stop.in_quotes key)

(** Binary AIGER does not list its inputs, so [has_variables] must say that the formula has room for them. *)
let read s ~has_variables =
  skip_byte_order_mark s;
  skip_space_and_comments s;
  if at_end s then fail s "the file is empty, or has only comments";
  let format = word s in
  if format = "aig2" then fail s "this is ABC's compact AIGER (aig2), which is not read; use `write_aiger` without -c";
  if format <> "aag" && format <> "aig" then
    fail s "expected `aag` or `aig`, found %s%s" (Stop.in_quotes format) (Packing.advice format);
  let is_binary = format = "aig" in
  let largest_node = count s "the largest variable" in
  let input_count = count s "the number of inputs" in
  let latch_count = count s "the number of latches" in
  let output_count = count s "the number of outputs" in
  let gate_count = count s "the number of gates" in
  if latch_count > 0 then reject s "the circuit has latches, but certificates are combinational";
  while skip_blanks s; is_digit (peek s) do
    if count s "a count" > 0 then fail s "the circuit has properties or constraints (AIGER 1.9), which are not read"
  done;
  if not (has_variables input_count) then
    reject s "the circuit has %d inputs, but the formula has fewer variables" input_count;
  let inputs = read_pins input_count (fun i -> if is_binary then 2 * i else first_literal_of_line s) in
  let outputs = read_pins output_count (fun _ -> first_literal_of_line s) in
  let netlist =
    { is_binary; largest_node; inputs; outputs; comment = "";
      gates = Numbers.create (); lefts = Numbers.create (); rights = Numbers.create () }
  in
  (if is_binary then read_binary_gates else read_ascii_gates) s netlist gate_count;
  let comment = read_symbols s netlist ~after_remark:false in
  (* Whoever writes to a pipe may wait until all is read. *)
  while not (at_end s) do advance s done;
  { netlist with comment }
