(** Theorem B: choose the construction by the number of even axes. *)
From MaxScatter Require Export OddBoxes OneOuterAxis Sheets Sorting TourBound WeaveColumns.

Definition is_covered a b c :=
  3 <= side a /\ 3 <= side b /\ 3 <= side c \/
  (side a = 1 \/ side b = 1 \/ side c = 1) /\ 3 <= side a * side b * side c.

Section Sorted.
Variables (a b c : axis) (v : Z).
Hypotheses (Ha : positive a) (Hb : positive b) (Hc : positive c).
Hypotheses (Hcovered : is_covered a b c) (Hterms : within_terms a b c v).

Lemma one_even_axis : ~ is_even a -> ~ is_even b -> is_even c -> has_tour a b c v.
Proof.
  intros Hodd_a Hodd_b Heven. destruct Hterms as ([HC _] & _ & _ & Hone).
  assert ((2 <= side a \/ 2 <= side b) \/ side a = 1 /\ side b = 1) as [Hcore|[Ha1 Hb1]]
    by (unfold positive in *; lia).
  - apply tour_of_rings; auto. now rewrite !low_of_odd.
  - assert (3 <= side c) by (unfold is_covered in Hcovered; rewrite Ha1, Hb1 in Hcovered; lia).
    apply line; auto. unfold least_step. split_ifs; [|unfold is_even in *; lia].
    rewrite <- half_less_cost by assumption. apply of_side_1 in Ha1, Hb1. specialize (Hone Heven).
    lia.
Qed.

Lemma two_even_axes : is_even b -> is_even c -> cost b <= cost c ->
  (is_even a -> cost a <= cost b) -> has_tour a b c v.
Proof.
  intros Heven_b Heven_c Hcheaper Hcheapest. destruct Hterms
    as ((HC & _ & _ & Htwo & Hthree) & _ & _ & Hone).
  pose proof Hb as [? _]. pose proof Hc as [? _].
  destruct (Z.eq_dec (side a) 1) as [Hflat|].
  - (* In the plane, the cheaper axis is the core. *)
    apply swap_first_two, tour_of_rings; auto.
    + rewrite (low_of_even b) by assumption. apply of_side_1 in Hflat.
      specialize (Htwo Heven_b Heven_c). clear - Hflat Htwo Hcheaper. lia.
    + unfold is_even. lia.
    + unfold is_even in *. lia.
    + intros _ Hside. specialize (Hone Heven_c Hside). lia.
  - assert (Hsides : 3 <= side a /\ 3 <= side b /\ 3 <= side c)
      by (unfold is_covered, is_even in *; lia).
    apply tour_of_sheets; [now apply as_two_outer_axes|].
    unfold at_most_across. rewrite <- half_less_cost by assumption. specialize (Hone Heven_c). lia.
Qed.
End Sorted.

Theorem tour_within_terms_exists v : forall a b c, positive a -> positive b -> positive c ->
  is_covered a b c /\ within_terms a b c v -> has_tour a b c v.
Proof.
  apply by_even_axes.
  - intros a b c [Hcovered ?%terms_in_any_order]. unfold is_covered in *. intuition lia.
  - split; [now apply swap_first_two|now apply swap_last_two].
  - intros a b c ? ? ? [? Hterms] ? ?.
    destruct (Z.eq_dec (side c mod 2) 0); [now apply one_even_axis|].
    apply odd_box; try tauto. apply Hterms.
  - intros a b c ? ? ? [? ?]. now apply two_even_axes.
Qed.

Lemma theorem_B a b c best : positive a -> positive b -> positive c -> is_covered a b c ->
  (forall v, v <= best <-> within_terms a b c v) -> optimum as_tour a b c best.
Proof.
  intros Ha Hb Hc Hcovered Hbest.
  assert (Hcorner : inside a b c (0, 0, 0)) by (unfold positive in *; cbn; lia).
  apply optimum_intro.
  - eauto using tour_has_edges.
  - apply cycle_iff_tour; [eauto|]. apply tour_within_terms_exists; auto.
    split; [assumption|now apply Hbest].
  - intros t v ? ?. apply Hbest. now apply tour_within_terms with t.
Qed.

Theorem theorem_B_for_planes_holds : theorem_B_for_planes.
Proof.
  intros a b ? ? ?. apply theorem_B; auto using le_T_of_plane. right. cbn [flat side]. lia.
Qed.

Theorem theorem_B_for_boxes_holds : theorem_B_for_boxes.
Proof. intros a b c ? ? ? ? ? ?. apply theorem_B; auto using le_T_of_box. now left. Qed.
