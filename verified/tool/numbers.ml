(** A growing array of integers. *)

type t = { mutable cells : int array; mutable size : int }

let create () = { cells = Array.make 16 0; size = 0 }
let size t = t.size
let clear t = t.size <- 0

let[@inline] get t i =
  assert (i < t.size);
  t.cells.(i)

let[@inline] push t x =
  if t.size = Array.length t.cells then t.cells <- Array.append t.cells t.cells;
  t.cells.(t.size) <- x;
  t.size <- t.size + 1

let to_list t =
  let rec gather i later = if i < 0 then later else gather (i - 1) (t.cells.(i) :: later) in
  gather (t.size - 1) []
