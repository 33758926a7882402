(** The only way to `s VERIFIED`: the checker accepts the formula that was read. *)

let verify (options : Options.t) : bool =
  let name = Files.name_of options.formula in
  let text = Files.drain (Files.source options.formula) in
  let formula =
    Formula_reader.read text ~ignores_header:options.ignores_header ~unexpected:(Formula_errors.unexpected name text)
      ~cut_short:(Formula_errors.cut_short name)
  in
  (* Each guess is a circuit and a proof. The theorem holds for all, so their readers need no trust. *)
  let rec first_accepted first_refusal = function
    | [] -> raise (Option.get first_refusal)
    | (guess : Evidence.guess) :: others -> (
        let refused why = first_accepted (Some (Option.value first_refusal ~default:why)) others in
        match Checker.check formula guess.circuit guess.proof with
        | Accepted answer -> answer
        | Refused fault -> refused (guess.explain fault)
        | exception (Stop.Stop (Invalid, _) as why) -> refused why)
  in
  first_accepted None (Evidence.guesses options formula)

let () =
  try
    let options = Options.parse Sys.argv in
    Limits.arm options;
    let answer = verify options in
    Limits.disarm ();
    if options.expected = Some (not answer) then
      raise (Stop.make Invalid "the formula is %b, but --expect says otherwise" answer);
    print_endline (if answer then "s VERIFIED TRUE" else "s VERIFIED FALSE")
  with failure ->
    Limits.disarm ();
    (* Output that could not be written would make [exit] fail. *)
    Unix._exit (match Stop.report failure with Invalid -> 1 | Error -> 2 | Unknown -> 3)
