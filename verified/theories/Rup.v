(** Checks a refutation by following its hints: LRAT without RAT steps. *)
From QWitness Require Import Basics Formula Literal Marks Result Store.

Inductive step := Add (lemma : clause) (hints : list clause_id) | Delete (ids : list clause_id) | EndOfProof.

(** Gives step 0, 1, 2, ... of a proof, for a CNF with so many clauses. The checker asks for each step once, in
    order, and then forgets it. So a reader of a file can stand in for this function. *)
Definition proof := forall (clauses index : int), step.

(** Marked literals are false. The result is the one literal that is not, [falsity] if there is none, and
    [truth] if there are more. *)
Fixpoint open_literal (m : marks) (stamp : int) (c : clause) (found : lit) : lit :=
  match c with
  | [] => found
  | l :: rest =>
      if is_marked m stamp l then open_literal m stamp rest found
      else if same found falsity || same found l then open_literal m stamp rest l
      else truth
  end.

Fixpoint falsify (variables : int) (m : marks) (stamp : int) (c : clause) : result marks :=
  match c with
  | [] => Accepted m
  | l :: rest =>
      if var_of l <? variables then falsify variables (mark m stamp l) stamp rest
      else Refused (ForeignVariable (var_of l))
  end.

Fixpoint reach_conflict (s : store) (m : marks) (stamp : int) (hints : list clause_id) : result marks :=
  match hints with
  | [] => Refused NoConflict
  | hint :: rest =>
      match find_clause s hint with
      | None => Refused (MissingClause hint)
      | Some c =>
          let unit := open_literal m stamp c falsity in
          if same unit falsity then Accepted m
          else if same unit truth then Refused (NotUnit hint)
          else reach_conflict s (mark m stamp (negate unit)) stamp rest
      end
  end.

Fixpoint delete (s : store) (ids : list clause_id) : result store :=
  match ids with
  | [] => Accepted s
  | id :: rest => if find_clause s id then delete (remove_clause s id) rest else Refused (MissingClause id)
  end.

Record hearing := { clauses : store; false_literals : marks; is_refuted : bool; steps : int }.

(** The stamp of a lemma is its id. *)
Definition hear (variables : int) (next : int -> step) (h : hearing) : result (progress hearing unit) :=
  let s := clauses h in
  match next (steps h) with
  | Add lemma hints =>
      if last_id s <? limit then
        let* m := falsify variables (false_literals h) (last_id s + 1) lemma in
        let* m := reach_conflict s m (last_id s + 1) hints in
        Accepted (Continue {| clauses := add_clause s lemma; false_literals := m;
                              is_refuted := if lemma then true else is_refuted h; steps := steps h + 1 |})
      else Refused TooLarge
  | Delete ids =>
      let* s := delete s ids in
      Accepted (Continue {| clauses := s; false_literals := false_literals h; is_refuted := is_refuted h;
                            steps := steps h + 1 |})
  | EndOfProof => if is_refuted h then Accepted (Finish tt) else Refused NoEmptyClause
  end.

Definition refute (variables : int) (cnf : store) (p : proof) : result unit :=
  loop (hear variables (p (last_id cnf)))
       {| clauses := cnf; false_literals := no_marks variables; is_refuted := false; steps := 0 |}.

