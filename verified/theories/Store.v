(** The clauses that a proof can cite. They lie in pages, so that the store grows without copying. *)
From QWitness Require Import Basics Formula Literal Result.

(** Most clauses are short, and take half the memory without a list. *)
Inductive entry := Absent | Binary (a b : lit) | Ternary (a b c : lit) | Other (c : clause).
Record store := { pages : array (array entry); last_id : int }.

Definition pack (c : clause) : entry :=
  match c with [a; b] => Binary a b | [a; b; c] => Ternary a b c | _ => Other c end.
Definition unpack (x : entry) : option clause :=
  match x with Absent => None | Binary a b => Some [a; b] | Ternary a b c => Some [a; b; c] | Other c => Some c end.

Notation page_bits := 15 (only parsing).
Notation page_size := 32768 (only parsing).
Definition page_of (id : int) : int := id >> page_bits.
Definition place_of (id : int) : int := id land (page_size - 1).

Definition empty_store (_ : unit) : store :=
  {| pages := make (page_of limit + 1) (make 0 Absent); last_id := 0 |}.

Definition find_clause (s : store) (id : clause_id) : option clause :=
  unpack (pages s).[page_of (number id)].[place_of (number id)].

Definition put (t : array (array entry)) (id : int) (x : entry) : array (array entry) :=
  let page := t.[page_of id] in
  t.[page_of id <- (if length page =? 0 then make page_size Absent else page).[place_of id <- x]].

Definition add_clause (s : store) (c : clause) : store :=
  {| pages := put (pages s) (last_id s + 1) (pack c); last_id := last_id s + 1 |}.

Definition remove_clause (s : store) (id : clause_id) : store :=
  {| pages := put (pages s) (number id) Absent; last_id := last_id s |}.

Section Satisfaction.
  Variable e : assignment.

  Let entry_holds (x : entry) : Prop := forall c, unpack x = Some c -> clause_value e c = true.
  Let pages_hold (t : array (array entry)) : Prop := forall page place, entry_holds t.[page].[place].
  Definition satisfies (s : store) : Prop := pages_hold (pages s).

  Lemma put_spec : forall t id x, pages_hold t -> entry_holds x -> pages_hold (put t id x).
  Proof.
    intros t id x Hold Hx page place. unfold put. cbv zeta.
    edestruct (get_set _ t) as [-> | [_ ->]]; [apply Hold |].
    edestruct (get_set entry) as [-> | [_ ->]]; [| exact Hx].
    destruct (_ =? 0); [now rewrite get_make | apply Hold].
  Qed.

  Lemma empty_store_spec : satisfies (empty_store tt).
  Proof. intros page place. unfold empty_store. cbn [pages]. now rewrite !get_make. Qed.

  Lemma find_clause_spec : forall s id c, satisfies s -> find_clause s id = Some c -> clause_value e c = true.
  Proof. intros s id c Hs. apply Hs. Qed.

  Lemma add_clause_spec : forall s c, satisfies s -> clause_value e c = true -> satisfies (add_clause s c).
  Proof.
    intros s c Hs Hc. apply put_spec; [exact Hs |].
    destruct c as [| ? [| ? [| ? [|]]]]; now intros ? [= <-].
  Qed.

  Lemma remove_clause_spec : forall s id, satisfies s -> satisfies (remove_clause s id).
  Proof. intros s id Hs. now apply put_spec. Qed.
End Satisfaction.
