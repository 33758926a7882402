(** Turns the files of the circuit and the proof into what the checker takes, and its faults into messages. *)

open Checker

type guess = { circuit : circuit; proof : proof; explain : fault -> exn }

(** A function that gives each signal of the file its number for the checker. Those of binary AIGER stay. *)
let renumbering name (netlist : Aiger_reader.netlist) =
  let nodes = Hashtbl.create 16 in
  let define signal =
    if signal land 1 = 1 then Stop.invalid "%s: %d is defined, but is a negated literal" name signal;
    if signal / 2 > netlist.largest_node then Stop.invalid "%s: %d exceeds the header's largest variable" name signal;
    if Hashtbl.mem nodes signal then Stop.invalid "%s: %d is constant or defined twice" name signal;
    Hashtbl.add nodes signal (2 * Hashtbl.length nodes)
  in
  if netlist.is_binary then Fun.id
  else (
    define 0;
    Array.iter (fun (pin : Aiger_reader.pin) -> define pin.signal) netlist.inputs;
    List.iter define (Numbers.to_list netlist.gates);
    fun signal ->
      match Hashtbl.find_opt nodes (signal land lnot 1) with
      | Some renumbered -> renumbered + (signal land 1)
      | None -> Stop.invalid "%s: literal %d is read but never defined" name signal)

(** For the faults that need no evidence. *)
let explain_formula (options : Options.t) = function
  | QuantifiedTwice v -> Stop.make Error "%s: variable %d is quantified twice" (Files.name_of options.formula) v
  | _ -> Stop.make Unknown "the formula, the circuit or the proof has 2^31 variables or clauses, or more"

let explain (options : Options.t) (netlist : Aiger_reader.netlist) player (lrat : Lrat_reader.t) fault =
  let in_circuit format = Stop.make Invalid ("%s: " ^^ format) (Files.name_of options.circuit) in
  let in_proof format =
    let failure cause = Stop.make Invalid "%s: %s" (Scanner.place lrat.scanner) cause in
    Printf.ksprintf (fun cause -> Lrat_reader.unless_drat lrat (failure cause)) format
  in
  let id = Lrat_reader.id_in_file lrat in
  match fault with
  | TooLarge | QuantifiedTwice _ -> explain_formula options fault
  | UnknownVariable v -> in_circuit "pin %d is no variable of the formula; is the circuit for another formula?" v
  | WrongPlayer v when player = Existential ->
      in_circuit "pin %d is misplaced: a Skolem circuit has universal inputs and existential outputs" v
  | WrongPlayer v -> in_circuit "pin %d is misplaced: a Herbrand circuit has existential inputs and universal outputs" v
  | TwoPins v -> in_circuit "variable %d has two pins" v
  | UndefinedNode -> in_circuit "an output has a literal that is never defined"
  | Cycle gate -> in_circuit "gate %d lies on a cycle" (Numbers.get netlist.gates gate)
  | ReadsLater (output, input) -> in_circuit "output %d reads input %d, which is quantified later" output input
  (* The first clause of a new variable is a RAT step without candidates, and so has no negative hint. *)
  | ForeignVariable v when v = lrat.blocked_variable -> Lrat_reader.(unless_drat lrat (rat_step lrat))
  | ForeignVariable v -> in_proof "lemma %u has variable %d, which the CNF lacks" lrat.last_id v
  | MissingClause cited -> in_proof "clause %u is cited, but it was deleted or never added" (id cited)
  | NotUnit hint -> in_proof "hint %u of lemma %u is not unit" (id hint) lrat.last_id
  | NoConflict -> in_proof "the hints of lemma %u reach no conflict" lrat.last_id
  | NoEmptyClause -> in_proof "the LRAT proof does not derive the empty clause"

(** The id of the first empty clause in the validation CNF. Only a goal clause can be empty. *)
let empty_clause (formula : formula) player =
  let is_tautology clause =
    let seen = Hashtbl.create 8 in
    List.iter (fun literal -> Hashtbl.replace seen literal ()) clause;
    List.exists (function Positive v -> Hashtbl.mem seen (Negative v) | Negative _ -> false) clause
  in
  let rec search id = function
    | [] -> None
    | [] :: _ -> Some id
    | clause :: rest -> search (if is_tautology clause then id else id + 1) rest
  in
  if player = Universal then search 1 formula.matrix
  else if List.for_all is_tautology formula.matrix then Some 1
  else None

(** One for each way to read the pins. The proof is streamed, unless it may have to be read again. *)
let guesses (options : Options.t) formula =
  let name = Files.name_of options.circuit and proof_name = Files.name_of options.proof in
  let numbering =
    lazy (match number_variables formula with Accepted n -> n | Refused fault -> raise (explain_formula options fault))
  in
  let subject = { Pins.name; formula; numbering } in
  let has_variables count =
    List.compare_length_with formula.prefix count >= 0 || Pins.variable_count subject >= count
  in
  let circuit_source = Files.source options.circuit and proof_source = Files.source options.proof in
  let netlist = Aiger_reader.read (Scanner.create name circuit_source) ~has_variables in
  let readings = Pins.readings subject netlist in
  let renumber = renumbering name netlist in
  let operands signals = Parray.init (Numbers.size signals) 0 (fun k -> renumber (Numbers.get signals k)) in
  let left_operands = operands netlist.lefts and right_operands = operands netlist.rights in
  let stored_proof = lazy (Files.drain proof_source) in
  let guess (reading : Pins.reading) =
    let lrat =
      Lrat_reader.create ~empty_clause:(lazy (empty_clause formula reading.player))
        (if List.length readings = 1 then Scanner.create proof_name proof_source
         else Scanner.of_string proof_name (Lazy.force stored_proof))
    in
    let outputs = List.rev (List.rev_map (fun (v, signal) -> (v, renumber signal)) reading.functions) in
    { circuit = { winner = reading.player; inputs = reading.input_variables; left_operands; right_operands; outputs };
      proof = Lrat_reader.proof lrat;
      explain = explain options netlist reading.player lrat }
  in
  List.map guess readings
