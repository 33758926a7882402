(** What it means for a prenex CNF formula to be true. The theorem speaks of this file alone. *)
From Coq Require Import Bool List Uint63.

Definition variable := int.
Inductive literal := Positive (v : variable) | Negative (v : variable).
Inductive quantifier := Existential | Universal.
Record formula := { prefix : list (quantifier * variable); matrix : list (list literal) }.

Definition assignment := variable -> bool.
Definition assign (a : assignment) (v : variable) (b : bool) : assignment :=
  fun w => if Uint63.eqb w v then b else a w.
Definition holds (a : assignment) (l : literal) : bool :=
  match l with Positive v => a v | Negative v => negb (a v) end.

Fixpoint value (prefix : list (quantifier * variable)) (matrix : list (list literal)) (a : assignment) : bool :=
  match prefix with
  | nil => forallb (existsb (holds a)) matrix
  | (Existential, v) :: inner => value inner matrix (assign a v false) || value inner matrix (assign a v true)
  | (Universal, v) :: inner => value inner matrix (assign a v false) && value inner matrix (assign a v true)
  end.

(** Free variables are existential and outermost, as in QDIMACS. *)
Definition formula_is_true (f : formula) : Prop := exists a, value (prefix f) (matrix f) a = true.
