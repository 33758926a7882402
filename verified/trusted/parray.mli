type 'a t

(** [init size default cell] has [cell i] at each index, and [default] beyond its end. *)
val init : int -> 'a -> (int -> 'a) -> 'a t

val make : int -> 'a -> 'a t
val length : 'a t -> int
val get : 'a t -> int -> 'a
val set : 'a t -> int -> 'a -> 'a t
