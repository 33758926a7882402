(** A circuit that has passed the structure check is a strategy. This file has proofs only. *)
From QWitness Require Import Basics Circuit Formula Game Literal Numbering Structure.

Section Legal.
  Variables (n : numbering) (player : quantifier) (w : wiring) (outputs : list (int * signal)).
  Variable run : assignment -> assignment.
  Hypothesis pinned : are_pins_of n player outputs.
  Hypothesis evaluated : is_evaluation w outputs run.

  Definition circuit_strategy : strategy := fun position d =>
    option_map (fun output => lit_value (run d) (literal_of w (snd output)))
               (find (fun output => fst output =? position) outputs).

  Lemma circuit_strategy_cases : forall position,
    (forall function, ~ In (position, function) outputs) /\ (forall d, circuit_strategy position d = None) \/
    exists function, In (position, function) outputs /\
      forall d, circuit_strategy position d = Some (lit_value (run d) (literal_of w function)).
  Proof.
    intro position. unfold circuit_strategy. destruct (find _ outputs) as [[found function] |] eqn:Hfound.
    - apply find_some in Hfound as [Hin <- % eqb_correct]. right. now exists function.
    - left. split; [| easy]. intros function Hin. apply (find_none _ _ Hfound) in Hin. cbn [fst] in Hin. lia.
  Qed.

  Lemma circuit_sees_only_the_past : forall position d e,
    agree_below position d e -> circuit_strategy position d = circuit_strategy position e.
  Proof.
    intros position d e Hagree.
    destruct (circuit_strategy_cases position) as [[_ Hmove] | (function & Hin & Hmove)]; rewrite !Hmove; [easy |].
    f_equal. now apply (reads_the_past _ _ _ evaluated position).
  Qed.

  Lemma circuit_moves_only_its_own : forall position d b,
    circuit_strategy position d = Some b -> (owners n).[position] = player.
  Proof.
    intros position d b.
    destruct (circuit_strategy_cases position) as [[_ ->] | (function & Hin & _)]; [easy |].
    intros _. now apply (proj1 pinned position function).
  Qed.

  Lemma play_has_the_outputs : forall d position function, follows circuit_strategy (after_prefix n) d ->
    In (position, function) outputs -> d position = lit_value (run d) (literal_of w function).
  Proof.
    intros d position function [_ Hfollows] Hin. destruct (proj1 pinned _ _ Hin) as (Hfirst & Hlast & _).
    destruct (circuit_strategy_cases position) as [[Hnone _] | (other & Hother & Hmove)]; [now apply Hnone in Hin |].
    rewrite (proj2 pinned _ _ _ Hin Hother). now apply Hfollows.
  Qed.
End Legal.
