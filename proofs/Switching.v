(* The switching point 10/23 (Lemma 4.18), over Coq's real numbers. *)
From Coq Require Import Reals Ranalysis5 Lra.
From Coquelicot Require Import Coquelicot.
From Interval Require Import Tactic.
Open Scope R_scope.

Definition L := ln (exp 1 / (exp 1 - 1)).
Definition x0 y := arcsinh (L / (PI * cos y)).
Definition x1 y := ln ((1 + cos y) / sin y).
Definition c y := PI / 2 / cosh (x1 y - x0 y).
Definition Q y := (cosh (x1 y) + cosh (x0 y)) * cos (c y).
Definition a_L := asin (2 / PI * asin (exp (- L / 2))).

(* y_L to 50 decimals, rounded down and up. *)
Definition below := 0.43450475133887912431808132137564694269499200989240.
Definition above := 0.43450475133887912431808132137564694269499200989241.

Ltac expand := unfold Q, c, x0, x1, L, cosh, arcsinh, below, above.

Lemma printed_chain :
  2.4474024773 < Q (10 / 23) < 2.4474024775 /\ 2.4474024775 < 2.449 < sqrt 6.
Proof. expand; repeat split; interval with (i_prec 64). Qed.

Lemma a_L_above_half : 10 / 23 < 1 / 2 < a_L.
Proof.
  split; [lra |]. unfold a_L, L.
  rewrite (asin_atan (exp _)) by (split; interval with (i_prec 64)).
  rewrite asin_atan by (unfold Rsqr; split; interval with (i_prec 64)).
  unfold Rsqr; interval with (i_prec 64).
Qed.

Lemma too_small : sqrt 6 < Q 0.4345.
Proof. expand; interval with (i_prec 64). Qed.

Lemma Q_continuous y : 0.43 <= y <= 0.44 -> continuity_pt Q y.
Proof.
  intros near. apply continuity_pt_filterlim, (ex_derive_continuous Q).
  expand; auto_derive.
  repeat split; try apply Rgt_not_eq; interval with (i_prec 64).
Qed.

Lemma root : exists y, below <= y <= above /\ Q y = sqrt 6.
Proof.
  destruct (IVT_interv (fun y => sqrt 6 - Q y) below above) as [y [between zero]].
  - intros y between. apply continuity_pt_minus.
    + now apply continuity_pt_const.
    + apply Q_continuous. unfold below, above in between; lra.
  - unfold below, above; lra.
  - expand; interval with (i_prec 200).
  - expand; interval with (i_prec 200).
  - exists y; split; [exact between | lra].
Qed.

Theorem switching_point :
  (2.4474024773 < Q (10 / 23) < 2.4474024775 /\ 2.4474024775 < 2.449 < sqrt 6) /\
  10 / 23 < 1 / 2 < a_L /\
  (exists y, below <= y <= above /\ Q y = sqrt 6) /\ above < 10 / 23 /\
  sqrt 6 < Q 0.4345.
Proof.
  refine (conj printed_chain (conj a_L_above_half (conj root (conj _ too_small)))).
  unfold above; lra.
Qed.
