(** Coq's integers: 63 bits without a sign, which wrap around. OCaml's have the same bits. *)

type t = int

let () = if Sys.int_size <> 63 then failwith "strategy-verify needs a 64-bit machine"
let[@inline] of_int (x : int) = x
let[@inline] add x y = x + y
let[@inline] sub x y = x - y
let[@inline] l_and x y = x land y
let[@inline] l_xor x y = x lxor y
let[@inline] l_sr x bits = if 0 <= bits && bits < 63 then x lsr bits else 0
let[@inline] equal (x : int) y = x = y
let[@inline] lt x y = x + min_int < y + min_int
let[@inline] le x y = x + min_int <= y + min_int

(** The checker takes remainders only of variables and by lengths, which have no top bit. *)
let rem x y = if x >= 0 && y > 0 then x mod y else failwith "a remainder is out of range"
