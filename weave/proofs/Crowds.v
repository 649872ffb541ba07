(** The value of a tour under a window, and the crowd bound on it. *)
From MaxScatter Require Export Ranges.

Definition apart m n p p' := distance (Axis m 1) (Axis n 1) flat (p, p').

Lemma apart_eq m n x y z x' y' z' :
  apart m n (x, y, z) (x', y', z') = (x - x') ^ 2 + (y - y') ^ 2 + (z - z') ^ 2.
Proof. unfold apart, distance, square. cbn [weight flat]. ring. Qed.

Lemma visit_mod t i j : i mod size t = j mod size t -> visit t i = visit t j.
Proof. unfold visit. now intros ->. Qed.

Lemma le_window_value q m n t v : 1 <= q -> 2 <= size t ->
  (v <= window_value q m n t <->
   forall i k, 1 <= k <= Z.min q (size t - 1) -> v <= apart m n (visit t i) (visit t (i + k))).
Proof.
  intros Hq Hsize.
  assert (Hpair : forall i k, 1 <= k <= Z.min q (size t - 1) ->
    In (visit t i, visit t (i + k)) (within q t)).
  { intros i k Hk. apply in_map_iff. exists (i mod size t, k). split.
    - f_equal; apply visit_mod; [apply Zmod_mod|apply Zplus_mod_idemp_l].
    - apply in_prod; apply in_range_iff; lia. }
  unfold window_value. rewrite le_value.
  - split; [intros Hall i k Hk; now apply Hall, Hpair|].
    intros Hall e ([i k] & <- & [_ ?%in_range_iff]%in_prod_iff)%in_map_iff. apply Hall. lia.
  - intros Hnone. rewrite Hnone in Hpair. apply (Hpair 0 1). lia.
Qed.

