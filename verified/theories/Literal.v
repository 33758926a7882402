(** Literals and clauses of the validation CNF. Its variables count from 1, and variable 0 is false. *)
From QWitness Require Import Basics Formula.

(** The code is twice the variable, plus 1 if the literal is negative. *)
Record lit := Lit { code : int }.
Definition clause := list lit.

Definition var_of (l : lit) : int := code l >> 1.
Definition positive (v : int) : lit := Lit (v + v).
Definition negate (l : lit) : lit := Lit (code l lxor 1).
Definition same (k l : lit) : bool := code k =? code l.
Notation falsity := (Lit 0).
Notation truth := (Lit 1).

Definition lit_value (e : assignment) (l : lit) : bool := xorb (e (var_of l)) (bit (code l) 0).
Definition clause_value (e : assignment) (c : clause) : bool := existsb (lit_value e) c.
Definition matrix_value (e : assignment) (m : list clause) : bool := forallb (clause_value e) m.

Definition agree_below (bound : int) (d e : assignment) : Prop := forall v, v < bound -> d v = e v.
Definition stays_below (bound : int) (c : clause) : Prop := forall l, In l c -> var_of l < bound.

Lemma same_spec : forall k l, same k l = true -> k = l.
Proof. intros [k] [l] H. f_equal. now apply eqb_correct. Qed.

Lemma var_of_negate : forall l, var_of (negate l) = var_of l.
Proof.
  intros [l]. apply bit_ext. intro i. unfold var_of, negate. cbn [code].
  rewrite !bit_lsr, lxor_spec, bit_1. destruct (i ≤? 1 + i) eqn:Hsmall; [| easy].
  replace (1 + i =? 0) with false by lia. apply xorb_false_r.
Qed.

Lemma var_of_positive : forall v, v < limit -> var_of (positive v) = v.
Proof. intros v H. unfold var_of, positive. cbn [code]. lia. Qed.

Lemma value_negate : forall e l, lit_value e (negate l) = negb (lit_value e l).
Proof.
  intros e l. unfold lit_value. rewrite var_of_negate. unfold negate. cbn [code].
  rewrite lxor_spec. now destruct (e _), (bit (code l) 0).
Qed.

Lemma value_positive : forall e v, v < limit -> lit_value e (positive v) = e v.
Proof.
  intros e v H. unfold lit_value. rewrite var_of_positive by easy. unfold positive. cbn [code].
  pose proof (bit_0_spec (v + v)) as Hbit. destruct (bit (v + v) 0); [cbn [b2i] in Hbit; lia | apply xorb_false_r].
Qed.

Lemma value_falsity : forall e, e 0 = false -> lit_value e falsity = false.
Proof. intros e H. change (xorb (e 0) false = false). now rewrite H. Qed.

Lemma value_truth : forall e, e 0 = false -> lit_value e truth = true.
Proof. intros e H. change (xorb (e 0) true = true). now rewrite H. Qed.

Lemma clause_value_cons : forall e l c, clause_value e (l :: c) = lit_value e l || clause_value e c.
Proof. reflexivity. Qed.

Lemma clause_value_in : forall e l c, In l c -> lit_value e l = true -> clause_value e c = true.
Proof. intros e l c Hin Htrue. apply existsb_exists. now exists l. Qed.

Lemma clause_value_agrees : forall bound d e c,
  agree_below bound d e -> stays_below bound c -> clause_value d c = clause_value e c.
Proof.
  intros bound d e c Hagree. induction c as [| l c IH]; intro Hbelow; [easy |].
  rewrite !clause_value_cons, IH by (intros k Hk; apply Hbelow; now right).
  unfold lit_value. rewrite Hagree; [easy | apply Hbelow; now left].
Qed.

Lemma matrix_value_agrees : forall bound d e m,
  agree_below bound d e -> Forall (stays_below bound) m -> matrix_value d m = matrix_value e m.
Proof.
  intros bound d e m Hagree. induction 1 as [| c m Hc _ IH]; [easy |].
  cbn. f_equal; [now apply clause_value_agrees with bound | exact IH].
Qed.
