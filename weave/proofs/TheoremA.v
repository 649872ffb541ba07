(** Theorem A is Theorem B at unit pitch, where two of the terms suffice. *)
From MaxScatter Require Export TheoremB.

(** Go through the parities of m and n, with their halves as t and k. *)
Ltac by_parities m n t k :=
  let Hm := fresh in let Hn := fresh in
  assert (exists t, m = 2 * t \/ m = 2 * t + 1) as [t Hm] by (exists (m / 2); lia);
  assert (exists k, n = 2 * k \/ n = 2 * k + 1) as [k Hn] by (exists (n / 2); lia);
  replace (m / 2) with t in * by lia; replace (n / 2) with k in * by lia;
  destruct Hm, Hn; try (exfalso; lia);
  try (replace ((m - 1) / 2) with t in * by lia);
  try (replace ((m - 1) / 2) with (t - 1) in * by lia);
  try (replace (m mod 2) with 0 in * by lia); try (replace (m mod 2) with 1 in * by lia);
  try (replace (n mod 2) with 0 in * by lia); try (replace (n mod 2) with 1 in * by lia);
  subst m n; cbn [Z.eqb] in *.

Lemma unit_axis n :
  half (Axis n 1) = (n / 2) ^ 2 /\ whole (Axis n 1) = (n - 1) ^ 2 /\ cost (Axis n 1) = n - 1.
Proof. unfold half, whole, cost, square. cbn [side weight]. lia. Qed.

Lemma le_OPT m n v : is_grid m n -> v <= OPT m n <-> within_terms (Axis m 1) (Axis n 1) flat v.
Proof.
  intros [Hsides Hsize]. unfold OPT. unfold_terms.
  destruct (unit_axis m) as (-> & -> & ->), (unit_axis n) as (-> & -> & ->).
  change (half flat) with 0. change (whole flat) with 0. change (side flat mod 2) with 1.
  cbn [side].
  assert (Hn : 2 <= n) by nia. assert (Hline : m = 1 -> 3 <= n) by nia. clear Hsize.
  by_parities m n t k.
  (* Once the products are in order, it is linear in them that the other terms are no less. *)
  all: assert (t * t <= k * k /\ t * t - t <= k * k - k /\ k <= k * k /\ t <= t * t) by nia.
  all: assert (k = 1 -> k * k = 1 /\ (t = 0 /\ t * t = 0 \/ t = 1 /\ t * t = 1)) by nia.
  all: split; [intros Hv; repeat split; try discriminate; lia|].
  all: intros ((HC & Hcorner & _) & _ & Hcolumn & _); lia.
Qed.

Theorem theorem_A_holds : theorem_A.
Proof.
  intros m n Hgrid. apply theorem_B; auto using le_OPT;
    unfold is_grid, positive, is_covered, flat in *; cbn [side weight]; lia.
Qed.
