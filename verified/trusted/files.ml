(** Opens the inputs. *)

let name_of path = if path = "-" then "<stdin>" else path

(** A function that fills the start of a buffer, and tells how far. It gives 0 at the end. *)
let source path : bytes -> int =
  let channel = if path = "-" then stdin else open_in_bin path in
  fun buffer ->
    try input channel buffer 0 (Bytes.length buffer)
    with Sys_error cause -> raise (Sys_error (name_of path ^ ": " ^ cause))

let drain read =
  let all = Buffer.create 65536 and part = Bytes.create 65536 in
  let rec gather () = match read part with 0 -> () | size -> Buffer.add_subbytes all part 0 size; gather () in
  gather ();
  Buffer.contents all
