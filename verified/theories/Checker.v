(** The whole checker, and the theorem. *)
From QWitness Require Import Basics Circuit Encoding Formula Game Goal Literal Matrix Numbering Result Rup Store
  Strategy Structure.

Definition check (f : formula) (c : circuit) (p : proof) : result bool :=
  let* n := number_variables f in
  let* clauses := number_matrix n (matrix f) in
  let* first := after_goal (winner c) clauses (after_prefix n) in
  let* w := wire n c first in
  let* outputs := claim_all n (winner c) (outputs c) in
  let* _ := check_structure n w outputs in
  let* cnf := add_circuit w outputs (add_goal (empty_store tt) (winner c) clauses (after_prefix n)) in
  let* _ := refute (after_gates w) cnf p in
  Accepted (value_for (winner c)).

Lemma accepted : forall A (r : result A) x P, r = Accepted x -> ensures r P -> P x.
Proof. now intros A r x P ->. Qed.
Arguments accepted {A r x P}.

(** What is known once every stage has accepted. *)
Section Accepted.
  Variables (n : numbering) (player : quantifier) (w : wiring) (outputs : list (int * signal)).
  Variables (run : assignment -> assignment) (clauses : list clause) (cnf : store) (p : proof).
  Hypothesis bounds : 1 <= after_prefix n /\ after_prefix n < limit /\ after_gates w < limit.
  Hypothesis pinned : are_pins_of n player outputs.
  Hypothesis evaluated : is_evaluation w outputs run.
  Hypothesis placed : after_goal player clauses (after_prefix n) = Accepted (first_gate w).
  Hypothesis encoded : add_circuit w outputs (add_goal (empty_store tt) player clauses (after_prefix n)) = Accepted cnf.
  Hypothesis refuted : refute (after_gates w) cnf p = Accepted tt.

  (** A lost play, with its selectors and gates, would satisfy the CNF that was refuted. *)
  Lemma circuit_never_loses : forall d, Forall (stays_below (after_prefix n)) clauses ->
    follows (circuit_strategy w outputs run) (after_prefix n) d -> matrix_value d clauses <> negb (value_for player).
  Proof.
    intros d Hbelow Hfollows Hlost.
    destruct (accepted placed (goal_spec _ _ _ d Hbelow Hlost)) as (Hfirst & told & Htold & Hgoal).
    pose proof evaluated as [Hkeeps Hgates Hreads].
    assert (Hplay : agree_below (after_prefix n) d (run told)) by (intros v Hv; now rewrite Htold, Hkeeps by lia).
    assert (Hconstant : run told 0 = false) by (rewrite <- Hplay by lia; exact (proj1 Hfollows)).
    apply (accepted refuted (P := fun _ => False)), (refute_spec (run told) Hconstant).
    apply (accepted encoded), add_circuit_spec; [easy | easy | apply Hgates | |].
    - intros position function Hin. destruct (proj1 pinned _ _ Hin) as (_ & Hlast & _). split; [lia |].
      rewrite <- Hplay, (play_has_the_outputs _ _ _ _ _ pinned d _ _ Hfollows Hin) by easy.
      apply (Hreads position); [easy |]. intros v Hv. apply Htold. lia.
    - apply Hgoal; [apply Hkeeps | apply empty_store_spec].
  Qed.
End Accepted.

Theorem check_is_right : forall (f : formula) (c : circuit) (p : proof) (answer : bool),
  check f c p = Accepted answer -> (formula_is_true f <-> answer = true).
Proof.
  intros f c p answer. unfold check.
  destruct (number_variables f) as [n |] eqn:Hnumbered; [| discriminate].
  destruct (number_matrix _ _) as [clauses |] eqn:Hmatrix; [| discriminate].
  destruct (after_goal _ _ _) as [first |] eqn:Hplaced; [| discriminate].
  destruct (wire _ _ _) as [w |] eqn:Hwired; [| discriminate].
  destruct (claim_all _ _ _) as [outputs |] eqn:Hclaimed; [| discriminate].
  destruct (check_structure _ _ _) as [[] |] eqn:Hlegal; [| discriminate].
  destruct (add_circuit _ _ _) as [cnf |] eqn:Hencoded; [| discriminate].
  destruct (refute _ _ _) as [[] |] eqn:Hrefuted; [| discriminate].
  intros [= <-].
  destruct (accepted Hnumbered (number_variables_spec _)) as [free Hprefix].
  destruct (is_numbered_bounds _ _ _ Hprefix) as [Hfirst Hsmall].
  destruct (accepted Hwired (wire_spec _ _ _)) as [<- Hroom].
  destruct (accepted Hlegal (check_structure_spec _ _ _)) as [run Hrun].
  pose proof (accepted Hclaimed (claim_all_spec _ _ _ _)) as Hpins.
  apply (winning_strategy_decides n _ _ (circuit_strategy w outputs run)) with (free := free); [| | | exact Hprefix].
  - now apply circuit_sees_only_the_past.
  - now apply circuit_moves_only_its_own.
  - intros a d Hmirrors Hfollows.
    destruct (accepted Hmatrix (number_matrix_spec n a d Hsmall Hmirrors _)) as [Hbelow <-].
    assert (Hwon : matrix_value d clauses <> negb (value_for (winner c))) by (eapply circuit_never_loses; eauto).
    now destruct (matrix_value d clauses), (winner c).
Qed.
