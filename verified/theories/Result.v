(** How a stage of the checker ends, and a loop that needs no stack. *)
From QWitness Require Import Basics Formula Literal.

(** Clauses count from 1, without gaps: those of the validation CNF, then the lemmas. *)
Record clause_id := ClauseId { number : int }.

(** Gates count from 0, in the order of the circuit. *)
Inductive fault :=
  | TooLarge
  | QuantifiedTwice (v : variable)
  | UnknownVariable (v : variable)
  | WrongPlayer (v : variable)
  | TwoPins (v : variable)
  | UndefinedNode
  | Cycle (gate : int)
  | ReadsLater (output input : variable)
  | ForeignVariable (v : int)
  | MissingClause (id : clause_id)
  | NotUnit (hint : clause_id)
  | NoConflict
  | NoEmptyClause.

Inductive result (A : Type) := Accepted (x : A) | Refused (reason : fault).
Arguments Accepted {A}.
Arguments Refused {A}.

Notation "'let*' x := first 'in' rest" :=
  (match first with Accepted x => rest | Refused reason => Refused reason end)
  (at level 200, x pattern, first at level 200, rest at level 200, only parsing).

(** Nothing is claimed of a refusal. *)
Definition ensures {A} (r : result A) (property : A -> Prop) : Prop :=
  match r with Accepted x => property x | Refused _ => True end.

Lemma ensures_weaken : forall A (r : result A) (P Q : A -> Prop),
  ensures r P -> (forall x, P x -> Q x) -> ensures r Q.
Proof. intros A [x | reason]; cbn; auto. Qed.

Lemma ensures_then : forall A B (r : result A) (rest : A -> result B) (P : A -> Prop) (Q : B -> Prop),
  ensures r P -> (forall x, P x -> ensures (rest x) Q) -> ensures (let* x := r in rest x) Q.
Proof. intros A B [x | reason]; cbn; auto. Qed.

(** In a proof of [ensures], passes a test whose other branch refuses, and names what it has shown. *)
Ltac passes name :=
  match goal with |- ensures (if ?test then _ else _) _ => destruct test eqn:name; try exact I end.

Inductive progress (S R : Type) := Continue (state : S) | Finish (outcome : R).
Arguments Continue {S R}.
Arguments Finish {S R}.

(** Up to 2^depth turns. Every function of Coq must end, but this bound is never reached. *)
Fixpoint iterate {S R} (turn : S -> result (progress S R)) (depth : nat) (state : S) : result (progress S R) :=
  match depth with
  | O => turn state
  | Datatypes.S less =>
      match iterate turn less state with Accepted (Continue later) => iterate turn less later | ended => ended end
  end.

Definition loop_to {S R} (depth : nat) (turn : S -> result (progress S R)) (state : S) : result R :=
  let* reached := iterate turn depth state in
  match reached with Finish outcome => Accepted outcome | Continue _ => Refused TooLarge end.
Notation loop := (loop_to 62).

Lemma loop_ensures : forall S R depth (turn : S -> result (progress S R)) (invariant : S -> Prop) (Q : R -> Prop),
  (forall state, invariant state ->
     ensures (turn state) (fun p => match p with Continue later => invariant later | Finish x => Q x end)) ->
  forall state, invariant state -> ensures (loop_to depth turn state) Q.
Proof.
  intros S R depth turn invariant Q Hturn.
  assert (Hiterate : forall state, invariant state ->
    ensures (iterate turn depth state) (fun p => match p with Continue s => invariant s | Finish x => Q x end)).
  { induction depth as [| less IH]; [exact Hturn |]. intros state Hstate. cbn.
    pose proof (IH state Hstate) as Hhalf. destruct (iterate turn less state) as [[] |]; auto. }
  intros state Hstate. eapply ensures_then; [now apply Hiterate | now intros []].
Qed.
#[global] Opaque loop_to.