(** If an assignment satisfies the CNF, it satisfies every lemma, so the empty one is never accepted. *)
Section Soundness.
  Variable e : assignment.
  Hypothesis constant : e 0 = false.

  Let falls_with (lemma : clause) (l : lit) : Prop := clause_value e lemma = false -> lit_value e l = false.

  Lemma open_literal_spec : forall m stamp, (forall l, is_marked m stamp l = true -> lit_value e l = false) ->
    forall c found, lit_value e found || clause_value e c = true -> lit_value e (open_literal m stamp c found) = true.
  Proof.
    intros m stamp Hfalse. induction c as [| l c IH]; intros found Htrue; cbn [open_literal].
    - now rewrite orb_false_r in Htrue.
    - rewrite clause_value_cons in Htrue. destruct (is_marked m stamp l) eqn:Hmarked.
      + apply IH. now rewrite (Hfalse l) in Htrue.
      + destruct (same found falsity || same found l) eqn:Hfirst; [apply IH | now apply value_truth].
        apply orb_prop in Hfirst as [-> % same_spec | -> % same_spec].
        * now rewrite value_falsity in Htrue.
        * now destruct (lit_value e l).
  Qed.

  Lemma falsify_spec : forall variables stamp lemma c m, incl c lemma -> marks_only m stamp (falls_with lemma) ->
    ensures (falsify variables m stamp c) (fun m => marks_only m stamp (falls_with lemma)).
  Proof.
    intros variables stamp lemma. induction c as [| l c IH]; intros m Hpart Hm; [exact Hm |].
    cbn [falsify]. passes Hknown. apply incl_cons_inv in Hpart as [Hl Hpart].
    apply IH; [easy |]. eapply mark_spec; [exact Hm | easy |].
    intro Hfalse. destruct (lit_value e l) eqn:Htrue; [| easy]. now rewrite (clause_value_in e l) in Hfalse.
  Qed.

  Lemma reach_conflict_spec : forall s stamp lemma, satisfies e s ->
    forall hints m, marks_only m stamp (falls_with lemma) ->
    ensures (reach_conflict s m stamp hints) (fun m => stamped_up_to m stamp /\ clause_value e lemma = true).
  Proof.
    intros s stamp lemma Hs. induction hints as [| hint hints IH]; intros m Hm; [easy |].
    cbn [reach_conflict]. destruct (find_clause s hint) as [c |] eqn:Hfound; [| easy].
    assert (Hunit : clause_value e lemma = false -> lit_value e (open_literal m stamp c falsity) = true).
    { intro Hfalse. apply open_literal_spec; [intros l Hl; now apply Hm |].
      rewrite (find_clause_spec e s hint c) by easy. apply orb_true_r. }
    destruct (same _ falsity) eqn:Hconflict.
    - split; [apply Hm |]. apply same_spec in Hconflict. rewrite Hconflict, value_falsity in Hunit by easy.
      destruct (clause_value e lemma); auto.
    - passes Hone. apply IH. eapply mark_spec; [exact Hm | easy |].
      intro Hfalse. now rewrite value_negate, Hunit.
  Qed.

  Lemma delete_spec : forall ids s, satisfies e s ->
    ensures (delete s ids) (fun later => satisfies e later /\ last_id later = last_id s).
  Proof.
    induction ids as [| id ids IH]; intros s Hs; [easy |].
    cbn [delete]. passes Hfound. now apply (IH (remove_clause s id)), remove_clause_spec.
  Qed.

  Lemma refute_spec : forall variables cnf p, satisfies e cnf -> ensures (refute variables cnf p) (fun _ => False).
  Proof.
    intros variables cnf p Hcnf. apply loop_ensures with (invariant := fun h =>
      satisfies e (clauses h) /\ stamped_up_to (false_literals h) (last_id (clauses h)) /\ is_refuted h = false).
    2: { split; [exact Hcnf | split; [apply no_marks_spec | easy]]. }
    intros h (Hs & Hm & Hopen). unfold hear. destruct (p _ _) as [lemma hints | ids |].
    - passes Hroom.
      eapply ensures_then; [apply falsify_spec; [apply incl_refl | apply next_stamp_spec; [exact Hm | lia]] |].
      intros m Hfalsified. eapply ensures_then; [now apply (reach_conflict_spec _ _ lemma) |].
      intros later [Hlater Hlemma]. split; [now apply add_clause_spec | split; [exact Hlater | now destruct lemma]].
    - eapply ensures_then; [now apply delete_spec |]. intros s [Hlater Hid]. cbn. now rewrite Hid.
    - now rewrite Hopen.
  Qed.
End Soundness.
