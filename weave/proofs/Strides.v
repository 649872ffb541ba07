(** A stride visits each point once, and k steps of it add k s and at most 2 more. *)
From MaxScatter Require Export Crowds.

Section Stride.
Variables (N s : Z).
Hypothesis HN : 0 < N.
Let g := Z.gcd s N.
Let L := period N s.

Lemma cosets_and_period : 0 < g /\ 0 < L /\ N = g * L /\ exists s', s = g * s' /\ Z.gcd L s' = 1.
Proof.
  assert (0 < g). { pose proof (Z.gcd_nonneg s N). pose proof (Z.gcd_eq_0_r s N). unfold g. lia. }
  assert (N = g * L) by (apply Znumtheory.Zdivide_Zdiv_eq; [assumption|apply Z.gcd_divide_r]).
  repeat split; [assumption|nia|assumption|]. exists (s / g). split.
  - apply Znumtheory.Zdivide_Zdiv_eq; [assumption|apply Z.gcd_divide_l].
  - rewrite Z.gcd_comm. apply Z.gcd_div_gcd; [fold g; lia|reflexivity].
Qed.

Lemma number_below i : below N (number N s i).
Proof. now apply Z.mod_pos_bound. Qed.

Lemma number_at i : below N i -> exists turn j laps,
  i = turn * L + j /\ below g turn /\ below L j /\ number N s i = coset g turn + j * s + laps * N.
