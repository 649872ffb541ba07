(** Theorem D: the optimum of a line under a window. *)
From MaxScatter Require Export Strides.

Section Line.
Variables (q n v : Z).
Hypotheses (Hq : 1 <= q) (Hv : 1 <= v) (Hn : v * (q + 1) < n <= (v + 1) * (q + 1)).

Lemma no_tour_is_better t : lists_once (in_grid 1 n) t -> window_value q 1 n t <= v ^ 2.
Proof.
  intros Htour. apply Z.nlt_ge. intros Hbetter. assert (Hlong : q + 1 + v <= n) by nia.
  (* The points 0 to v are a crowd, and there is just room for it. *)
  destruct (crowd_bound q 1 n t Hq ltac:(lia) ltac:(lia) Htour ltac:(lia) (fun x => (0, x, 0)) (v + 1))
    as [Hfits Hrounds]; unfold below.
  { intros x ?. cbn. lia. } { intros x y _ _. congruence. } { intros. rewrite apart_eq. nia. }
  specialize (Hrounds ltac:(lia)). assert (Hwide : 2 * q < n /\ v + 1 < n) by nia.
  (* So each round with the point v + 1 has a member, and that can only be 0. *)
  destruct (has_positions t) as (position & Hposition).
  specialize (Hposition (0, v + 1, 0) ltac:(apply Htour; cbn; lia)).
  generalize dependent (position (0, v + 1, 0)). intros i Hi.
  assert (Hzero : forall j x, Z.abs (i - j) <= q -> below (v + 1) x -> visit t j = (0, x, 0) ->
    j <> i /\ x = 0).
  { unfold below. intros j x ? Hx Hj. assert (j <> i) by (intros ->; rewrite Hi in Hj; by_coordinates).
    pose proof (far_within_window q 1 n t Hq ltac:(lia) ltac:(lia) Htour ltac:(lia) i j ltac:(lia))
      as Hfar. rewrite Hi, Hj, apart_eq in Hfar. split; [assumption|]. clear - Hfar Hbetter Hx. nia. }
  destruct (Hrounds i) as (x & k & Hx & Hk & Hbefore), (Hrounds (i + q)) as (x' & k' & Hx' & Hk' & Hafter).
  destruct (Hzero (i - k) x) as [? ->], (Hzero (i + q - k') x') as [? ->]; auto; try lia.
  destruct (visit_once q 1 n t Hq ltac:(lia) ltac:(lia) Htour (i + q - k') (i - k)) as (laps & ?);
    [congruence|].
  assert (0 < laps * n < n) as Hlaps by lia. clear - Hlaps.
  assert (0 < n) by lia. destruct (Z_lt_le_dec 0 laps); nia.
Qed.

Lemma the_stride_v : let t := stride (by_rows n) (1 * n) v in
  In t (strides q 1 n) /\ v ^ 2 <= window_value q 1 n t.
Proof.
  assert (Hpositive : 0 < n) by nia.
  destruct (cosets_and_period n v Hpositive) as (Hg & _ & HgL & v' & Hv' & _).
  assert (Hcosets : Z.gcd v n <= v /\ Z.gcd v n <= n - v * (q + 1)).
  { split; apply Z.divide_pos_le; try lia;
      auto using Z.divide_sub_r, Z.divide_mul_l, Z.gcd_divide_l, Z.gcd_divide_r. }
  assert (Hperiod : q < period n v) by (clear Hv'; nia).
  apply stride_reaches; rewrite ?Z.mul_1_l; try lia; [unfold below; nia|]. intros i k Hk.
  destruct (after_steps n v Hpositive i k ltac:(lia)) as (shift & laps & Hy & _ & Hshift & Hjoin).
  pose proof (number_below n v Hpositive (i mod n)) as Hx.
  pose proof (number_below n v Hpositive ((i + k) mod n)) as Hy'.
  generalize dependent (number n v ((i + k) mod n)). generalize dependent (number n v (i mod n)).
  unfold below, by_rows. intros x Hx y Hy Hjoin Hy'. rewrite apart_eq, !Z.div_small, !Z.mod_small by lia.
  clear HgL Hv' Hperiod. assert (v <= Z.abs (x - y)) as Hgap; [|clear - Hgap Hv; nia].
  assert (v <= k * v <= q * v /\ (1 < k -> 2 * v <= k * v)) by (clear - Hk Hv; nia).
  assert (laps = 0 \/ laps * n <= - n \/ n <= laps * n) as [->|] by (clear - Hpositive; nia); lia.
Qed.
End Line.

Theorem theorem_D_holds : theorem_D.
Proof.
  intros q n Hq Hn v.
  assert (1 <= v /\ v * (q + 1) < n <= (v + 1) * (q + 1)) as [Hv Hsplit] by (unfold v; nia).
  clearbody v. destruct (the_stride_v q n v Hq Hv Hsplit) as [Hin Hreaches].
  pose proof (no_tour_is_better q n v Hq Hv Hsplit) as Hbound.
  pose proof (fun t => strides_are_tours_holds q 1 n t ltac:(lia) ltac:(lia)) as Htours.
  split; [split; [|exact Hbound]|].
  - eexists. split; [apply Htours, Hin|]. apply Z.le_antisymm; [apply Hbound|]; auto.
  - apply Z.le_antisymm.
    + apply greatest_le; [nia|]. intros x (t & <- & ?)%in_map_iff. auto.
    + etransitivity; [exact Hreaches|]. now apply le_greatest, in_map.
Qed.
