(** Machine integers and arrays, as all other files use them. *)
From Coq Require Export Bool Btauto ZArith Lia Uint63 ZifyUint63 List PArray.
Export ListNotations.
#[global] Open Scope uint63_scope.
#[global] Open Scope array_scope.

Notation "x < y" := (Z.lt (to_Z x) (to_Z y)) : type_scope.
Notation "x <= y" := (Z.le (to_Z x) (to_Z y)) : type_scope.

(** Counts stay below this, far from where the integers wrap around. *)
Notation limit := 2147483648 (only parsing).

(** A write beyond the end is lost. Most proofs need to know only that nothing else happens. *)
Polymorphic Lemma get_set : forall A (t : array A) i x j, t.[i <- x].[j] = t.[j] \/ (j = i /\ t.[i <- x].[j] = x).
Proof.
  intros A t i x j. destruct (Uint63.eq_dec i j) as [<- | Hother]; [| left; now apply get_set_other].
  destruct (i <? length t) eqn:Hinside; [right; now rewrite get_set_same | left].
  rewrite !get_out_of_bounds, default_set; rewrite ?length_set; easy.
Qed.

Definition larger (x y : int) : int := if x <? y then y else x.
Definition count {A} (items : list A) : int := fold_left (fun n _ => n + 1) items 0.
