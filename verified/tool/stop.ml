(** Every end of the tool but a verdict. *)

type status = Invalid | Error | Unknown

exception Stop of status * string

let make status format = Printf.ksprintf (fun message -> Stop (status, message)) format
let raise_as status format = Printf.ksprintf (fun message -> raise (Stop (status, message))) format
let invalid format = raise_as Invalid format
let error format = raise_as Error format

(** Text from a file, fit for a message. *)
let in_quotes text =
  let shown = 40 in
  let escaped c = if ' ' <= c && c <= '~' then String.make 1 c else Printf.sprintf "\\x%02X" (Char.code c) in
  let start = String.sub text 0 (min shown (String.length text)) in
  let ending = if String.length text > shown then "...`" else "`" in
  "`" ^ String.concat "" (List.of_seq (Seq.map escaped (String.to_seq start))) ^ ending

(** Prints the message and the status line, and gives the status. *)
let report failure =
  let status, message =
    match failure with
    | Stop (status, message) -> (status, message)
    | Out_of_memory -> (Unknown, "out of memory")
    | Sys_error message -> (Error, message)
    | other -> (Error, "internal error, please report it: " ^ Printexc.to_string other)
  in
  let line = match status with Invalid -> "s INVALID" | Error -> "s ERROR" | Unknown -> "s UNKNOWN" in
  (* The name of a file must neither drive the terminal nor forge a status line. *)
  let printable = String.map (fun c -> if c < ' ' || c = '\127' then '?' else c) message in
  List.iter
    (fun (channel, text) -> try Printf.fprintf channel "%s\n%!" text with Sys_error _ -> ())
    [ (stderr, "strategy-verify: " ^ printable); (stdout, line) ];
  status
