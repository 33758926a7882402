(** A strategy that wins every play decides the formula. This file has proofs only. *)
From QWitness Require Import Basics Formula Literal Matrix Numbering.

Definition value_for (winner : quantifier) : bool := match winner with Existential => true | Universal => false end.

Lemma assign_same : forall a v b, assign a v b v = b.
Proof. intros a v b. unfold assign. now rewrite eqb_refl. Qed.

Lemma assign_other : forall a v b w, w <> v -> assign a v b w = a w.
Proof. intros a v b w Hother. unfold assign. now rewrite eqb_false_complete. Qed.

Lemma value_extensional : forall m p a b, (forall v, a v = b v) -> value p m a = value p m b.
Proof.
  intro m. induction p as [| [q v] inner IH]; intros a b Hsame.
  - induction m as [| c m IHm]; [easy |]. cbn. f_equal; [| exact IHm].
    induction c as [| [v | v] c IHc]; cbn; now rewrite ?Hsame, ?IHc.
  - assert (Hinner : forall x, value inner m (assign a v x) = value inner m (assign b v x)).
    { intro x. apply IH. intro w. unfold assign. now rewrite Hsame. }
    destruct q; cbn; now rewrite !Hinner.
Qed.

Lemma bind_outermost_spec : forall m free inner,
  (exists a, value (bind_outermost free inner) m a = true) <-> (exists a, value inner m a = true).
Proof.
  intro m. induction free as [| v free IH]; intro inner; [easy |].
  rewrite (IH ((Existential, v) :: inner)). cbn [value]. split; intros [a Htrue].
  - apply orb_prop in Htrue as [Htrue | Htrue]; eauto.
  - exists a. rewrite (value_extensional m inner a (assign a v (a v))) in Htrue.
    + destruct (a v); rewrite Htrue; auto with bool.
    + intro w. destruct (Uint63.eq_dec w v) as [-> | Hother]; now rewrite ?assign_same, ?assign_other.
Qed.

(** A strategy tells the value of some positions, given a play. *)
Definition strategy := int -> assignment -> option bool.

Definition follows (s : strategy) (bound : int) (d : assignment) : Prop :=
  d 0 = false /\ forall p b, p <> 0 -> p < bound -> s p d = Some b -> d p = b.

Section Play.
  Variables (n : numbering) (m : list (list literal)) (winner : quantifier) (s : strategy).
  Hypothesis sees_only_the_past : forall p d e, agree_below p d e -> s p d = s p e.
  Hypothesis moves_only_its_own : forall p d b, s p d = Some b -> (owners n).[p] = winner.
  Hypothesis wins : forall a d, mirrors n (after_prefix n) a d -> follows s (after_prefix n) d ->
    forallb (existsb (holds a)) m = value_for winner.

  Lemma mirrors_one_more : forall v p a d b, position n v = p -> p <> 0 -> p < limit ->
    mirrors n p a d -> mirrors n (p + 1) (assign a v b) (assign d p b).
  Proof.
    intros v p a d b <- Hv Hroom Hmirrors w Hw Hbelow.
    destruct (Uint63.eq_dec w v) as [-> | Hother]; [now rewrite !assign_same |].
    assert (position n w <> position n v).
    { destruct (position_spec n v Hv), (position_spec n w Hw). congruence. }
    rewrite !assign_other by easy. apply Hmirrors; lia.
  Qed.

  Lemma follows_one_more : forall p d b, p <> 0 -> p < limit -> (forall told, s p d = Some told -> b = told) ->
    follows s p d -> follows s (p + 1) (assign d p b).
  Proof.
    intros p d b Hp Hroom Hobeys [Hconstant Hfollows]. split; [now rewrite assign_other by lia |].
    intros earlier told Hearlier Hbelow.
    rewrite (sees_only_the_past earlier _ d) by (intros v Hv; apply assign_other; lia).
    destruct (Uint63.eq_dec earlier p) as [-> | Hother].
    - rewrite assign_same. apply Hobeys.
    - rewrite assign_other by easy. apply Hfollows; lia.
  Qed.

  Lemma play_on : forall rest p a d, p <> 0 -> is_numbered n rest p -> mirrors n p a d -> follows s p d ->
    value rest m a = value_for winner.
  Proof.
    induction rest as [| [q v] inner IH]; intros p a d Hp [Hroom Hrest] Hmirrors Hfollows.
    - subst p. now apply wins with d.
    - destruct Hrest as (Hposition & Howner & Hinner).
      assert (Hmove : forall b, (forall told, s p d = Some told -> b = told) ->
                      value inner m (assign a v b) = value_for winner).
      { intros b Hobeys. apply (IH (p + 1) _ (assign d p b)); [lia | easy | |].
        - now apply mirrors_one_more.
        - now apply follows_one_more. }
      destruct (s p d) as [told |] eqn:Htold.
      + rewrite <- Howner, (moves_only_its_own p d told Htold). specialize (Hmove told ltac:(congruence)).
        destruct winner, told; cbn [value]; rewrite Hmove; cbn [value_for]; btauto.
      + destruct q; cbn [value]; rewrite !Hmove by easy; now destruct winner.
  Qed.

  Lemma winning_strategy_decides : forall p free, is_numbered n (bind_outermost free p) 1 ->
    (exists a, value p m a = true) <-> value_for winner = true.
  Proof.
    intros p free Hnumbered. rewrite <- (bind_outermost_spec m free).
    assert (Hvalue : forall a, value (bind_outermost free p) m a = value_for winner).
    { intro a. apply (play_on _ 1 a (fun _ => false)); [lia | easy | intros v; lia | split; [easy | intros; lia]]. }
    split; [intros [a <-] | intros <-; exists (fun _ => false)]; now rewrite Hvalue.
  Qed.
End Play.
