(** Theorem C: open paths. Choose the construction by the number of even axes. *)
From MaxScatter Require Export OddBoxes OneOuterAxis PathBound Slabs Sorting.

Definition is_plane_or_thick a b c :=
  3 <= side a /\ 3 <= side b /\ 3 <= side c \/ side a = 1 \/ side b = 1 \/ side c = 1.

Lemma path_of_tour a b c v : has_tour a b c v -> has_path a b c v.
Proof.
  intros (p & q & t & edges & ? & ? & Hlong & _). exists p, q, t, edges.
  repeat (split; [assumption|]). split; [auto with datatypes|easy].
Qed.

Lemma path_with_two_even_axes a b c v : positive a -> positive b -> positive c ->
  is_plane_or_thick a b c -> within_path_terms a b c v ->
  is_even b -> is_even c -> cost b <= cost c -> (is_even a -> cost a <= cost b) -> has_path a b c v.
Proof.
  intros Ha Hb Hc Hcovered (HC & _ & _ & Htwo & Hthree) Heven_b Heven_c Hcheaper Hcheapest.
  destruct (Z.eq_dec (side a) 1) as [Hflat%of_side_1|].
  - (* In the plane, the cheaper axis is the core. *)
    apply path_of_rings; auto. rewrite (low_of_even b) by assumption.
    specialize (Htwo Heven_b Heven_c). lia.
  - apply path_of_slabs; [|assumption]. apply as_two_outer_axes; auto.
    unfold is_plane_or_thick, is_even in *. lia.
Qed.

Theorem path_within_terms_exists v : forall a b c, positive a -> positive b -> positive c ->
  is_plane_or_thick a b c /\ within_path_terms a b c v -> has_path a b c v.
Proof.
  apply by_even_axes.
  - intros a b c [? ?%path_terms_in_any_order]. unfold is_plane_or_thick in *. tauto.
  - split; [now apply swap_first_two|now apply swap_last_two].
  - intros a b c ? ? ? (_ & HC & _) ? ?. destruct (Z.eq_dec (side c mod 2) 0).
    + apply path_of_rings; auto. rewrite !low_of_odd; tauto.
    + apply path_of_tour, odd_box; tauto.
  - intros a b c ? ? ? [? ?]. now apply path_with_two_even_axes.
Qed.

Lemma best_of_paths a b c best : positive a -> positive b -> positive c ->
  is_plane_or_thick a b c -> 2 <= side a \/ 2 <= side b ->
  (forall v, v <= best <-> within_path_terms a b c v) -> optimum as_path a b c best.
Proof.
  intros Ha Hb Hc Hcovered Hsize Hbest.
  pose proof (fun t => path_has_edges a b c t Ha Hb Hc Hsize) as Hedges.
  apply optimum_intro; [assumption| |].
  - destruct (path_within_terms_exists best a b c) as (p & q & t & edges & Hwalk & ? & ? & _);
      [assumption..|split; [assumption|now apply Hbest]|].
    exists t. now rewrite (walk_as_path _ _ _ _ Hwalk).
  - intros t v Honce Hlong. apply Hbest, path_within_terms; auto.
    destruct (walk_exists t) as (p & q & edges & Hwalk); [intros ->; now apply (Hedges [])|].
    rewrite (walk_as_path _ _ _ _ Hwalk) in Hlong. now exists p, q, t, edges.
Qed.

Theorem theorem_C_holds : theorem_C.
Proof.
  intros a b Ha Hb Hsize. apply best_of_paths; auto using le_best_path.
  - unfold is_plane_or_thick. auto.
  - destruct Ha, Hb. nia.
Qed.

Theorem theorem_C_for_boxes_holds : theorem_C_for_boxes.
Proof. intros a b c ? ? ? ? ? ?. apply best_of_paths; auto using le_T_path; [now left|lia]. Qed.
