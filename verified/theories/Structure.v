(** The structure check: no gate lies on a cycle, and no output reads a variable right of its own.

    Without it, a contradictory or clairvoyant circuit would have an unsatisfiable validation CNF too. *)
From QWitness Require Import Basics Circuit Formula Literal Numbering Result.

(** The horizon of a gate is one more than the last position that it reads, or 0 while that is not known. *)
Definition horizon (w : wiring) (horizons : array int) (v : int) : int :=
  if v <? first_gate w then v + 1 else horizons.[v - first_gate w].

(** A search in depth. The gates before [root] are done. *)
Record walk := { known : array int; root : int; path : list int; depth : int }.

Definition descend (w : wiring) (k : walk) (gate : int) : result (progress walk (array int)) :=
  if after_gates w <=? gate then Refused UndefinedNode
  (* A path with more gates than there are has entered a cycle, and never leaves it. *)
  else if after_gates w - first_gate w <=? depth k then Refused (Cycle (gate - first_gate w))
  else Accepted (Continue {| known := known k; root := root k; path := gate :: path k; depth := depth k + 1 |}).

Definition advance (w : wiring) (k : walk) : result (progress walk (array int)) :=
  match path k with
  | [] =>
      if after_gates w <=? root k then Accepted (Finish (known k))
      else if horizon w (known k) (root k) =? 0 then descend w k (root k)
      else Accepted (Continue {| known := known k; root := root k + 1; path := []; depth := 0 |})
  | gate :: above =>
      let (a, b) := operands w gate in
      let of_a := horizon w (known k) (var_of a) in
      let of_b := horizon w (known k) (var_of b) in
      if of_a =? 0 then descend w k (var_of a)
      else if of_b =? 0 then descend w k (var_of b)
      else Accepted (Continue {| known := (known k).[gate - first_gate w <- larger of_a of_b];
                                 root := root k; path := above; depth := depth k - 1 |})
  end.

Definition find_horizons (w : wiring) : result (array int) :=
  loop (advance w) {| known := make (after_gates w - first_gate w) 0; root := first_gate w; path := []; depth := 0 |}.

Fixpoint check_reads (n : numbering) (w : wiring) (horizons : array int) (outputs : list (int * signal))
    : result unit :=
  match outputs with
  | [] => Accepted tt
  | (p, function) :: rest =>
      let reach := horizon w horizons (var_of (literal_of w function)) in
      if reach =? 0 then Refused UndefinedNode
      else if p <? reach then Refused (ReadsLater (names n).[p] (names n).[reach - 1])
      else check_reads n w horizons rest
  end.

Definition check_structure (n : numbering) (w : wiring) (outputs : list (int * signal)) : result unit :=
  let* horizons := find_horizons w in check_reads n w horizons outputs.

(** What the check shows: [run] gives the gates their values, and each output rests on earlier positions. *)
Record is_evaluation (w : wiring) (outputs : list (int * signal)) (run : assignment -> assignment) : Prop := {
  keeps_the_play : forall d, agree_below (first_gate w) d (run d);
  obeys_the_gates : forall d gate, first_gate w <= gate -> gate < after_gates w -> gate_holds w (run d) gate;
  reads_the_past : forall p function d e, In (p, function) outputs -> agree_below p d e ->
    lit_value (run d) (literal_of w function) = lit_value (run e) (literal_of w function)
}.