Lemma has_positions t : exists position, forall p, In p t -> visit t (position p) = p.
Proof.
  assert (exists index, forall p, In p t -> (index p < length t)%nat /\ nth (index p) t (0, 0, 0) = p)
    as (index & Hindex).
  { assert (same : forall p p' : point, {p = p'} + {p <> p'}) by repeat decide equality.
    induction t as [|first t (index & IH)]; [now exists (fun _ => O)|].
    exists (fun p => if same first p then O else S (index p)). intros p Hp.
    destruct (same first p); cbn; [split; [lia|assumption]|].
    destruct Hp as [|[]%IH]; [easy|]. split; [lia|assumption]. }
  exists (fun p => Z.of_nat (index p)). intros p []%Hindex. unfold visit, size.
  now rewrite Z.mod_small, Nat2Z.id by lia.
Qed.

Section Tour.
Variables (q m n : Z) (t : list point).
Hypotheses (Hq : 1 <= q) (Hm : 0 < m) (Hn : 0 < n) (Htour : lists_once (in_grid m n) t).
Let N := m * n.
Let v := window_value q m n t.
Let Hsize : size t = N := size_of_tour m n t Hm Hn Htour.

Lemma visit_inside i : in_grid m n (visit t i).
Proof. apply Htour, nth_In. pose proof Hsize. unfold size, N in *. nia. Qed.

Lemma visit_once i j : visit t i = visit t j -> exists laps, i = j + laps * N.
Proof.
  assert (0 < N) by (unfold N; nia). pose proof Hsize as Hlength. unfold visit. rewrite Hsize.
  intros Hsame%NoDup_nth; [apply same_remainder; lia|apply Htour|unfold size in *; lia..].
Qed.

Hypothesis Hlong : q < N.

Lemma far_within_window i j : 1 <= Z.abs (i - j) <= q -> v <= apart m n (visit t i) (visit t j).
Proof.
  intros Hsteps. pose proof Hsize.
  pose proof (proj1 (le_window_value q m n t v Hq ltac:(lia)) (Z.le_refl _)) as Hfar.
  destruct (Z_lt_le_dec i j).
  - replace j with (i + (j - i)) by ring. apply Hfar. lia.
  - apply long_flip. replace i with (j + (i - j)) by ring. apply Hfar. lia.
Qed.

(** Each member of a crowd takes up its own position and the next q. If they so take up all
    positions, every round has a member. *)
Lemma crowd_bound member c :
  (forall x, below c x -> in_grid m n (member x)) -> injective_on (below c) member ->
  (forall x y, below c x -> below c y -> apart m n (member x) (member y) < v) ->
  c * (q + 1) <= N /\
  (c * (q + 1) = N -> forall i, exists x k, below c x /\ 0 <= k <= q /\ visit t (i - k) = member x).
Proof.
  intros Hinside Hinjective Hclose. destruct (has_positions t) as (position & Hposition).
  set (start := fun x => position (member x)).
  assert (Hstart : forall x i, below c x -> i mod N = start x mod N -> visit t i = member x).
  { intros x i ? ?. rewrite <- Hposition by now apply Htour, Hinside.
    apply visit_mod. now rewrite Hsize. }
  set (taken := fun z => (start (z / (q + 1)) + z mod (q + 1)) mod N).
  assert (Hsplit : forall z, below (c * (q + 1)) z ->
    exists x k, z = x * (q + 1) + k /\ below c x /\ 0 <= k <= q /\ taken z = (start x + k) mod N).
  { intros z Hz. exists (z / (q + 1)), (z mod (q + 1)). unfold below in *.
    repeat split; try reflexivity; clear - Hz Hq; nia. }
  assert (Hback : forall x k i, below c x -> (start x + k) mod N = i mod N ->
    visit t (i - k) = member x).
  { intros x k i ? Hsame. apply Hstart; [assumption|].
    rewrite <- Zminus_mod_idemp_l, <- Hsame, Zminus_mod_idemp_l. f_equal. ring. }
  destruct (pigeonhole taken (c * (q + 1)) N) as [Hfits Hfills]; [lia|..].
  - intros. apply Z.mod_pos_bound. lia.
  - intros z z' (x & k & -> & Hx & Hk & ->)%Hsplit (x' & k' & -> & Hx' & Hk' & ->)%Hsplit Hsame.
    apply Hback in Hsame; [|assumption]. pose proof (Hback x' k' _ Hx' eq_refl) as Hsame'.
    destruct (Z.eq_dec k k') as [->|].
    + rewrite (Hinjective x x'); auto. congruence.
    + specialize (Hclose x x' Hx Hx'). rewrite <- Hsame, <- Hsame' in Hclose.
      apply Z.lt_nge in Hclose. destruct Hclose. apply far_within_window. lia.
  - split; [assumption|]. intros [_ Honto]%Hfills i.
    destruct (proj1 (Honto (i mod N))) as (z & (x & k & _ & ? & ? & Htaken)%Hsplit & Hi).
    { apply Z.mod_pos_bound. lia. }
    exists x, k. repeat (split; [assumption|]). apply Hback; congruence.
Qed.

Lemma block_bound a b : 0 < a <= m -> 0 < b <= n -> N < a * b * (q + 1) ->
  v <= (a - 1) ^ 2 + (b - 1) ^ 2.
Proof.
  intros Ha Hb Hlarge. apply Z.nlt_ge. intros Hbetter.
  destruct (by_rows_onto a b) as [Hinjective Himage]; [lia|].
  assert (Hblock : forall x, below (a * b) x -> in_grid a b (by_rows b x))
    by (intros; apply Himage; eauto).
  destruct (crowd_bound (by_rows b) (a * b)); [| assumption | |lia].
  - intros x Hx%Hblock. destruct (by_rows b x) as [[? ?] ?]. cbn in *. lia.
  - intros x y Hx%Hblock Hy%Hblock. destruct (by_rows b x) as [[r c] z], (by_rows b y) as [[r' c'] z'].
    rewrite apart_eq. unfold in_grid, inside in Hx, Hy. cbn [side flat] in Hx, Hy.
    assert ((r - r') ^ 2 <= (a - 1) ^ 2 /\ (c - c') ^ 2 <= (b - 1) ^ 2) by (clear - Hx Hy; nia).
    replace (z - z') with 0; lia.
Qed.
End Tour.
