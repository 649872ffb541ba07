(** Weave is a tour, with the value that the paper states. *)
From MaxScatter Require Export WeaveColumns WeaveRows.

Definition in_grid m n : Z * Z -> Prop := fun '(i, j) => 1 <= i <= m /\ 1 <= j <= n.
Definition from_zero : Z * Z -> point := fun '(i, j) => (i - 1, j - 1, 0).
Definition unit_distance m n := distance (Axis m 1) (Axis n 1) flat.

Lemma distance_from_zero m n i j i' j' :
  unit_distance m n (from_zero (i, j), from_zero (i', j')) = Z.abs (j - j') ^ 2 + Z.abs
    (i - i') ^ 2.
Proof.
  unfold unit_distance, from_zero, distance, square, flat. cbn [weight].
  rewrite !Z.pow_2_r, !Z.abs_square. ring.
Qed.

Lemma from_zero_onto m n : maps_onto from_zero (in_grid m n) (inside (Axis m 1) (Axis n 1) flat).
Proof.
  apply maps_onto_by_inverse with (fun '(x, y, _) => (x + 1, y + 1));
    [intros [i j]|intros [[x y] z]];
    unfold in_grid, from_zero, inside, flat; cbn [side]; by_coordinates.
Qed.

Section Weave.
Variables m n : Z.
Hypotheses (Hm : 1 <= m <= n) (Hn : 3 <= n).

Definition weave_lap : Z * Z -> Z := fun '(i, j) => lap m n i (place n j).

Lemma weave_numbering :
  numbering (in_grid m n) (successor m n) (fun p => weave_lap p * n + place n (snd p)) (m * n).
Proof.
  apply by_laps with (place := fun p => place n (snd p)).
  - exists (1, n / 2 + 2). cbn [in_grid weave_lap snd]. rewrite place_of_start, lap_of_start; lia.
  - intros [i j] [Hi Hj]. split; [now apply lap_range|now apply place_range].
  - intros [i j] [i' j'] [? ?] [? ?]. cbn [weave_lap snd]. intros Hlap <-%place_injective; auto.
    apply lap_injective in Hlap; congruence.
  - intros [i j] [Hi Hj]. cbn [successor in_grid weave_lap snd].
    destruct (nextcol_counts_up n Hn j Hj) as [? ->]. split; [auto using nextrow_range|].
    split; [reflexivity|].
    destruct (place_range n Hn j Hj) as [_ Hlast]. unfold after at 1. split_ifs.
    + replace (place n j) with (n - 1) by lia. replace j with 1 by lia. now apply lap_goes_on.
    + apply lap_stays; lia.
Qed.

Definition step_length p := unit_distance m n (from_zero p, from_zero (successor m n p)).

Lemma no_step_is_shorter p : in_grid m n p -> weave_squared m n <= step_length p.
Proof.
  destruct p as [i j]. intros [Hi Hj]. unfold step_length, successor, weave_squared.
  rewrite distance_from_zero.
  assert (Hhalves : 0 <= m / 2 <= n / 2 /\ 1 <= n / 2) by lia.
  destruct (Z.eq_dec j 1) as [->|].
  - (* The columns are k + 1 apart, which makes up for the rows. *)
    pose proof (nextrow_span_between_laps m n i Hi) as Hrows. rewrite nextcol_of_1 by assumption.
    replace (Z.abs (1 - (n / 2 + 2))) with (n / 2 + 1) by lia.
    pose proof (Z.abs_nonneg (i - nextrow m n i 1)) as Hspan. revert Hrows Hspan Hhalves.
    generalize (Z.abs (i - nextrow m n i 1)) (m / 2) (n / 2). clear. intros rows t k.
    destruct (even n), (Z_le_gt_dec 2 t); nia.
  - pose proof (nextrow_span m n i j Hi). pose proof (nextcol_span n Hn j Hj).
    unfold least_step in *.
    apply Z.add_le_mono; apply Z.pow_le_mono_l; destruct (even n); lia.
Qed.

Lemma some_step_is_as_short : exists p, in_grid m n p /\ step_length p = weave_squared m n.
Proof.
  destruct (shortest_nextcol n Hn) as (j & ? & Hcolumns). exists (1, j). split; [cbn; lia|].
  unfold step_length, successor. rewrite distance_from_zero, Hcolumns, nextrow_of_1 by lia.
  now replace (Z.abs (1 - (1 + m / 2))) with (m / 2) by lia.
Qed.

Lemma weave_beyond_the_square :
  lists_once (inside (Axis m 1) (Axis n 1) flat) (weave m n) /\
  value (Axis m 1) (Axis n 1) flat (as_tour (weave m n)) = weave_squared m n.
Proof.
  unfold weave. fold from_zero. split_ifs. set (start := (1, n / 2 + 2)).
  assert (Hstart : in_grid m n start) by (cbn; lia).
  assert (Honce : lists_once (in_grid m n) (orbit (successor m n) start (m * n))).
  { apply (orbit_lists_once weave_numbering); [assumption|].
    cbn [start weave_lap snd]. rewrite place_of_start, lap_of_start; lia. }
  split; [exact (lists_once_map _ _ _ _ (from_zero_onto m n) Honce)|].
  unfold value. rewrite as_tour_map, (orbit_edges weave_numbering), !map_map by assumption.
  change (least (map step_length (orbit (successor m n) start (m * n))) = weave_squared m n).
  destruct some_step_is_as_short as (p & Hp%Honce & Hshort). apply least_is.
  - rewrite <- Hshort. now apply in_map.
  - apply Forall_map, Forall_forall. intros q ?%Honce. now apply no_step_is_shorter.
Qed.
End Weave.

Lemma weave_on_the_square : lists_once (inside (Axis 2 1) (Axis 2 1) flat) (weave 2 2).
Proof.
  apply (lists_once_map _ _ _ _ (from_zero_onto 2 2)). cbn [Z.eqb Pos.eqb]. split.
  - repeat constructor; cbn; intuition congruence.
  - intros [i j]. cbn [In in_grid]. by_coordinates.
Qed.

Theorem weave_is_a_tour_holds : weave_is_a_tour.
Proof.
  intros m n [Hm Hsize]. destruct (Z_le_gt_dec 3 n); [now apply weave_beyond_the_square|].
  assert (m = 2 /\ n = 2) as [-> ->] by nia. split; [apply weave_on_the_square|reflexivity].
Qed.