Section Soundness.
  Variable w : wiring.

  (** Follows the gates so many levels down. *)
  Fixpoint evaluate (levels : nat) (d : assignment) (v : int) : bool :=
    if v <? first_gate w then d v
    else match levels with
         | O => false
         | S fewer =>
             lit_value (evaluate fewer d) (fst (operands w v)) && lit_value (evaluate fewer d) (snd (operands w v))
         end.

  Lemma evaluate_leaf : forall levels d v, v < first_gate w -> evaluate levels d v = d v.
  Proof. intros [] d v Hleaf; cbn [evaluate]; now replace (v <? first_gate w) with true by lia. Qed.

  Lemma evaluate_gate : forall levels d v, first_gate w <= v -> evaluate (S levels) d v =
    lit_value (evaluate levels d) (fst (operands w v)) && lit_value (evaluate levels d) (snd (operands w v)).
  Proof. intros levels d v Hgate. cbn [evaluate]. now replace (v <? first_gate w) with false by lia. Qed.

  (** Neither more levels nor the variables from the bound on change the value of [v]. *)
  Let is_settled (levels : nat) (bound v : int) : Prop :=
    forall more d e, le levels more -> agree_below bound d e -> evaluate more d v = evaluate levels e v.

  Let are_right (horizons : array int) (levels : nat) : Prop :=
    forall v, horizon w horizons v <> 0 -> is_settled levels (horizon w horizons v) v.

  Let are_done (horizons : array int) (bound : int) : Prop :=
    forall v, first_gate w <= v -> v < bound -> horizon w horizons v <> 0.

  Lemma horizon_after_set : forall horizons gate bound v,
    let later := horizon w horizons.[gate - first_gate w <- bound] v in
    later = horizon w horizons v \/ (v = gate /\ first_gate w <= v /\ later = bound).
  Proof.
    intros horizons gate bound v. unfold horizon. destruct (v <? first_gate w) eqn:Hleaf; [now left |].
    edestruct (get_set int) as [-> | [Hsame ->]]; [now left | right; lia].
  Qed.

  Lemma settle_gate : forall horizons levels gate bound, are_right horizons levels ->
    (forall l, l = fst (operands w gate) \/ l = snd (operands w gate) ->
       horizon w horizons (var_of l) <> 0 /\ horizon w horizons (var_of l) <= bound) ->
    are_right horizons.[gate - first_gate w <- bound] (S levels).
  Proof.
    intros horizons levels gate bound Hright Hoperands v.
    destruct (horizon_after_set horizons gate bound v) as [-> | (-> & Hgate & ->)]; intros Hknown more d e Hmore Hagree.
    - rewrite (Hright v Hknown more d e), (Hright v Hknown (S levels) e e); auto with arith; easy.
    - destruct more as [| more]; [lia |]. rewrite !evaluate_gate by easy.
      f_equal; unfold lit_value; f_equal; (apply Hright; [apply Hoperands; auto | lia |]); intros u Hu; apply Hagree;
        (eapply Z.lt_le_trans; [exact Hu | apply Hoperands; auto]).
  Qed.

  Lemma find_horizons_spec : ensures (find_horizons w) (fun horizons =>
    (exists levels, are_right horizons levels) /\ are_done horizons (after_gates w)).
  Proof.
    apply loop_ensures with (invariant := fun k =>
      (exists levels, are_right (known k) levels) /\ are_done (known k) (root k)).
    - intros k [[levels Hright] Hdone]. unfold advance, descend. destruct (path k) as [| gate above].
      + destruct (after_gates w <=? root k) eqn:Hend; [split; [eauto | intros v Hgate Hv; apply Hdone; lia] |].
        destruct (_ =? 0) eqn:Hopen; [passes Hshort; split; eauto |].
        split; [eauto |]. intros v Hgate Hv. cbn [root known] in *.
        destruct (Uint63.eq_dec v (root k)) as [-> | Hother]; [lia | apply Hdone; lia].
      + destruct (operands w gate) as [a b] eqn:Hoperands. cbv zeta.
        destruct (_ =? 0) eqn:Ha; [passes Hdefined; passes Hshort; split; eauto |].
        destruct (horizon w _ (var_of b) =? 0) eqn:Hb; [passes Hdefined; passes Hshort; split; eauto |].
        split; cbn [root known]; unfold larger.
        * exists (S levels). apply settle_gate; [easy |]. rewrite Hoperands. cbn [fst snd].
          intros l [-> | ->]; destruct (_ <? _) eqn:Hlarger; lia.
        * intros v Hgate Hv. edestruct horizon_after_set as [-> | (_ & _ & ->)]; [now apply Hdone |].
          destruct (_ <? _); lia.
    - split; [exists O | intros v Hgate Hv; cbn [root] in Hv; lia].
      intros v. unfold horizon. cbn [known]. rewrite get_make. destruct (v <? first_gate w) eqn:Hleaf; [| easy].
      intros _ more d e _ Hagree. rewrite !evaluate_leaf by lia. apply Hagree. lia.
  Qed.

  Lemma check_reads_spec : forall n horizons outputs, ensures (check_reads n w horizons outputs) (fun _ =>
    forall p function, In (p, function) outputs ->
    let reach := horizon w horizons (var_of (literal_of w function)) in reach <> 0 /\ reach <= p).
  Proof.
    intros n horizons. induction outputs as [| [p function] rest IH]; [easy |].
    cbn [check_reads]. passes Hknown. passes Hearlier. eapply ensures_weaken; [exact IH |].
    intros [] Hrest q other [[= <- <-] | Hin]; [lia | now apply Hrest].
  Qed.

  Lemma check_structure_spec : forall n outputs,
    ensures (check_structure n w outputs) (fun _ => exists run, is_evaluation w outputs run).
  Proof.
    intros n outputs. eapply ensures_then; [apply find_horizons_spec |]. intros horizons [[levels Hright] Hdone].
    eapply ensures_weaken; [apply check_reads_spec |]. intros [] Hreads. exists (evaluate levels). split.
    - intros d v Hleaf. now rewrite evaluate_leaf.
    - intros d gate Hfirst Hlast. unfold gate_holds. rewrite <- evaluate_gate by easy.
      symmetry. apply Hright; [now apply Hdone | auto | easy].
    - intros p function d e Hin Hagree. destruct (Hreads p function Hin) as [Hknown Hearlier].
      unfold lit_value. f_equal. apply Hright; [easy | auto | intros v Hv; apply Hagree; lia].
  Qed.
End Soundness.
