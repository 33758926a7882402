(** Guesses whose strategy a circuit is, and which variable each pin stands for. The conventions are those of
    strategy-check, in docs/formats.md. *)

open Checker
open Aiger_reader

type reading = { player : quantifier; input_variables : variable list; functions : (variable * int) list }

(** Most circuits name their pins, and need no more of the formula than its prefix. So the numbering is lazy. *)
type subject = { name : string; formula : formula; numbering : numbering Lazy.t }

let variable_count subject = (Lazy.force subject.numbering).after_prefix - 1

let owner_of subject v =
  let n = Lazy.force subject.numbering in
  match position n v with 0 -> None | p -> Some (Parray.get n.owners p)

let pins_of (netlist : netlist) = Array.append netlist.inputs netlist.outputs
let has_symbols netlist = Array.exists (fun pin -> pin.symbol <> "") (pins_of netlist)

(** Manthan and Yosys put letters, `_` or `\` before the number. *)
let rec number_at symbol i =
  match if i < String.length symbol then symbol.[i] else '0' with
  | 'a' .. 'z' | 'A' .. 'Z' | '_' | '\\' -> number_at symbol (i + 1)
  | _ -> Scanner.number_in (String.sub symbol i (String.length symbol - i))

(** In Verilog and BLIF, `%3` and a digit may stand for that digit. *)
let escaped_number symbol =
  let rec unescaped = function '%' :: '3' :: c :: rest | c :: rest -> c :: unescaped rest | [] -> [] in
  let characters = match List.of_seq (String.to_seq symbol) with '\\' :: rest -> rest | all -> all in
  Scanner.number_in (String.of_seq (List.to_seq (unescaped characters)))

let number_of_symbol symbol = if String.contains symbol '%' then escaped_number symbol else number_at symbol 0

(** Where ports are the same signal, old versions of Yosys write all their names into one symbol. *)
let has_several_names subject symbol =
  let is_variable name = Option.bind (number_of_symbol name) (owner_of subject) <> None in
  match Scanner.words_of symbol with _ :: _ :: _ as names -> List.for_all is_variable names | _ -> false

let refuse_several_names subject pin =
  if has_several_names subject pin.symbol then
    Stop.error "%s: pin %s has two names or more, which is not read" subject.name (Stop.in_quotes pin.symbol)

let variable_by_symbol subject pin =
  match number_of_symbol pin.symbol with
  | Some v -> v
  | None when pin.symbol = "" -> Stop.invalid "%s: the pin with literal %d has no symbol" subject.name pin.signal
  | None -> Stop.invalid "%s: pin %s is no variable of the formula" subject.name (Stop.in_quotes pin.symbol)

let variable_by_number subject pin =
  if pin.signal land 1 = 0 then pin.signal / 2
  else Stop.invalid "%s: the pin with literal %d has no symbol" subject.name pin.signal

let players_by_comment netlist =
  if String.starts_with ~prefix:"Herbrand" netlist.comment then [ Universal ]
  else if String.starts_with ~prefix:"Skolem" netlist.comment then [ Existential ]
  else [ Universal; Existential ]

let by_own_names subject (netlist : netlist) =
  let variable_of = (if has_symbols netlist then variable_by_symbol else variable_by_number) subject in
  (* CADET and QuAbS end with a constant output that tells the answer. *)
  let result, reversed =
    match List.rev (Array.to_list netlist.outputs) with
    | { symbol = "result"; signal } :: others -> (Some signal, others)
    | all -> (None, all)
  in
  let input_variables = Array.to_list (Array.map variable_of netlist.inputs) in
  let functions = List.rev_map (fun pin -> (variable_of pin, pin.signal)) reversed in
  let bound_by v =
    Option.fold ~none:Existential ~some:fst (List.find_opt (fun (_, w) -> w = v) subject.formula.prefix)
  in
  let players =
    match (result, functions, input_variables) with
    | Some 0, _, _ -> [ Universal ]
    | Some 1, _, _ -> [ Existential ]
    | Some _, _, _ -> Stop.invalid "%s: the output `result` is not constant" subject.name
    | None, (v, _) :: _, _ -> [ bound_by v ]
    | None, [], v :: _ -> [ opponent_of (bound_by v) ]
    | None, [], [] -> players_by_comment netlist
  in
  List.map (fun player -> { player; input_variables; functions }) players

(** Whether the pins say nothing but their places: no symbols, or those that ABC makes up, such as pi0 and po0. *)
let has_only_places (netlist : netlist) =
  let all test pins = Array.for_all Fun.id (Array.mapi test pins) in
  let is_unnamed letters i pin =
    pin.symbol = ""
    || String.starts_with ~prefix:letters pin.symbol
       && Scanner.number_in (String.sub pin.symbol 2 (String.length pin.symbol - 2)) = Some i
  in
  all (is_unnamed "po") netlist.outputs
  && all (fun i pin -> is_unnamed "pi" i pin && pin.signal / 2 = i + 1) netlist.inputs

let by_places subject (netlist : netlist) =
  let pins = Array.length (pins_of netlist) in
  let reading_for player =
    let n = Lazy.force subject.numbering in
    let variables = List.init pins (fun i -> Parray.get n.names (i + 1)) in
    let own, input_variables = List.partition (fun v -> owner_of subject v = Some player) variables in
    if List.length own <> Array.length netlist.outputs then None
    else
      let functions = Array.map2 (fun v pin -> (v, pin.signal)) (Array.of_list own) netlist.outputs in
      Some { player; input_variables; functions = Array.to_list functions }
  in
  if pins > 0 && has_only_places netlist && pins = variable_count subject then
    List.filter_map reading_for (players_by_comment netlist)
  else []

(** Without universals, CADET writes no pins, and gate v is the value of variable v. *)
let by_gates subject (netlist : netlist) =
  let as_function gate = if owner_of subject (gate / 2) = Some Existential then Some (gate / 2, gate) else None in
  let gates = if pins_of netlist = [||] then Numbers.to_list netlist.gates else [] in
  match List.filter_map as_function gates with
  | [] -> []
  | functions -> [ { player = Existential; input_variables = []; functions } ]

let suits_its_players subject reading =
  List.for_all (fun v -> owner_of subject v = Some (opponent_of reading.player)) reading.input_variables
  && List.for_all (fun (v, _) -> owner_of subject v = Some reading.player) reading.functions

(** The likeliest first. There is one at least. *)
let readings subject netlist =
  Array.iter (refuse_several_names subject) (pins_of netlist);
  match by_places subject netlist with
  | [] -> by_gates subject netlist @ by_own_names subject netlist
  | placed -> (
      match by_own_names subject netlist with
      (* A writer of ASCII chooses its numbers, but in binary they are forced, and may fit by accident. *)
      | [ named ] when suits_its_players subject named -> named :: (if netlist.is_binary then placed else [])
      | _ | (exception Stop.Stop (Invalid, _)) -> placed)
