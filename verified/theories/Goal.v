(** The first part of the validation CNF: clauses that can be satisfied in each play that the winner loses.

    Against the universal player, that is the matrix. Against the existential player, each clause gets a selector
    that its true literals imply, and one more clause says that some selector is false. *)
From QWitness Require Import Basics Formula Game Literal Result Store.

Fixpoint skip_selectors (clauses : list clause) (selector : int) : result int :=
  match clauses with
  | [] => Accepted selector
  | _ :: rest => if selector <? limit then skip_selectors rest (selector + 1) else Refused TooLarge
  end.

(** The first variable that the goal leaves unused, if [first] is the one after the prefix. *)
Definition after_goal (winner : quantifier) (clauses : list clause) (first : int) : result int :=
  match winner with Universal => Accepted first | Existential => skip_selectors clauses first end.

Fixpoint add_selectors (s : store) (clauses : list clause) (selector : int) (some_false : clause) : store :=
  match clauses with
  | [] => add_clause s some_false
  | c :: rest =>
      let t := positive selector in
      add_selectors (fold_left (fun s l => add_clause s [t; negate l]) c s) rest (selector + 1) (negate t :: some_false)
  end.

Definition add_goal (s : store) (winner : quantifier) (clauses : list clause) (first : int) : store :=
  match winner with Universal => fold_left add_clause clauses s | Existential => add_selectors s clauses first [] end.

Lemma fold_satisfies : forall A e (add : store -> A -> store) items,
  (forall s x, In x items -> satisfies e s -> satisfies e (add s x)) ->
  forall s, satisfies e s -> satisfies e (fold_left add items s).
Proof. induction items as [| x items IH]; cbn; auto 6. Qed.

Fixpoint selectors_tell (e : assignment) (clauses : list clause) (selector : int) : Prop :=
  match clauses with
  | [] => True
  | c :: rest => selector < limit /\ e selector = clause_value e c /\ selectors_tell e rest (selector + 1)
  end.

Lemma selectors_can_tell : forall bound clauses, Forall (stays_below bound) clauses ->
  forall first d, bound <= first -> ensures (skip_selectors clauses first) (fun after =>
    first <= after /\
    exists told, agree_below first d told /\ forall e, agree_below after told e -> selectors_tell e clauses first).
Proof.
  intro bound. induction 1 as [| c rest Hc _ IH]; intros first d Hfirst; cbn [skip_selectors].
  - split; [lia | now exists d].
  - passes Hroom. eapply ensures_weaken; [apply (IH _ (assign d first (clause_value d c))); lia |].
    intros after (Hafter & told & Hagree & Htell). split; [lia |]. exists told.
    assert (Hkept : agree_below first d told) by (intros v Hv; now rewrite <- Hagree, assign_other by lia).
    split; [easy |]. intros e He. repeat split; [lia | | now apply Htell].
    rewrite <- He, <- Hagree, assign_same by lia. apply clause_value_agrees with bound; [| easy].
    intros v Hv. now rewrite Hkept, He by lia.
Qed.

Lemma add_selectors_spec : forall e clauses s selector some_false,
  satisfies e s -> selectors_tell e clauses selector ->
  negb (matrix_value e clauses) || clause_value e some_false = true ->
  satisfies e (add_selectors s clauses selector some_false).
Proof.
  intro e. induction clauses as [| c rest IH]; intros s selector some_false Hs Htell Hlost; cbn [add_selectors].
  - now apply add_clause_spec.
  - destruct Htell as (Hroom & Hselector & Htell). apply IH; [| easy |].
    + apply fold_satisfies; [| easy]. intros earlier l Hl Hearlier. apply add_clause_spec; [easy |].
      rewrite !clause_value_cons, value_negate, value_positive, Hselector by easy.
      destruct (lit_value e l) eqn:Htrue; [now rewrite (clause_value_in e l c) | apply orb_true_r].
    + rewrite clause_value_cons, value_negate, value_positive, Hselector by easy.
      change (matrix_value e (c :: rest)) with (clause_value e c && matrix_value e rest) in Hlost.
      now destruct (clause_value e c), (matrix_value e rest).
Qed.

(** A lost play extends to the selectors so that the goal holds, whatever the later variables are. *)
Lemma goal_spec : forall winner clauses first d,
  Forall (stays_below first) clauses -> matrix_value d clauses = negb (value_for winner) ->
  ensures (after_goal winner clauses first) (fun after =>
    first <= after /\
    exists told, agree_below first d told /\
      forall e s, agree_below after told e -> satisfies e s -> satisfies e (add_goal s winner clauses first)).
Proof.
  intros [] clauses first d Hbelow Hlost; cbn [after_goal add_goal].
  - eapply ensures_weaken; [apply (selectors_can_tell first clauses Hbelow first d); lia |].
    intros after (Hafter & told & Hagree & Htell). split; [easy |]. exists told. split; [easy |].
    intros e s He Hs. apply add_selectors_spec; auto.
    rewrite <- (matrix_value_agrees first d e), Hlost; [easy | | easy]. intros v Hv. now rewrite Hagree, He by lia.
  - split; [lia |]. exists d. split; [easy |]. intros e s He. apply fold_satisfies.
    intros earlier c Hc Hearlier. apply add_clause_spec; [easy |].
    rewrite (matrix_value_agrees first d e) in Hlost by easy. now apply (proj1 (forallb_forall _ _) Hlost).
Qed.