Proof.
  intros Hi. destruct cosets_and_period as (? & HL & HgL & s' & Hs & _).
  unfold number. fold g L. pose proof (Z.div_mod i L ltac:(lia)) as Hdiv.
  pose proof (Z.mod_pos_bound i L HL). rewrite (Z.mod_eq _ N) by lia.
  generalize dependent (i / L). generalize dependent (i mod L). intros j ? turn ->.
  generalize ((coset g turn + (L * turn + j) * s) / N). intros laps.
  exists turn, j, (turn * s' - laps). unfold below in *. clearbody g L. subst N s.
  repeat split; try lia; nia.
Qed.

Lemma number_injective : injective_on (below N) (number N s).
Proof.
  destruct cosets_and_period as (Hg & HL & HgL & s' & Hs & Hcoprime).
  intros i i' (turn & j & laps & -> & Hturn & Hj & ->)%number_at
    (turn' & j' & laps' & -> & Hturn' & Hj' & ->)%number_at Hsame.
  unfold below in *. clearbody g L. subst N s.
  set (excess := (j' - j) * s' + (laps' - laps) * L).
  assert (Hcosets : coset g turn - coset g turn' = g * excess) by (unfold excess; lia).
  assert (- g < g * excess < g) by (rewrite <- Hcosets; unfold coset; lia).
  assert (Hnone : excess = 0) by (clearbody excess; clear - H Hg; nia).
  assert (turn = turn') as <- by (rewrite Hnone in Hcosets; unfold coset in Hcosets; lia).
  destruct (Z.gauss L s' (j' - j)) as [times Htimes]; auto.
  - exists (laps - laps'). unfold excess in Hnone. lia.
  - assert (times = 0) by (clear - Htimes Hj Hj'; nia). lia.
Qed.

Lemma stride_lists_once place region :
  maps_onto place (below N) region -> lists_once region (stride place N s).
Proof.
  intros Hplace. unfold stride. rewrite <- (map_map (number N s) place).
  eapply lists_once_map; [eassumption|]. eapply lists_once_map; [|apply range_lists_once].
  apply pigeonhole; auto using number_below, number_injective. lia.
Qed.

(** The last part says that a change of coset at the very next step lands on a coset's start. *)
Lemma after_steps i k : 1 <= k <= L -> let y := number N s ((i + k) mod N) in
  exists shift laps, y = number N s (i mod N) + k * s + shift + laps * N /\
    Z.abs shift <= 2 /\ Z.abs shift < g /\ (shift = 0 \/ 1 < k \/ y - shift < g).
Proof.
  intros Hk. destruct cosets_and_period as (Hg & HL & HgL & s' & Hs & _).
  rewrite <- Zplus_mod_idemp_l. cbv zeta. pose proof (number_below ((i mod N + k) mod N)) as Hy.
  destruct (number_at (i mod N)) as (turn & j & laps & Hi & Hturn & Hj & ->);
    [now apply Z.mod_pos_bound|]. rewrite Hi in *. clear Hi.
  destruct (number_at ((turn * L + j + k) mod N)) as (turn' & j' & laps' & Hi' & Hturn' & Hj' & Hnumber);
    [now apply Z.mod_pos_bound|]. rewrite Hnumber in *. clear Hnumber.
  rewrite Z.mod_eq in Hi' by lia. generalize dependent ((turn * L + j + k) / N). intros wraps Hi'.
  unfold below in *. clearbody g L.
  remember (turn' + wraps * g - turn) as changes eqn:Hchanges.
  assert (Hsteps : j + k = j' + changes * L) by (subst N changes; lia).
  assert (Hfew : changes = 0 \/ changes = 1) by (clear - Hsteps Hj Hj' Hk; nia).
  assert (Hwraps : wraps = 0 \/ wraps = 1) by (clear - Hfew Hchanges Hturn Hturn'; nia).
  exists (coset g turn' - coset g turn), (laps' - laps - changes * s').
  split; [replace k with (j' + changes * L - j) by lia; rewrite HgL, Hs; ring|].
  assert (Hcosets : below g (coset g turn) /\ below g (coset g turn')) by (unfold below, coset; lia).
  split; [unfold coset; destruct Hwraps as [-> | ->]; lia|]. split; [unfold below in *; lia|].
  destruct Hfew as [-> | ->]; [left; replace turn' with turn; destruct Hwraps as [-> | ->]; lia|].
  right. destruct (Z_lt_le_dec 1 k); [now left|right]. assert (j' = 0) as -> by lia.
  assert (g <= N) by (clear - HgL HL Hg; nia). unfold below in *.
  assert (laps' = 0) as -> by (clear - Hy Hcosets H HN; nia). lia.
Qed.
End Stride.

Theorem strides_are_tours_holds : strides_are_tours.
Proof.
  intros q m n t Hm Hn [(s & <- & _)%in_map_iff|(s & <- & _)%in_map_iff]%in_app_iff;
    apply stride_lists_once; auto using by_rows_onto, by_columns_onto; nia.
Qed.

(** A stride through the rows that keeps its pairs v apart is among those of which the best counts. *)
Lemma stride_reaches q m n s v : 1 <= q -> 0 < m -> 0 < n -> let N := m * n in
  below N s -> q < period N s ->
  (forall i k, 1 <= k <= q ->
     v <= apart m n (by_rows n (number N s (i mod N))) (by_rows n (number N s ((i + k) mod N)))) ->
  In (stride (by_rows n) N s) (strides q m n) /\ v <= window_value q m n (stride (by_rows n) N s).
Proof.
  intros Hq Hm Hn N Hs Hperiod Hfar. assert (HN : 0 < N) by (unfold N; nia). unfold below in Hs.
  destruct (cosets_and_period N s HN) as (Hg & _ & HgL & _).
  assert (Hsize : size (stride (by_rows n) N s) = N).
  { unfold size, stride. rewrite map_length, range_length. lia. }
  split.
  - apply in_or_app. left. apply in_map, filter_In. fold N. rewrite in_range_iff.
    assert (s <> 0); [|lia]. intros ->. rewrite Z.gcd_0_l, Z.abs_eq in HgL by lia. nia.
  - apply le_window_value; [assumption|nia|]. intros i k Hk. unfold visit. rewrite Hsize.
    unfold stride. rewrite !nth_of_range by now apply Z.mod_pos_bound. apply Hfar. lia.
Qed.

Lemma le_greatest x numbers : In x numbers -> x <= greatest numbers.
Proof. unfold greatest. induction numbers; cbn; [easy|]. intros [|?%IHnumbers]; lia. Qed.

Lemma greatest_le v numbers : 0 <= v -> (forall x, In x numbers -> x <= v) -> greatest numbers <= v.
Proof. intros Hv. induction numbers; cbn; intros; auto using Z.max_lub. Qed.
