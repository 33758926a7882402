(** Rewrites the clauses over positions, and drops repeated literals and tautologies. *)
From QWitness Require Import Basics Formula Literal Marks Numbering Result.

Definition at_position (l : literal) (p : int) : lit :=
  match l with Positive _ => positive p | Negative _ => negate (positive p) end.

(** The literals in [kept] are marked, and in reverse order. A tautology gives no clause. *)
Fixpoint number_clause (n : numbering) (m : marks) (stamp : int) (rest : list literal) (kept : clause)
    : result (marks * option clause) :=
  match rest with
  | [] => Accepted (m, Some (rev_append kept []))
  | written :: rest =>
      let p := position n (variable_of written) in
      let l := at_position written p in
      if p =? 0 then Refused (UnknownVariable (variable_of written))
      else if is_marked m stamp (negate l) then Accepted (m, None)
      else if is_marked m stamp l then number_clause n m stamp rest kept
      else number_clause n (mark m stamp l) stamp rest (l :: kept)
  end.

Fixpoint number_clauses (n : numbering) (m : marks) (stamp : int) (rest : list (list literal)) (kept : list clause)
    : result (list clause) :=
  match rest with
  | [] => Accepted (rev_append kept [])
  | written :: rest =>
      if stamp <? limit then
        let* (m, found) := number_clause n m (stamp + 1) written [] in
        number_clauses n m (stamp + 1) rest (match found with Some c => c :: kept | None => kept end)
      else Refused TooLarge
  end.

Definition number_matrix (n : numbering) (written : list (list literal)) : result (list clause) :=
  number_clauses n (no_marks (after_prefix n)) 0 written [].

(** [d] says of the positions below the bound what [a] says of their variables. *)
Definition mirrors (n : numbering) (bound : int) (a d : assignment) : Prop :=
  forall v, position n v <> 0 -> position n v < bound -> d (position n v) = a v.

Lemma existsb_rev_append : forall A (test : A -> bool) items tail,
  existsb test (rev_append items tail) = existsb test items || existsb test tail.
Proof. induction items as [| x items IH]; intro tail; cbn; [easy |]. rewrite IH. cbn. btauto. Qed.

Lemma forallb_rev_append : forall A (test : A -> bool) items tail,
  forallb test (rev_append items tail) = forallb test items && forallb test tail.
Proof. induction items as [| x items IH]; intro tail; cbn; [easy |]. rewrite IH. cbn. btauto. Qed.

Section Soundness.
  Variables (n : numbering) (a d : assignment).
  Hypothesis small : after_prefix n < limit.
  Hypothesis mirrored : mirrors n (after_prefix n) a d.

  Lemma at_position_spec : forall written, let p := position n (variable_of written) in p <> 0 ->
    var_of (at_position written p) < after_prefix n /\ lit_value d (at_position written p) = holds a written.
  Proof.
    intros written p Hknown. destruct (position_spec _ _ Hknown) as [Hbelow _]. subst p.
    destruct written as [v | v]; cbn [at_position variable_of holds] in *;
      now rewrite ?var_of_negate, ?value_negate, var_of_positive, value_positive, mirrored by lia.
  Qed.

  Lemma number_clause_spec : forall stamp rest m kept,
    marks_only m stamp (fun l => In l kept) -> stays_below (after_prefix n) kept ->
    ensures (number_clause n m stamp rest kept) (fun '(m, found) =>
      stamped_up_to m stamp /\
      match found with
      | Some c => stays_below (after_prefix n) c /\ clause_value d c = existsb (holds a) rest || clause_value d kept
      | None => existsb (holds a) rest || clause_value d kept = true
      end).
  Proof.
    intro stamp. induction rest as [| written rest IH]; intros m kept Hm Hbelow; cbn [number_clause existsb].
    - split; [apply Hm | split].
      + intros l. rewrite <- rev_alt, <- in_rev. apply Hbelow.
      + unfold clause_value. rewrite existsb_rev_append. apply orb_comm.
    - passes Hknown. destruct (at_position_spec written) as [Hl <-]; [lia |].
      set (l := at_position written _) in *.
      destruct (is_marked m stamp (negate l)) eqn:Hclash; [| destruct (is_marked m stamp l) eqn:Hrepeated].
      + split; [apply Hm |]. destruct (lit_value d l) eqn:Hvalue; [easy |].
        rewrite (clause_value_in d (negate l) kept); [apply orb_true_r | now apply Hm |].
        now rewrite value_negate, Hvalue.
      + replace (lit_value d l || _ || _) with (existsb (holds a) rest || clause_value d kept); [now apply IH |].
        destruct (lit_value d l) eqn:Hvalue; [| easy].
        rewrite (clause_value_in d l kept); [apply orb_true_r | now apply Hm | easy].
      + replace (lit_value d l || _ || _) with (existsb (holds a) rest || clause_value d (l :: kept))
          by (rewrite clause_value_cons; btauto).
        apply IH; [eapply mark_spec; [exact Hm | now right | now left] | intros k [<- | Hk]; auto].
  Qed.

  Lemma number_clauses_spec : forall rest m stamp kept,
    stamped_up_to m stamp -> Forall (stays_below (after_prefix n)) kept ->
    ensures (number_clauses n m stamp rest kept) (fun clauses =>
      Forall (stays_below (after_prefix n)) clauses /\
      matrix_value d clauses = matrix_value d kept && forallb (existsb (holds a)) rest).
  Proof.
    induction rest as [| written rest IH]; intros m stamp kept Hm Hbelow; cbn [number_clauses forallb].
    - split; [rewrite <- rev_alt; now apply Forall_rev | apply forallb_rev_append].
    - passes Hroom. eapply ensures_then; [apply number_clause_spec; [apply next_stamp_spec; [easy | lia] | easy] |].
      intros [later [c |]] [Hlater Hfound]; rewrite orb_false_r in Hfound.
      + destruct Hfound as [Hc <-]. eapply ensures_weaken; [apply IH; auto |].
        intros clauses [Hall ->]. split; [easy | unfold matrix_value; cbn [forallb]; btauto].
      + rewrite Hfound. now apply IH.
  Qed.

  Lemma number_matrix_spec : forall written,
    ensures (number_matrix n written) (fun clauses =>
      Forall (stays_below (after_prefix n)) clauses /\ matrix_value d clauses = forallb (existsb (holds a)) written).
  Proof. intro written. apply (number_clauses_spec written _ 0 []); [apply no_marks_spec | easy]. Qed.
End Soundness.
