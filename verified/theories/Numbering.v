(** Gives each variable of a formula its position in the prefix, counted from 1, with the free ones first.

    The tables are filled without any proof, and then compared with the prefix. *)
From QWitness Require Import Basics Formula Result.

(** A hash table from variables to positions. *)
Inductive bucket := NoMore | Entry (v : variable) (position : int) (more : bucket).
Definition slot (t : array bucket) (v : variable) : int := if v <? length t then v else v mod length t.
Fixpoint search (b : bucket) (v : variable) : int :=
  match b with NoMore => 0 | Entry w position more => if w =? v then position else search more v end.
Definition look_up (t : array bucket) (v : variable) : int := search t.[slot t v] v.
Definition insert (t : array bucket) (v : variable) (position : int) : array bucket :=
  t.[slot t v <- Entry v position t.[slot t v]].

Definition variable_of (l : literal) : variable := match l with Positive v | Negative v => v end.
Definition fold_variables {A} (visit : A -> variable -> A) (m : list (list literal)) (start : A) : A :=
  fold_left (fun x c => fold_left (fun x l => visit x (variable_of l)) c x) m start.

(** Enough for a slot per variable, but never larger than the formula. *)
Definition table_size (f : formula) : int :=
  let visit '(largest, total) v := (larger largest v, total + 1) in
  let (largest, total) := fold_variables visit (matrix f) (fold_left (fun x q => visit x (snd q)) (prefix f) (0, 0)) in
  1 + if largest <? total then largest else total.

(** The last to occur comes first. *)
Definition free_variables (slots : int) (f : formula) : list variable :=
  let bound := fold_left (fun t q => insert t (snd q) 1) (prefix f) (make slots NoMore) in
  let visit found v := if look_up (fst found) v =? 0 then (insert (fst found) v 1, v :: snd found) else found in
  snd (fold_variables visit (matrix f) (bound, [])).

Definition bind_outermost (free : list variable) (inner : list (quantifier * variable)) :=
  fold_left (fun inner v => (Existential, v) :: inner) free inner.

Record numbering := {
  positions : array bucket;
  names : array variable;
  owners : array quantifier;
  after_prefix : int
}.

Definition append (n : numbering) (q : quantifier * variable) : numbering :=
  let p := after_prefix n in
  {| positions := insert (positions n) (snd q) p; names := (names n).[p <- snd q];
     owners := (owners n).[p <- fst q]; after_prefix := p + 1 |}.

(** 0 for a variable that the formula lacks. *)
Definition position (n : numbering) (v : variable) : int :=
  let p := look_up (positions n) v in
  if (p <? after_prefix n) && ((names n).[p] =? v) then p else 0.

Definition same_player (q r : quantifier) : bool :=
  match q, r with Existential, Existential | Universal, Universal => true | _, _ => false end.

Fixpoint compare_with_prefix (n : numbering) (rest : list (quantifier * variable)) (p : int) : result unit :=
  if p <? limit then
    match rest with
    | [] => if p =? after_prefix n then Accepted tt else Refused TooLarge
    | (q, v) :: inner =>
        if (position n v =? p) && same_player (owners n).[p] q then compare_with_prefix n inner (p + 1)
        else Refused (QuantifiedTwice v)
    end
  else Refused TooLarge.

Definition number_variables (f : formula) : result numbering :=
  let slots := table_size f in
  let closed := bind_outermost (free_variables slots f) (prefix f) in
  let size := count closed + 1 in
  let n := fold_left append closed
    {| positions := make slots NoMore; names := make size 0; owners := make size Existential; after_prefix := 1 |} in
  let* _ := compare_with_prefix n closed 1 in Accepted n.

(** The entries have the positions from [p] to the last. *)
Fixpoint is_numbered (n : numbering) (rest : list (quantifier * variable)) (p : int) : Prop :=
  p < limit /\
  match rest with
  | [] => p = after_prefix n
  | (q, v) :: inner => position n v = p /\ (owners n).[p] = q /\ is_numbered n inner (p + 1)
  end.

Lemma same_player_spec : forall q r, same_player q r = true -> q = r.
Proof. now intros [] []. Qed.

Lemma position_spec : forall n v,
  position n v <> 0 -> position n v < after_prefix n /\ (names n).[position n v] = v.
Proof. intros n v. unfold position. destruct (_ && _) eqn:Hfound; lia. Qed.

Lemma compare_with_prefix_spec : forall n rest p,
  ensures (compare_with_prefix n rest p) (fun _ => is_numbered n rest p).
Proof.
  intro n. induction rest as [| [q v] inner IH]; intro p; cbn [compare_with_prefix is_numbered];
    passes Hroom; passes Hfits.
  - unfold ensures. lia.
  - apply andb_prop in Hfits as [Hposition Howner % same_player_spec].
    eapply ensures_weaken; [apply IH |]. repeat split; [lia | lia | easy | easy].
Qed.

Lemma is_numbered_bounds : forall n rest p, is_numbered n rest p -> p <= after_prefix n /\ after_prefix n < limit.
Proof.
  intro n. induction rest as [| [q v] inner IH]; intros p [Hroom Hrest]; [lia |].
  destruct Hrest as (_ & _ & Hinner % IH). lia.
Qed.

Lemma number_variables_spec : forall f,
  ensures (number_variables f) (fun n => exists free, is_numbered n (bind_outermost free (prefix f)) 1).
Proof.
  intro f. unfold number_variables. cbv zeta.
  eapply ensures_then; [apply compare_with_prefix_spec |]. intros [] Hnumbered. eexists. exact Hnumbered.
Qed.
