(** Theorem E: the best stride has 1/√6 of the optimum, less q/2 + 3. *)
From MaxScatter Require Export Strides.

(** A move that is d away from both ends of a side stays so, however often it wraps. *)
Lemma away d move side wraps : 0 <= side -> d <= move <= side - d -> d <= Z.abs (move + wraps * side).
Proof. intros. destruct (Z_lt_le_dec wraps 0); nia. Qed.

Section Stride.
Variables (q m n u t r : Z).
Let K := q + 1.
Let d := u - 2 - q / 2.
Hypotheses (Hq : 1 <= q) (Hm : 0 < m) (Hn : 2 <= n) (Hd : 0 < d) (Hcolumns : K * u <= t * n).
Hypothesis Hrows : t = 1 \/ 2 <= t /\ 2 <= r /\ t * r <= K /\ K * u <= r * m.
Let a := (2 * r * m + K) / (2 * K).
Let b := n / K.

Lemma b_is_rounded_down : 0 <= b /\ K * b <= n <= K * b + q.
Proof. clear - Hq Hn. unfold b, K. nia. Qed.

Lemma columns_apart k : t <= k <= K - t -> d + 2 <= k * b <= n - d - 2.
Proof.
  intros Hk. pose proof b_is_rounded_down as Hb. clear a. clearbody b.
  assert (1 <= t /\ 2 * t <= K) as Ht by lia.
  assert (t * n <= t * (K * b + q) /\ 2 * t * q <= K * q) by (clear - Hb Ht Hq; nia).
  assert (Hscaled : K * (2 * u - q) <= K * (2 * (t * b))) by lia.
  apply Z.mul_le_mono_pos_l in Hscaled; [|lia].
  assert (t * b <= k * b <= (K - t) * b) by (clear - Hk Hb; nia). lia.
Qed.

Lemma rows_apart k : 1 <= k <= q -> ~ t <= k <= K - t ->
  exists wraps, d + 2 <= k * a - wraps * m <= m - d - 2.
Proof.
  intros Hk Houter. destruct Hrows as [|(Ht & Hr & Hfit & Hu)]; [lia|].
  assert (Ha : - K <= 2 * (K * a - r * m) <= K) by (clear - Hq; unfold a, K; lia).
  clear b. clearbody a. clear Hrows Hcolumns.
  assert (exists wraps, r <= k * r - wraps * K <= K - r) as (wraps & Hwraps).
  { destruct (Z_lt_le_dec k t); [exists 0|exists (r - 1); assert (1 <= K - k < t) by lia]; nia. }
  exists wraps.
  assert (r * m <= (k * r - wraps * K) * m <= (K - r) * m) by (clear - Hwraps Hm; nia).
  assert (- (q * K) <= k * (2 * (K * a - r * m)) <= q * K).
  { generalize dependent (2 * (K * a - r * m)). clear - Hk. nia. }
  set (move := k * a - wraps * m).
  assert (K * (2 * u - q) <= K * (2 * move) <= K * (2 * (m - u) + q)) as [Hlow Hhigh]
    by (unfold move; lia).
  apply Z.mul_le_mono_pos_l in Hlow, Hhigh; lia.
Qed.

Lemma points_apart x y k shift laps : 1 <= k <= q -> Z.abs shift <= 2 ->
  y = x + k * (a * n + b) + shift + laps * (m * n) -> d ^ 2 <= apart m n (by_rows n x) (by_rows n y).
