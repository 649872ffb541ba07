(** Tours and paths from the rings along one even axis. This covers the plane. *)
From MaxScatter Require Export Cores.

Section Rings.
Variables (a b c : axis) (v : Z).
Hypotheses (Ha : positive a) (Hb : positive b) (Hc : positive c) (Heven : is_even c).
Hypothesis at_most_M : v <= low a + low b + half c.
Local Notation k := (side c / 2).

Definition near j : Z * Z -> point := fun '(x, y) => (x, y, j).
Definition far j : Z * Z -> point := fun '(x, y) => (opposite a x, opposite b y, j + k).
Definition in_ring j : point -> Prop := fun '(x, y, z) =>
  in_core a b (x, y) /\ (z = j \/ z = j + k).
Definition corner_edge j := (near j (0, 0), far j (0, 0)).
Definition second_kind j p := (near j p, far j (row_by_row a b p)).
Definition ring_edge j e := e = corner_edge j \/ exists p, in_core a b p /\ e = second_kind j p.

Lemma ring j : cycle (long a b c v) (in_ring j) (ring_edge j).
Proof.
  pose proof Ha as [? _]. pose proof Hb as [? _]. pose proof Hc as [? _]. unfold is_even in *.
  eapply cycle_weaken;
    [apply (ring_cycle _ _ _ _ (near j) (far j) _ (in_ring j) (core_numbering a b Ha Hb))|easy|].
  - intros [x y] [x' y'] _ _. cbn. congruence.
  - intros [x y] [x' y']. unfold in_core, far, opposite. split_ifs; by_coordinates.
  - intros [x y] [x' y']. unfold near, far. by_coordinates.
  - intros [[x y] z]. split.
    + intros [[Hx Hy] [-> | ->]]; [exists (x, y); cbn; auto|].
      apply opposite_onto in Hx as (x' & ? & ->), Hy as (y' & ? & ->). exists (x', y'). cbn. auto.
    + intros ([x' y'] & Hcore & Hat). revert Hcore Hat.
      unfold in_ring, in_core, near, far, opposite.
      split_ifs; by_coordinates.
  - intros [x y] [? ?]. unfold row_by_row, near, far.
    split; apply (long_by_spans ((side a - 1) / 2) ((side b - 1) / 2) k); auto;
      unfold opposite, after; split_ifs; lia.
  - intros e [->|(p & ? & ->)]; [exists (0, 0); cbn|exists p]; auto with zarith.
Qed.

Lemma rings_fill_box p : (exists j, 0 <= j <= k - 1 /\ in_ring j p) <-> inside a b c p.
Proof.
  destruct p as [[x y] z]. unfold in_ring, in_core, inside, is_even in *. split.
  - intros (j & ?). lia.
  - intros ?. exists (if z <? k then z else z - k). split_ifs; lia.
Qed.

(** Open each ring at its corner edge, and go on to the next, which is one step further. *)
Theorem path_of_rings : has_path a b c v.
Proof.
  pose proof Ha as [? _]. pose proof Hb as [? _]. pose proof Hc as [? _]. unfold is_even in Heven.
  assert (Hopen : forall j, path (long a b c v) (in_ring j) no_edges (far j (0, 0))
    (near j (0, 0))).
  { intros j. eapply path_weaken; [apply path_reverse, cycle_open; [| |apply ring|now left]|..];
      auto; easy. }
  exists (far 0 (0, 0)), (near (k - 1) (0, 0)).
  eapply path_weaken with (known := no_edges); [|apply rings_fill_box|easy].
  assert (Hlast : 0 <= k - 1 < k) by lia. destruct Hlast as [Hfirst Hlast]. revert Hlast.
  pattern (k - 1). apply natlike_ind; [intros _|intros j Hj IH Hlast|assumption].
  - eapply path_weaken; [apply Hopen| |easy].
    intros p. split; [now exists 0|]. intros (j & ? & ?). now replace 0 with j by lia.
  - eapply path_weaken; [eapply path_join; [apply IH; lia|apply (Hopen (Z.succ j))| |]| |easy].
    + apply (long_by_spans ((side a - 1) / 2) ((side b - 1) / 2) k); auto. unfold opposite.
      split_ifs; lia.
    + intros [[x y] z] (i & ? & ?) ?. unfold in_ring in *. lia.
    + intros p. split.
      * intros [(i & ? & ?)|?]; [exists i|exists (Z.succ j)]; split; auto; lia.
      * intros (i & ? & ?). destruct (Z.eq_dec i (Z.succ j)) as [->|]; [auto|].
        left. exists i. split; auto; lia.
Qed.

Hypotheses (Hodd : ~ is_even b) (Hcore : 2 <= side a \/ 2 <= side b).
Hypothesis at_most_term : term_of_one c a b v.

Lemma neighbours_splice : exists p, in_core a b p /\
  (1 < k -> forall j, can_splice (long a b c v) (second_kind j p) (corner_edge (j + 1))).
Proof.
  pose proof Ha as [? _]. pose proof Hb as [? _]. pose proof Hc as [? Hweight].
  destruct (Z_le_gt_dec k 1); [exists (0, 0); cbn; lia|].
  pose proof (square_convex c (k - 1) (k + 1) k Hweight) as Hconvex.
  pose proof (square_le c k (k + 1) Hweight) as Hfurther. fold (half c) in *.
  pose proof (half_less_cost c Heven). specialize (at_most_term Heven).
  destruct (core_splice a b Ha Hb Hodd (square c (k - 1)) (square c (k + 1)) v)
    as (b1 & b2 & x1 & x2 & Hin & Hnext & ? & ? & He & Hf); try lia.
  exists (b1, b2). split; [assumption|]. intros _ j. unfold second_kind. rewrite Hnext. split.
  - apply (long_by_spans (side a / 2 - b1) (side b / 2 - b2) (k + 1)); auto; [lia|].
    unfold opposite. split_ifs; lia.
  - apply (long_by_spans (side a / 2 + x1) (side b / 2 + x2) (k - 1)); auto; [lia|].
    unfold opposite. split_ifs; lia.
Qed.

Theorem tour_of_rings : has_tour a b c v.
Proof.
  destruct neighbours_splice as (p & Hp & Hsplice). pose proof Hc as [? _]. unfold is_even in Heven.
  eapply cycle_weaken; [|apply rings_fill_box|easy].
  apply chain with (known := ring_edge) (to_next := fun j => second_kind j p)
    (to_previous := corner_edge);
    auto using ring; try lia.
  - intros i j [[x y] z]. unfold in_ring. lia.
  - intros j ?. split; [right; eauto|]. split; [now left|]. apply Hsplice. lia.
  - intros j _. destruct p as [x y]. revert Hp.
    unfold differ, flip, second_kind, corner_edge, near, far, row_by_row, in_core, opposite, after.
    split_ifs; by_coordinates.
Qed.
End Rings.
