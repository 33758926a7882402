(** A circuit as it is given, and how it is tied to the variables of the validation CNF. *)
From QWitness Require Import Basics Formula Literal Numbering Result.

(** Twice the node, plus 1 if it is negated. Node 0 is false, then come the inputs, then the gates. *)
Record signal := Signal { signal_code : int }.

(** Gate k is the conjunction of its left and its right operand. It may read gates that come after it. *)
Record circuit := {
  winner : quantifier;
  inputs : list variable;
  left_operands : array signal;
  right_operands : array signal;
  outputs : list (variable * signal)
}.

Definition opponent_of (q : quantifier) : quantifier :=
  match q with Existential => Universal | Universal => Existential end.

(** Turns the variables of pins into positions. Each must be the player's, and have one pin only. The result is in
    reverse order. *)
Fixpoint claim {A} (n : numbering) (player : quantifier) (is_taken : array bool) (pins : list (variable * A))
    (claimed : list (int * A)) : result (list (int * A)) :=
  match pins with
  | [] => Accepted claimed
  | (v, x) :: rest =>
      let p := position n v in
      if (p =? 0) || negb (p <? length is_taken) then Refused (UnknownVariable v)
      else if negb (same_player (owners n).[p] player) then Refused (WrongPlayer v)
      else if is_taken.[p] then Refused (TwoPins v)
      else claim n player is_taken.[p <- true] rest ((p, x) :: claimed)
  end.

Definition claim_all {A} (n : numbering) (player : quantifier) (pins : list (variable * A)) :=
  let* claimed := claim n player (make (after_prefix n) false) pins [] in Accepted (rev_append claimed []).

(** The variables of the gates are those from [first_gate] up to [after_gates]. *)
Record wiring := {
  first_gate : int;
  after_gates : int;
  (** By node, for the constant and the inputs. *)
  leaves : array int;
  lefts : array signal;
  rights : array signal
}.

Definition wire (n : numbering) (c : circuit) (first : int) : result wiring :=
  let pins := rev_append (fold_left (fun earlier v => (v, tt) :: earlier) (inputs c) []) [] in
  let* claimed := claim_all n (opponent_of (winner c)) pins in
  let place '(t, node) pin := (t.[node <- fst pin], node + 1) in
  let after := first + length (left_operands c) in
  if after <? limit then
    Accepted {| first_gate := first; after_gates := after;
                leaves := fst (fold_left place claimed (make (count claimed + 1) 0, 1));
                lefts := left_operands c; rights := right_operands c |}
  else Refused TooLarge.

Definition literal_of (w : wiring) (s : signal) : lit :=
  let node := signal_code s >> 1 in
  let v := if node <? length (leaves w) then (leaves w).[node] else first_gate w + node - length (leaves w) in
  Lit (v + v + (signal_code s land 1)).

(** The validation CNF takes the larger signal first. *)
Definition operands (w : wiring) (gate : int) : lit * lit :=
  let left := (lefts w).[gate - first_gate w] in
  let right := (rights w).[gate - first_gate w] in
  if signal_code left <? signal_code right then (literal_of w right, literal_of w left)
  else (literal_of w left, literal_of w right).

Definition gate_holds (w : wiring) (e : assignment) (gate : int) : Prop :=
  e gate = lit_value e (fst (operands w gate)) && lit_value e (snd (operands w gate)).

Definition are_pins_of {A} (n : numbering) (player : quantifier) (pins : list (int * A)) : Prop :=
  (forall p x, In (p, x) pins -> p <> 0 /\ p < after_prefix n /\ (owners n).[p] = player) /\
  (forall p x y, In (p, x) pins -> In (p, y) pins -> x = y).

Lemma claim_spec : forall A n player (pins : list (variable * A)) is_taken claimed,
  are_pins_of n player claimed -> (forall p x, In (p, x) claimed -> is_taken.[p] = true) ->
  ensures (claim n player is_taken pins claimed) (are_pins_of n player).
Proof.
  intros A n player. induction pins as [| [v x] rest IH]; intros is_taken claimed Hclaimed Htaken; [easy |].
  cbn [claim]. passes Hknown. passes Howner. passes Hfree.
  apply negb_false_iff, same_player_spec in Howner. destruct (position_spec n v) as [Hbelow _]; [lia |].
  destruct Hclaimed as [Hown Hsingle]. apply IH; [split |].
  - intros p y [[= <- <-] | Hin]; [repeat split; [lia | easy | easy] | now apply Hown with y].
  - intros p y z [Hy | Hy] [Hz | Hz]; [congruence | apply Htaken in Hz | apply Htaken in Hy | eauto]; congruence.
  - intros p y [[= <- <-] | Hin]; [apply get_set_same; lia |].
    edestruct (get_set bool) as [-> | [_ ->]]; eauto.
Qed.

Lemma claim_all_spec : forall A n player (pins : list (variable * A)),
  ensures (claim_all n player pins) (are_pins_of n player).
Proof.
  intros A n player pins. eapply ensures_then; [now apply claim_spec |].
  intros claimed Hclaimed. unfold ensures, are_pins_of. rewrite <- rev_alt. now setoid_rewrite <- in_rev.
Qed.

Lemma wire_spec : forall n c first,
  ensures (wire n c first) (fun w => first_gate w = first /\ after_gates w < limit).
Proof.
  intros n c first. unfold wire. cbv zeta. destruct (claim_all _ _ _); [| easy].
  passes Hroom. split; [easy | cbn [after_gates]; lia].
Qed.
