(** Coq's arrays are values: a write gives a new one. Here it changes the cells, and retires the old array.
    Any later use of that fails, so no result can differ from Coq's. The arrays of Coq's own runtime would keep the
    old ones alive, and end at 4,194,303 cells. *)

type 'a t = { cells : 'a array; default : 'a; mutable is_current : bool }

let init size default cell = { cells = Array.init size cell; default; is_current = true }
let make size default = { cells = Array.make size default; default; is_current = true }
let[@inline] length t = Array.length t.cells

let[@inline] require_current t = if not t.is_current then failwith "an array was used after a write"

let[@inline] get t i =
  require_current t;
  if 0 <= i && i < length t then t.cells.(i) else t.default

let[@inline] set t i x =
  require_current t;
  t.is_current <- false;
  if 0 <= i && i < length t then t.cells.(i) <- x;
  { t with is_current = true }
