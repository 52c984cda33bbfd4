(* The definitions and lemmas that a proof for Coq may use. The build puts this file into the
   library, and a proof gets a copy of each paragraph whose name it mentions. A paragraph may use
   only those above it. *)
From Coq Require Import Reals Lra.
From Coquelicot Require Derive.
Open Scope R_scope.

(* A theorem's statement may use the definitions from here to the first tactic. *)

Notation Derive := Coquelicot.Derive.Derive.

Definition expm1 x := exp x - 1.

Definition log1p x := ln (1 + x).

Definition log2 x := ln x / ln 2.

Definition log10 x := ln x / ln 10.

Definition log_base x b := ln x / ln b.

Definition cot x := cos x / sin x.

Definition sec x := 1 / cos x.

Definition csc x := 1 / sin x.

Definition coth x := cosh x / sinh x.

Definition sech x := 1 / cosh x.

Definition csch x := 1 / sinh x.

Definition arccosh x := ln (x + sqrt (x ^ 2 - 1)).

Definition arctanh x := ln ((1 + x) / (1 - x)) / 2.

Definition sinc x := if Req_EM_T x 0 then 1 else sin x / x.

Definition cbrt x :=
  if Rlt_dec 0 x then Rpower x (1 / 3) else if Rlt_dec x 0 then - Rpower (- x) (1 / 3) else 0.

Definition power x y :=
  if Req_EM_T x 0 then (if Req_EM_T y 0 then 1 else 0) else Rpower x y.

Ltac inside :=
  hnf; repeat apply conj;
  first [exact I | match goal with K : ?P |- ?P => exact K end | lra | assumption].

Ltac by_field := field; repeat apply conj; lra.

Lemma gap_lt {a b} : a < b -> 0 < b - a. Proof. lra. Qed.

Lemma gap_le {a b} : a <= b -> 0 <= b - a. Proof. lra. Qed.

Lemma gap_ge {a b} : a >= b -> 0 <= a - b. Proof. lra. Qed.

Lemma gap_ne {a b} : a <> b -> 0 < (a - b) ^ 2.
Proof. intros. destruct (Rtotal_order a b) as [K|[K|K]]; [nra | tauto | nra]. Qed.

Lemma gap_eq {a b} : a = b -> 0 <= b - a. Proof. lra. Qed.

Lemma gap_eq_rev {a b} : a = b -> 0 <= a - b. Proof. lra. Qed.

Lemma lt_gap {a b} : 0 < b - a -> a < b. Proof. lra. Qed.

Lemma le_gap {a b} : 0 <= b - a -> a <= b. Proof. lra. Qed.

Lemma ge_gap {a b} : 0 <= a - b -> a >= b. Proof. lra. Qed.

Lemma eq_gap {a b} : 0 <= a - b -> 0 <= b - a -> a = b. Proof. lra. Qed.

Lemma ne_gap {a b} : 0 < (a - b) ^ 2 -> a <> b. Proof. intros H E. subst. nra. Qed.

Lemma weaken {a} : 0 < a -> 0 <= a. Proof. lra. Qed.

Lemma pos_ne {a} : 0 < a -> a <> 0. Proof. lra. Qed.

Lemma neg_ne {a} : 0 < - a -> a <> 0. Proof. lra. Qed.

Lemma square_ne {a} : 0 < a ^ 2 -> a <> 0. Proof. intros H ->. lra. Qed.

Lemma pos_eq {a b} : a = b -> 0 < b -> 0 < a. Proof. lra. Qed.

Lemma nonneg_eq {a b} : a = b -> 0 <= b -> 0 <= a. Proof. lra. Qed.

Lemma absurd_pos {a} (P : Prop) : 0 < a -> 0 <= - a -> P. Proof. intros. exfalso. lra. Qed.

Lemma absurd_nonneg {a} (P : Prop) : 0 <= a -> 0 < - a -> P. Proof. intros. exfalso. lra. Qed.

Lemma either_sign a : 0 < a \/ 0 <= - a. Proof. lra. Qed.

Lemma pos_number p : 0 < IZR (Zpos p). Proof. now apply IZR_lt. Qed.

Lemma pos_pi : 0 < PI. Proof. exact PI_RGT_0. Qed.

Lemma pos_add_l {a b} : 0 < a -> 0 <= b -> 0 < a + b. Proof. lra. Qed.

Lemma pos_add_r {a b} : 0 <= a -> 0 < b -> 0 < a + b. Proof. lra. Qed.

Lemma nonneg_add {a b} : 0 <= a -> 0 <= b -> 0 <= a + b. Proof. lra. Qed.

Lemma pos_mul {a b} : 0 < a -> 0 < b -> 0 < a * b. Proof. apply Rmult_lt_0_compat. Qed.

Lemma nonneg_mul {a b} : 0 <= a -> 0 <= b -> 0 <= a * b. Proof. apply Rmult_le_pos. Qed.

Lemma pos_div {a b} : 0 < a -> 0 < b -> 0 < a / b. Proof. apply Rdiv_lt_0_compat. Qed.

Lemma nonneg_div {a b} : 0 <= a -> 0 < b -> 0 <= a / b.
Proof. intros. apply Rmult_le_pos; auto with real. Qed.

Lemma pos_pow n {a} : 0 < a -> 0 < a ^ n. Proof. apply pow_lt. Qed.

Lemma nonneg_pow n {a} : 0 <= a -> 0 <= a ^ n. Proof. apply pow_le. Qed.

Lemma nonneg_even n a : 0 <= a ^ (2 * n). Proof. rewrite pow_mult. apply pow_le. nra. Qed.

Lemma pos_even n {a} : a <> 0 -> 0 < a ^ (2 * n).
Proof. intros. rewrite pow_mult. apply pow_lt. nra. Qed.

Lemma pos_sqrt {a} : 0 < a -> 0 < sqrt a. Proof. apply sqrt_lt_R0. Qed.

Lemma pos_ln {a} : 0 < a - 1 -> 0 < ln a.
Proof. intros. rewrite <- ln_1. apply ln_increasing; lra. Qed.

Lemma nonneg_ln {a} : 0 <= a - 1 -> 0 <= ln a.
Proof. intros [H|H]. left. now apply pos_ln. replace a with 1 by lra. rewrite ln_1. lra. Qed.

Lemma pos_atan {a} : 0 < a -> 0 < atan a.
Proof. intros. rewrite <- atan_0. now apply atan_increasing. Qed.

Lemma nonneg_atan {a} : 0 <= a -> 0 <= atan a.
Proof. intros [H|<-]. left. now apply pos_atan. rewrite atan_0. lra. Qed.

Lemma pos_sin {a} : 0 < a -> 0 < PI - a -> 0 < sin a. Proof. intros. apply sin_gt_0; lra. Qed.

Lemma nonneg_sin {a} : 0 <= a -> 0 <= PI - a -> 0 <= sin a.
Proof. intros. apply sin_ge_0; lra. Qed.

Lemma pos_cos {a} : 0 < PI / 2 + a -> 0 < PI / 2 - a -> 0 < cos a.
Proof. intros. apply cos_gt_0; lra. Qed.

Lemma nonneg_cos {a} : 0 <= PI / 2 + a -> 0 <= PI / 2 - a -> 0 <= cos a.
Proof. intros. apply cos_ge_0; lra. Qed.

Lemma pos_by_squares {a} b : 0 <= a -> 0 < a ^ 2 - b ^ 2 -> 0 < a - b. Proof. nra. Qed.

Lemma nonneg_by_squares {a} b : 0 <= a -> 0 <= a ^ 2 - b ^ 2 -> 0 <= a - b. Proof. nra. Qed.

Lemma pos_by_logs {a b} : 0 < a -> 0 < b -> 0 < ln a - ln b -> 0 < a - b.
Proof. intros. generalize (ln_lt_inv b a). lra. Qed.

Lemma nonneg_by_logs {a b} : 0 < a -> 0 < b -> 0 <= ln a - ln b -> 0 <= a - b.
Proof. intros. generalize (ln_increasing a b). lra. Qed.

Lemma pos_by_quotient {a b} : 0 < b -> 0 < a / b -> 0 < a.
Proof. intros. replace a with (a / b * b) by (field; lra). nra. Qed.

Lemma nonneg_by_quotient {a b} : 0 < b -> 0 <= a / b -> 0 <= a.
Proof. intros. replace a with (a / b * b) by (field; lra). nra. Qed.

Lemma both_ways {a b} : 0 <= a - b -> 0 <= b - a -> a - b = 0. Proof. lra. Qed.

Lemma solved {h a x y} : h = 0 -> h = a * (x - y) -> a <> 0 -> x = y.
Proof. intros -> E N. destruct (Rmult_integral _ _ (eq_sym E)); lra. Qed.

Lemma upper_root {x y} : 0 <= x -> x ^ 2 = y -> x = sqrt y.
Proof. intros H <-. now rewrite sqrt_pow2. Qed.

Lemma lower_root {x y} : 0 <= - x -> x ^ 2 = y -> x = - sqrt y.
Proof. intros H E. rewrite <- (upper_root H (y := y)); lra. Qed.

Lemma pos_by_less {a b} : 0 <= b -> 0 < a - b -> 0 < a. Proof. lra. Qed.

Lemma nonneg_by_less {a b} : 0 <= b -> 0 <= a - b -> 0 <= a. Proof. lra. Qed.

Lemma carry (P : R -> Prop) {a b} : a = b -> P a -> P b. Proof. now intros <-. Qed.

Lemma carry_back (P : R -> Prop) {a b} : a = b -> P b -> P a. Proof. now intros <-. Qed.

Lemma pow_eq n {a b} : a = b -> a ^ n = b ^ n. Proof. now intros <-. Qed.

Lemma abs_either (P : R -> Prop) a : P a -> P (- a) -> P (Rabs a).
Proof. unfold Rabs. now destruct Rcase_abs. Qed.

Lemma abs_nonneg {a} : 0 <= a -> Rabs a = a. Proof. apply Rabs_pos_eq. Qed.

Lemma abs_nonpos {a} : 0 <= - a -> Rabs a = - a. Proof. intros. apply Rabs_left1. lra. Qed.

Lemma min_as_abs a b : Rmin a b = (a + b - Rabs (a - b)) / 2.
Proof. unfold Rmin, Rabs. destruct Rle_dec, Rcase_abs; lra. Qed.

Lemma max_as_abs a b : Rmax a b = (a + b + Rabs (a - b)) / 2.
Proof. unfold Rmax, Rabs. destruct Rle_dec, Rcase_abs; lra. Qed.

Lemma sinc_0 : sinc 0 = 1. Proof. unfold sinc. now destruct Req_EM_T. Qed.

Lemma sinc_pos {a} : 0 < a -> sinc a = sin a / a. Proof. unfold sinc. destruct Req_EM_T; lra. Qed.

Lemma sinc_neg {a} : 0 < - a -> sinc a = sin a / a. Proof. unfold sinc. destruct Req_EM_T; lra. Qed.

Lemma cbrt_0 : cbrt 0 = 0. Proof. unfold cbrt. repeat destruct Rlt_dec; lra. Qed.

Lemma cbrt_pos {a} : 0 < a -> cbrt a = exp (1 / 3 * ln a).
Proof. unfold cbrt, Rpower. repeat destruct Rlt_dec; lra. Qed.

Lemma cbrt_neg {a} : 0 < - a -> cbrt a = - exp (1 / 3 * ln (- a)).
Proof. unfold cbrt, Rpower. repeat destruct Rlt_dec; lra. Qed.

Lemma power_pos {a} b : 0 < a -> power a b = exp (b * ln a).
Proof. unfold power, Rpower. destruct Req_EM_T; lra. Qed.

Lemma power_0_pos {b} : 0 < b -> power 0 b = 0.
Proof. unfold power. repeat destruct Req_EM_T; lra. Qed.

Lemma power_0_0 : power 0 0 = 1. Proof. unfold power. repeat destruct Req_EM_T; lra. Qed.

Lemma exp_opp a : exp (- a) = 1 / exp a. Proof. rewrite exp_Ropp. lra. Qed.

Lemma exp_multiple n a : exp (IZR (Z.of_nat n) * a) = exp a ^ n.
Proof. rewrite <- INR_IZR_INZ, <- Rpower_pow by apply exp_pos. unfold Rpower. now rewrite ln_exp. Qed.

Lemma exp_of_ln {a} : 0 < a -> exp (ln a) = a. Proof. apply exp_ln. Qed.

Lemma exp_half_ln {a} : 0 < a -> exp (ln a / 2) = sqrt a.
Proof. intros. rewrite <- Rpower_sqrt by easy. unfold Rpower. f_equal. lra. Qed.

Lemma root_power n {a} : 0 < a -> exp (ln a / IZR (Z.of_nat (S n))) ^ S n = a.
Proof.
  intros. rewrite <- exp_multiple, <- INR_IZR_INZ. rewrite <- (exp_ln a) at 2 by easy.
  f_equal. field. now apply not_0_INR.
Qed.

Lemma ln_factor n {a b} : 0 < a -> 0 < b -> ln (a ^ n * b) = IZR (Z.of_nat n) * ln a + ln b.
Proof. intros. now rewrite ln_mult, ln_pow, INR_IZR_INZ by auto using pow_lt. Qed.

Lemma ln_divisor n {a b} : 0 < a -> 0 < b -> ln (b / a ^ n) = ln b - IZR (Z.of_nat n) * ln a.
Proof.
  intros. unfold Rdiv.
  rewrite ln_mult, ln_Rinv, ln_pow, INR_IZR_INZ by auto using pow_lt, Rinv_0_lt_compat. lra.
Qed.

Lemma ln_sqrt {a} : 0 < a -> ln (sqrt a) = ln a / 2.
Proof. intros. now rewrite <- exp_half_ln, ln_exp. Qed.

Lemma sqrt_factor {a} b : 0 <= a -> sqrt (a * b) = sqrt a * sqrt b.
Proof. apply sqrt_mult_alt. Qed.

Lemma sqrt_divisor {a} b : 0 < a -> sqrt (b / a) = sqrt b / sqrt a. Proof. apply sqrt_div_alt. Qed.

Lemma sqrt_square_factor a b : sqrt (a ^ 2 * b) = Rabs a * sqrt b.
Proof. rewrite sqrt_mult_alt by nra. now rewrite <- Rsqr_pow2, sqrt_Rsqr_abs. Qed.

Lemma sqrt_exp a : sqrt (exp a) = exp (a / 2).
Proof. now rewrite <- exp_half_ln, ln_exp by apply exp_pos. Qed.

Lemma sqrt_squared {a} : 0 <= a -> sqrt a ^ 2 = a. Proof. apply pow2_sqrt. Qed.

Lemma abs_squared a : Rabs a ^ 2 = a ^ 2. Proof. apply pow2_abs. Qed.

Lemma sin_squared a : sin a ^ 2 = 1 - cos a ^ 2.
Proof. generalize (sin2_cos2 a). unfold Rsqr. lra. Qed.

Lemma sin_of_atan a : sin (atan a) = a / sqrt (1 + a ^ 2).
Proof. now rewrite sin_atan, Rsqr_pow2. Qed.

Lemma cos_of_atan a : cos (atan a) = 1 / sqrt (1 + a ^ 2).
Proof. now rewrite cos_atan, Rsqr_pow2. Qed.

Lemma atan_flip {a} : 0 < a -> atan a = PI / 2 - atan (1 / a).
Proof. intros. replace (1 / a) with (/ a) by lra. rewrite atan_inv; lra. Qed.

Lemma atan_flip_neg {a} : 0 < - a -> atan a = - PI / 2 - atan (1 / a).
Proof.
  intros H. generalize (atan_flip H). replace (1 / - a) with (- (1 / a)) by (field; lra).
  rewrite !atan_opp. lra.
Qed.

Lemma atan_sqrt3 : atan (sqrt 3) = PI / 3.
Proof. rewrite <- tan_PI3. apply atan_tan. generalize PI_RGT_0. lra. Qed.

Lemma atan_inv_sqrt3 : atan (sqrt 3 / 3) = PI / 6.
Proof.
  assert (0 < sqrt 3) by (apply sqrt_lt_R0; lra).
  replace (sqrt 3 / 3) with (/ sqrt 3). rewrite atan_inv, atan_sqrt3; lra.
  rewrite <- (sqrt_sqrt 3) at 3 by lra. field. lra.
Qed.

Lemma sin_range a : -1 <= sin a <= 1. Proof. apply SIN_bound. Qed.

Lemma cos_range a : -1 <= cos a <= 1. Proof. apply COS_bound. Qed.

Lemma any_phase (P : R -> R -> Prop) a :
  (forall w, - PI <= w -> w <= PI -> P (sin w) (cos w)) -> P (sin a) (cos a).
Proof.
  intros H. generalize (acos_bound (cos a)) (cos_acos _ (COS_bound a)) (sin_acos _ (COS_bound a)).
  rewrite <- sin2, sqrt_Rsqr_abs. set (w := acos _). intros B <-. unfold Rabs.
  destruct Rcase_abs; intros S.
  - replace (sin a) with (sin (- w)) by (rewrite sin_neg; lra). rewrite <- cos_neg. apply H; lra.
  - rewrite <- S. apply H; lra.
Qed.

Lemma atan_range a : - PI / 2 < atan a < PI / 2. Proof. apply atan_bound. Qed.

Definition arcsin a := 2 * atan (a / (1 + sqrt (1 - a ^ 2))).

Lemma asin_as_atan {a} : 0 <= 1 - a ^ 2 -> asin a = arcsin a.
Proof.
  intros H. assert (A : -1 <= a <= 1) by nra. generalize (asin_bound a) PI_RGT_0. intros B P.
  unfold arcsin. rewrite <- Rsqr_pow2, <- cos_asin by easy. rewrite <- (sin_asin a) at 2 by easy.
  set (h := asin a / 2). replace (asin a) with (2 * h) in * by (unfold h; lra).
  assert (0 < cos h) by (apply cos_gt_0; lra).
  replace (sin (2 * h) / (1 + cos (2 * h))) with (tan h). rewrite atan_tan; lra.
  rewrite sin_2a, cos_2a_cos. unfold tan. field. nra.
Qed.

Lemma acos_as_atan {a} : 0 <= 1 - a ^ 2 -> acos a = PI / 2 - arcsin a.
Proof. intros. rewrite acos_asin by nra. now rewrite asin_as_atan. Qed.

Lemma arcsin_opp a : arcsin (- a) = - arcsin a.
Proof.
  unfold arcsin. replace ((- a) ^ 2) with (a ^ 2) by ring. rewrite Ropp_div, atan_opp. lra.
Qed.

Lemma arcsin_0 : arcsin 0 = 0. Proof. rewrite <- asin_as_atan by lra. apply asin_0. Qed.

Lemma arcsin_1 : arcsin 1 = PI / 2. Proof. rewrite <- asin_as_atan by lra. apply asin_1. Qed.

Lemma arcsin_half : arcsin (1 / 2) = PI / 6.
Proof. rewrite <- asin_as_atan, <- sin_PI6 by lra. apply asin_sin. generalize PI_RGT_0. lra. Qed.

Lemma arcsin_of_sin {a} : 0 <= PI ^ 2 - 4 * a ^ 2 -> arcsin (sin a) = a.
Proof.
  generalize PI_RGT_0 (SIN_bound a). intros. rewrite <- asin_as_atan by nra. apply asin_sin. nra.
Qed.

Lemma sin_of_arcsin {a} : 0 <= 1 - a ^ 2 -> sin (arcsin a) = a.
Proof. intros. rewrite <- asin_as_atan by easy. apply sin_asin. nra. Qed.

Lemma cos_of_arcsin {a} : 0 <= 1 - a ^ 2 -> cos (arcsin a) = sqrt (1 - a ^ 2).
Proof. intros. rewrite <- asin_as_atan, <- Rsqr_pow2 by easy. apply cos_asin. nra. Qed.

Notation slope := derivable_pt_lim.

Lemma slope_eq {f x a b} : slope f x a -> a = b -> slope f x b. Proof. now intros H <-. Qed.

Lemma derive_eq {f x a} : slope f x a -> Derive f x = a.
Proof. intros. now apply Coquelicot.Derive.is_derive_unique, Coquelicot.Derive.is_derive_Reals. Qed.

Lemma slope_const x c : slope (fun _ => c) x 0. Proof. apply derivable_pt_lim_const. Qed.

Lemma slope_id x : slope (fun t => t) x 1. Proof. apply derivable_pt_lim_id. Qed.

Lemma slope_opp {f x a} : slope f x a -> slope (fun t => - f t) x (- a).
Proof. apply derivable_pt_lim_opp. Qed.

Lemma slope_add {f g x a b} : slope f x a -> slope g x b -> slope (fun t => f t + g t) x (a + b).
Proof. apply derivable_pt_lim_plus. Qed.

Lemma slope_sub {f g x a b} : slope f x a -> slope g x b -> slope (fun t => f t - g t) x (a - b).
Proof. apply derivable_pt_lim_minus. Qed.

Lemma slope_scale c {f x a} : slope f x a -> slope (fun t => c * f t) x (c * a).
Proof. apply derivable_pt_lim_scal. Qed.

Lemma slope_mul {f g x a b} :
  slope f x a -> slope g x b -> slope (fun t => f t * g t) x (a * g x + f x * b).
Proof. apply derivable_pt_lim_mult. Qed.

Lemma slope_div {f g x a b} : slope f x a -> slope g x b -> g x <> 0 ->
  slope (fun t => f t / g t) x ((a * g x - b * f x) / g x ^ 2).
Proof. rewrite <- Rsqr_pow2. apply derivable_pt_lim_div. Qed.

Lemma slope_chain g {f x a b} : slope f x a -> slope g (f x) b -> slope (fun t => g (f t)) x (b * a).
Proof. apply derivable_pt_lim_comp. Qed.

Lemma slope_pow n {f x a} :
  slope f x a -> slope (fun t => f t ^ S n) x (IZR (Z.of_nat (S n)) * f x ^ n * a).
Proof.
  intros H. rewrite <- INR_IZR_INZ.
  exact (slope_chain (fun t => t ^ S n) H (derivable_pt_lim_pow _ _)).
Qed.

Lemma slope_exp {f x a} : slope f x a -> slope (fun t => exp (f t)) x (exp (f x) * a).
Proof. intros H. exact (slope_chain exp H (derivable_pt_lim_exp _)). Qed.

Lemma slope_sin {f x a} : slope f x a -> slope (fun t => sin (f t)) x (cos (f x) * a).
Proof. intros H. exact (slope_chain sin H (derivable_pt_lim_sin _)). Qed.

Lemma slope_cos {f x a} : slope f x a -> slope (fun t => cos (f t)) x (- sin (f x) * a).
Proof. intros H. exact (slope_chain cos H (derivable_pt_lim_cos _)). Qed.

Lemma slope_atan {f x a} : slope f x a -> slope (fun t => atan (f t)) x (a / (1 + f x ^ 2)).
Proof. intros H. apply (slope_eq (slope_chain atan H (derivable_pt_lim_atan _))). lra. Qed.

Lemma slope_ln {f x a} : slope f x a -> 0 < f x -> slope (fun t => ln (f t)) x (a / f x).
Proof. intros H P. apply (slope_eq (slope_chain ln H (derivable_pt_lim_ln _ P))). lra. Qed.

Lemma slope_sqrt {f x a} :
  slope f x a -> 0 < f x -> slope (fun t => sqrt (f t)) x (a / (2 * sqrt (f x))).
Proof. intros H P. apply (slope_eq (slope_chain sqrt H (derivable_pt_lim_sqrt _ P))). lra. Qed.

Lemma slope_arcsin {f x a} :
  slope f x a -> 0 < 1 - f x ^ 2 -> slope (fun t => arcsin (f t)) x (a / sqrt (1 - f x ^ 2)).
Proof.
  intros H P. generalize (sqrt_lt_R0 _ P) (sqrt_sqrt _ (weaken P)). intros Q E.
  assert (N : 1 + sqrt (1 - f x ^ 2) <> 0) by lra.
  apply (slope_eq (slope_scale 2 (slope_atan (slope_div H (slope_add (slope_const x 1)
    (slope_sqrt (slope_sub (slope_const x 1) (slope_pow 1 H)) P)) N)))).
  change (IZR (Z.of_nat 2)) with 2. set (s := sqrt _) in *.
  assert (F : f x * f x = 1 - s * s) by lra. field [F]. split; nra.
Qed.

Notation unbroken := continuity_pt.

Lemma unbroken_const x c : unbroken (fun _ => c) x. Proof. now apply continuity_pt_const. Qed.

Lemma unbroken_by_slope {f x a} : slope f x a -> unbroken f x.
Proof. intros H. apply derivable_continuous_pt. now exists a. Qed.

Lemma unbroken_id x : unbroken (fun t => t) x. Proof. exact (unbroken_by_slope (slope_id x)). Qed.

Lemma unbroken_opp {f x} : unbroken f x -> unbroken (fun t => - f t) x.
Proof. apply continuity_pt_opp. Qed.

Lemma unbroken_add {f g x} : unbroken f x -> unbroken g x -> unbroken (fun t => f t + g t) x.
Proof. apply continuity_pt_plus. Qed.

Lemma unbroken_sub {f g x} : unbroken f x -> unbroken g x -> unbroken (fun t => f t - g t) x.
Proof. apply continuity_pt_minus. Qed.

Lemma unbroken_mul {f g x} : unbroken f x -> unbroken g x -> unbroken (fun t => f t * g t) x.
Proof. apply continuity_pt_mult. Qed.

Lemma unbroken_div {f g x} :
  unbroken f x -> unbroken g x -> g x <> 0 -> unbroken (fun t => f t / g t) x.
Proof. apply continuity_pt_div. Qed.

Lemma unbroken_chain {g f x b} : unbroken f x -> slope g (f x) b -> unbroken (fun t => g (f t)) x.
Proof. intros H D. exact (continuity_pt_comp f g x H (unbroken_by_slope D)). Qed.

Lemma unbroken_pow n {f x} : unbroken f x -> unbroken (fun t => f t ^ S n) x.
Proof. intros H. exact (unbroken_chain H (derivable_pt_lim_pow _ (S n))). Qed.

Lemma unbroken_exp {f x} : unbroken f x -> unbroken (fun t => exp (f t)) x.
Proof. intros H. exact (unbroken_chain H (derivable_pt_lim_exp _)). Qed.

Lemma unbroken_sin {f x} : unbroken f x -> unbroken (fun t => sin (f t)) x.
Proof. intros H. exact (unbroken_chain H (derivable_pt_lim_sin _)). Qed.

Lemma unbroken_cos {f x} : unbroken f x -> unbroken (fun t => cos (f t)) x.
Proof. intros H. exact (unbroken_chain H (derivable_pt_lim_cos _)). Qed.

Lemma unbroken_atan {f x} : unbroken f x -> unbroken (fun t => atan (f t)) x.
Proof. intros H. exact (unbroken_chain H (derivable_pt_lim_atan _)). Qed.

Lemma unbroken_ln {f x} : unbroken f x -> 0 < f x -> unbroken (fun t => ln (f t)) x.
Proof. intros H P. exact (unbroken_chain H (derivable_pt_lim_ln _ P)). Qed.

Lemma unbroken_sqrt {f x} : unbroken f x -> 0 <= f x -> unbroken (fun t => sqrt (f t)) x.
Proof. intros H P. exact (continuity_pt_comp f sqrt x H (continuity_pt_sqrt _ P)). Qed.

Lemma unbroken_arcsin {f x} : unbroken f x -> 0 <= 1 - f x ^ 2 -> unbroken (fun t => arcsin (f t)) x.
Proof.
  intros H P. assert (N : 1 + sqrt (1 - f x ^ 2) <> 0) by (generalize (sqrt_pos (1 - f x ^ 2)); lra).
  exact (unbroken_mul (unbroken_const x 2) (unbroken_atan (unbroken_div H (unbroken_add
    (unbroken_const x 1) (unbroken_sqrt (unbroken_sub (unbroken_const x 1) (unbroken_pow 1 H)) P)) N))).
Qed.

Lemma mean_value (P : R -> Prop) f d a b : a < b ->
  (forall t, a <= t <= b -> unbroken f t) -> (forall t, a < t < b -> slope f t (d t)) ->
  (forall t, a < t < b -> P (d t)) -> exists s, P s /\ f b - f a = s * (b - a).
Proof.
  intros L C D S.
  destruct (MVT f id a b (fun t T => exist _ (d t) (D t T)) (fun t _ => derivable_pt_id t) L C)
    as (t & T & E). intros t _. apply unbroken_id.
  exists (d t). split. auto. rewrite derive_pt_id in E. unfold id in E. simpl in E. lra.
Qed.

Lemma rises f d a b : a < b ->
  (forall t, a <= t <= b -> unbroken f t) -> (forall t, a < t < b -> slope f t (d t)) ->
  (forall t, a < t < b -> 0 < d t) -> f a < f b.
Proof. intros L C D S. destruct (mean_value (Rlt 0) f d a b L C D S) as (s & P & E). nra. Qed.

Lemma falls f d a b : a < b ->
  (forall t, a <= t <= b -> unbroken f t) -> (forall t, a < t < b -> slope f t (d t)) ->
  (forall t, a < t < b -> 0 < - d t) -> f b < f a.
Proof.
  intros L C D S. destruct (mean_value (fun s => 0 < - s) f d a b L C D S) as (s & P & E). nra.
Qed.

Lemma never_falls f d a b : a <= b ->
  (forall t, a <= t <= b -> unbroken f t) -> (forall t, a < t < b -> slope f t (d t)) ->
  (forall t, a < t < b -> 0 <= d t) -> f a <= f b.
Proof.
  intros [L| ->] C D S; [|lra]. destruct (mean_value (Rle 0) f d a b L C D S) as (s & P & E). nra.
Qed.

Lemma never_rises f d a b : a <= b ->
  (forall t, a <= t <= b -> unbroken f t) -> (forall t, a < t < b -> slope f t (d t)) ->
  (forall t, a < t < b -> 0 <= - d t) -> f b <= f a.
Proof.
  intros [L| ->] C D S; [|lra].
  destruct (mean_value (fun s => 0 <= - s) f d a b L C D S) as (s & P & E). nra.
Qed.