Proof.
  intros Hk Hshift Hy. unfold by_rows. rewrite apart_eq.
  pose proof (columns_apart k) as Hmiddle. pose proof (rows_apart k Hk) as Houter.
  pose proof b_is_rounded_down as Hb. clearbody a b d.
  pose proof (Z.div_mod x n ltac:(lia)). pose proof (Z.mod_pos_bound x n ltac:(lia)) as Hcolumn.
  pose proof (Z.div_mod y n ltac:(lia)). pose proof (Z.mod_pos_bound y n ltac:(lia)) as Hcolumn'.
  generalize dependent (x / n). generalize dependent (x mod n). intros column Hcolumn row Hx.
  generalize dependent (y / n). generalize dependent (y mod n). intros column' Hcolumn' row' Hy'.
  remember (row' - row - k * a - laps * m) as carry eqn:Hcarry.
  assert (Hacross : column' - column = k * b + shift + (- carry) * n) by (subst carry; lia).
  assert (d <= Z.abs (row' - row) \/ d <= Z.abs (column' - column)) as Hgap; [|clear - Hgap Hd; nia].
  assert (t <= k <= K - t \/ ~ t <= k <= K - t) as [?%Hmiddle|(wraps & ?)%Houter] by lia.
  - right. rewrite Hacross. apply away; lia.
  - left. assert (0 <= k * b <= n) as Hmove by (clear - Hb Hk; unfold K in *; nia).
    assert (Z.abs carry <= 2) by (clear - Hacross Hmove Hshift Hcolumn Hcolumn' Hn; nia).
    replace (row' - row) with (k * a - wraps * m + carry + (wraps + laps) * m) by lia.
    apply away; lia.
Qed.

Lemma best_stride_reaches : d ^ 2 <= stride_squared q m n.
Proof.
  assert (HN : 0 < m * n) by (clear - Hm Hn; nia). set (s := (a * n + b) mod (m * n)).
  assert (Hfar : forall x y k shift laps, 1 <= k <= q -> Z.abs shift <= 2 ->
    y = x + k * s + shift + laps * (m * n) -> d ^ 2 <= apart m n (by_rows n x) (by_rows n y)).
  { intros x y k shift laps Hk Hshift ->.
    apply (points_apart _ _ k shift (laps - k * ((a * n + b) / (m * n)))); auto.
    unfold s. rewrite Z.mod_eq by (clear - HN; lia). ring. }
  assert (Hs : below (m * n) s) by now apply Z.mod_pos_bound. clearbody s d. clear a b.
  (* If the stride came back within q steps, a point would be far from itself. *)
  assert (Hperiod : q < period (m * n) s).
  { destruct (cosets_and_period (m * n) s HN) as (_ & ? & HgL & s' & Hs' & _).
    apply Z.nle_gt. intros Hshort.
    generalize dependent (period (m * n) s). generalize dependent (Z.gcd s (m * n)).
    intros g Hs' L HL HgL Hshort.
    specialize (Hfar 0 0 L 0 (- s') ltac:(lia) ltac:(lia) ltac:(rewrite Hs', HgL; ring)).
    unfold by_rows in Hfar. rewrite apart_eq, !Z.sub_diag in Hfar. clear - Hfar Hd. nia. }
  destruct (stride_reaches q m n s (d ^ 2)) as [Hin Hreaches]; auto; [lia| |].
  - intros i k Hk. destruct (after_steps (m * n) s HN i k ltac:(lia)) as (? & ? & ? & ? & _). eauto.
  - etransitivity; [exact Hreaches|]. now apply le_greatest, in_map.
Qed.
End Stride.

Lemma lower_bound q m n u : 1 <= q -> is_grid m n -> 0 < u - 2 - q / 2 ->
  (q + 1) * u <= n \/ 3 * (q + 1) * (u * u) <= m * n -> (u - 2 - q / 2) ^ 2 <= stride_squared q m n.
Proof.
  intros Hq [Hsides Hsize] Hd Hu. assert (Hn : 2 <= n) by (clear - Hsides Hsize; nia).
  destruct (Z_le_gt_dec ((q + 1) * u) n) as [|Hwide]; [apply best_stride_reaches with 1 1; lia|].
  destruct Hu as [|Hu]; [lia|].
  assert (Hleast : forall side, 0 < side <= n ->
    exists t, 1 <= t /\ 0 < t * side < (q + 1) * u /\ (q + 1) * u <= (t + 1) * side).
  { intros side ?. exists (((q + 1) * u - 1) / side).
    assert (1 <= ((q + 1) * u - 1) / side) by (apply Z.div_le_lower_bound; lia). nia. }
  destruct (Hleast n) as (t & Ht & Hbelow & ?), (Hleast m) as (r & Hr & Hbelow' & ?); try lia.
  apply best_stride_reaches with (t + 1) (r + 1); try lia. right.
  assert (t * n * (r * m) < (q + 1) * u * ((q + 1) * u)) by (apply Z.mul_lt_mono_nonneg; lia).
  assert ((q + 1) * (3 * (q + 1) * (u * u)) <= (q + 1) * (m * n)) by (apply Z.mul_le_mono_nonneg_l; lia).
  assert (Hfew : m * n * (3 * t * r) < m * n * (q + 1)) by lia.
  apply Z.mul_lt_mono_pos_l in Hfew; [|lia].
  assert ((t + 1) * (r + 1) <= 3 * t * r + 1) by (clear - Ht Hr; nia). lia.
Qed.

Lemma upper_bound q m n w t : 1 <= q -> is_grid m n -> lists_once (in_grid m n) t -> q < m * n ->
  n < (q + 1) * w -> m * n < 3 * (q + 1) * (w * w) -> window_value q m n t <= 6 * (w * w).
Proof.
  intros Hq [Hsides Hsize] Htour Hlong Hcolumns Harea.
  pose proof (block_bound q m n t Hq ltac:(lia) ltac:(lia) Htour Hlong) as Hblock.
  assert (exists h, 0 <= h /\ h * h * (q + 1) <= m * n < (h + 1) * (h + 1) * (q + 1)) as (h & ? & Hh).
  { exists (Z.sqrt (m * n / (q + 1))). split; [apply Z.sqrt_nonneg|].
    pose proof (Z.sqrt_spec (m * n / (q + 1)) ltac:(apply Z.div_pos; lia)) as Hroot.
    revert Hroot. cbv zeta. unfold Z.succ. generalize (Z.sqrt (m * n / (q + 1))), (m * n).
    intros h N. generalize (h * h), ((h + 1) * (h + 1)). clear - Hq. nia. }
  assert (h * h < 3 * (w * w)) by (apply (Z.mul_lt_mono_pos_r (q + 1)); lia).
  destruct (Z_lt_le_dec h m) as [|Hthin]; [specialize (Hblock (h + 1) (h + 1)); lia|].
  assert (exists b, 0 <= b < Z.min n w /\ n < (b + 1) * (q + 1)) as (b & Hb & Hwide).
  { exists (n / (q + 1)). clear - Hq Hsides Hcolumns. nia. }
  specialize (Hblock m (b + 1) ltac:(lia) ltac:(lia) ltac:(clear - Hwide Hsides; nia)).
  assert ((m - 1) ^ 2 <= h * h /\ b * b <= w * w) by (clear - Hthin Hsides Hb; nia). lia.
Qed.

(** If every pair is within the window, no step is longer than q. *)
Lemma small_grid q m n t : is_grid m n -> lists_once (in_grid m n) t -> m * n <= q ->
  window_value q m n t <= q * q.
Proof.
  intros [Hsides Hsize] Htour Hsmall.
  pose proof (size_of_tour m n t ltac:(lia) ltac:(lia) Htour).
  etransitivity; [apply (le_window_value q m n t) with (i := 0) (k := 1); lia|].
  pose proof (visit_inside q m n t ltac:(lia) ltac:(lia) Htour) as Hinside.
  generalize (Hinside 0), (Hinside (0 + 1)).
  destruct (visit t 0) as [[x y] z], (visit t (0 + 1)) as [[x' y'] z']. rewrite apart_eq.
  unfold in_grid, inside. cbn [side flat]. intros Hp Hp'. replace (z - z') with 0 by lia.
  assert (Hsteps : Z.abs (x - x') + Z.abs (y - y') <= q) by (assert (m + n - 1 <= m * n) by nia; lia).
  revert Hsteps. generalize (x - x'), (y - y'). clear. intros down across ?.
  rewrite !Z.pow_2_r, <- (Z.abs_square down), <- (Z.abs_square across).
  pose proof (Z.abs_nonneg down). pose proof (Z.abs_nonneg across).
  generalize dependent (Z.abs down). generalize dependent (Z.abs across). nia.
Qed.

Theorem theorem_E_holds : theorem_E.
Proof.
  intros q m n Hq Hgrid. pose proof Hgrid as [Hsides Hsize].
  assert (exists u, 0 <= u /\ ((q + 1) * u <= n \/ 3 * (q + 1) * (u * u) <= m * n) /\
    n < (q + 1) * (u + 1) /\ m * n < 3 * (q + 1) * ((u + 1) * (u + 1))) as (u & ? & Hu & ? & ?).
  { set (too_large := fun w => Z.min ((q + 1) * w - n) (3 * (q + 1) * (w * w) - m * n)).
    destruct (first_to_reach too_large 1 n) as (w & Hw & Hreached & Hfirst);
      unfold too_large in *; [lia|apply Z.min_glb; nia|].
    exists (w - 1). replace (w - 1 + 1) with w by ring.
    assert (w <> 0) by (intros ->; lia). lia. }
  set (d := Z.max 0 (u - 2 - q / 2)). exists d. split; [lia|]. split.
  - destruct (Z.max_spec 0 (u - 2 - q / 2)) as [[? Hd]|[_ Hd]]; unfold d; rewrite Hd.
    + now apply lower_bound.
    + unfold stride_squared, greatest. induction (map _ _); cbn in *; lia.
  - intros t Htour. assert (Hroom : q <= 2 * d + q + 6 /\ 2 * (u + 1) <= 2 * d + q + 6) by lia.
    generalize dependent (2 * d + q + 6). intros twice Hroom. clear d.
    assert (q * q <= twice ^ 2 /\ 4 * ((u + 1) * (u + 1)) <= twice ^ 2) by (clear - Hroom Hq H; nia).
    destruct (Z_lt_le_dec q (m * n)).
    + pose proof (upper_bound q m n (u + 1) t Hq Hgrid Htour). lia.
    + pose proof (small_grid q m n t Hgrid Htour). lia.
Qed.
