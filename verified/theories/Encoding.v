(** The rest of the validation CNF: the clauses of the gates, and those that tie each output to its variable. *)
From QWitness Require Import Basics Circuit Formula Goal Literal Result Store.

Fixpoint has (l : lit) (c : clause) : bool := match c with [] => false | k :: rest => same k l || has l rest end.

(** Evaluates constants, drops repeated literals, and leaves out a tautology. *)
Fixpoint add_simplified (s : store) (rest kept : clause) : store :=
  match rest with
  | [] => add_clause s kept
  | l :: rest =>
      if same l truth || has (negate l) kept then s
      else add_simplified s rest (if same l falsity || has l kept then kept else l :: kept)
  end.

Definition add_gate (w : wiring) (s : store) (gate : int) : store :=
  let g := positive gate in
  let (a, b) := operands w gate in
  let s := add_simplified s [negate g; a] [] in
  let s := add_simplified s [negate g; b] [] in
  add_simplified s [g; negate a; negate b] [].

Definition add_gates (w : wiring) (s : store) : result store :=
  loop (fun '(s, gate) => Accepted (if gate <? after_gates w then Continue (add_gate w s gate, gate + 1) else Finish s))
       (s, first_gate w).

Definition add_output (w : wiring) (s : store) (output : int * signal) : store :=
  let v := positive (fst output) in
  let f := literal_of w (snd output) in
  add_simplified (add_simplified s [negate v; f] []) [v; negate f] [].

Definition add_circuit (w : wiring) (outputs : list (int * signal)) (s : store) : result store :=
  let* s := add_gates w s in Accepted (fold_left (add_output w) outputs s).

Section Soundness.
  Variables (w : wiring) (e : assignment).
  Hypothesis constant : e 0 = false.

  Lemma has_spec : forall l c, has l c = true -> In l c.
  Proof.
    intro l. induction c as [| k c IH]; [easy |]. intros [Hsame % same_spec | Hlater] % orb_prop; cbn; auto.
  Qed.

  Lemma add_simplified_spec : forall s rest kept, satisfies e s ->
    clause_value e rest || clause_value e kept = true -> satisfies e (add_simplified s rest kept).
  Proof.
    intros s rest kept Hs. revert kept. induction rest as [| l rest IH]; intros kept Htrue; cbn [add_simplified].
    - now apply add_clause_spec.
    - destruct (_ || has (negate l) kept); [easy |]. apply IH. rewrite clause_value_cons in Htrue.
      destruct (_ || has l kept) eqn:Hneedless; [| rewrite clause_value_cons, <- Htrue; btauto].
      destruct (lit_value e l) eqn:Hl; [| easy]. apply orb_prop in Hneedless as [-> % same_spec | Hin % has_spec].
      + now rewrite value_falsity in Hl.
      + rewrite (clause_value_in e l kept) by easy. apply orb_true_r.
  Qed.

  Lemma add_gate_spec : forall s gate, gate < limit -> gate_holds w e gate -> satisfies e s ->
    satisfies e (add_gate w s gate).
  Proof.
    intros s gate Hroom Hgate Hs. unfold add_gate, gate_holds in *. destruct (operands w gate) as [a b].
    cbv zeta. cbn [fst snd] in Hgate.
    repeat apply add_simplified_spec; [easy | ..];
      rewrite !clause_value_cons, !value_negate, value_positive, Hgate by easy;
      now destruct (lit_value e a), (lit_value e b).
  Qed.

  Lemma add_circuit_spec : forall outputs s, after_gates w < limit ->
    (forall gate, first_gate w <= gate -> gate < after_gates w -> gate_holds w e gate) ->
    (forall p function, In (p, function) outputs -> p < limit /\ e p = lit_value e (literal_of w function)) ->
    satisfies e s -> ensures (add_circuit w outputs s) (satisfies e).
  Proof.
    intros outputs s Hroom Hgates Houtputs Hs. apply ensures_then with (P := satisfies e).
    - apply loop_ensures with (invariant := fun '(s, gate) => satisfies e s /\ first_gate w <= gate);
        [| split; [easy | lia]].
      intros [earlier gate] [Hearlier Hgate]. destruct (gate <? after_gates w) eqn:Hmore; [| easy].
      split; [apply add_gate_spec; [| apply Hgates | easy] |]; lia.
    - apply fold_satisfies. intros earlier [p function] [Hp Hvalue] % Houtputs Hearlier.
      repeat apply add_simplified_spec; [easy | ..]; cbn [fst snd];
        rewrite !clause_value_cons, !value_negate, value_positive, Hvalue by easy;
        now destruct (lit_value e (literal_of w function)).
  Qed.
End Soundness.
