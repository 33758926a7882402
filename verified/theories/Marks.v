(** A set of literals that is emptied in constant time: a literal is in it if it bears the current stamp. *)
From QWitness Require Import Basics Literal.

Definition marks := array int.
Definition no_marks (variables : int) : marks := make (variables + variables) 0.
Definition is_marked (m : marks) (stamp : int) (l : lit) : bool := m.[code l] =? stamp.
Definition mark (m : marks) (stamp : int) (l : lit) : marks := m.[code l <- stamp].

Definition stamped_up_to (m : marks) (stamp : int) : Prop := forall i, m.[i] <= stamp.
Definition marks_only (m : marks) (stamp : int) (P : lit -> Prop) : Prop :=
  stamped_up_to m stamp /\ forall l, is_marked m stamp l = true -> P l.

Lemma no_marks_spec : forall variables stamp, stamped_up_to (no_marks variables) stamp.
Proof. intros variables stamp i. unfold no_marks. rewrite get_make. lia. Qed.

Lemma next_stamp_spec : forall m stamp P, stamped_up_to m stamp -> stamp < limit -> marks_only m (stamp + 1) P.
Proof.
  intros m stamp P Hold Hsmall. split; [intro i; specialize (Hold i); lia |].
  intros l Hmarked. specialize (Hold (code l)). unfold is_marked in Hmarked. lia.
Qed.

Lemma mark_spec : forall m stamp (P Q : lit -> Prop) l,
  marks_only m stamp P -> (forall k, P k -> Q k) -> Q l -> marks_only (mark m stamp l) stamp Q.
Proof.
  intros m stamp P Q [l] [Hold Honly] Hwider Hl. unfold marks_only, stamped_up_to, is_marked, mark. cbn [code]. split.
  - intro i. destruct (get_set _ m l stamp i) as [-> | [_ ->]]; [apply Hold | lia].
  - intros [k]. cbn [code]. destruct (get_set _ m l stamp k) as [-> | [-> _]]; [| easy].
    intro Hmarked. now apply Hwider, Honly.
Qed.
