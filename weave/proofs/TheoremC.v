(** Theorem C: open paths in the plane. *)
From MaxScatter Require Export OddBoxes OneOuterAxis TourBound.

Section Paths.
Context {P : Type} (p q : P) (t : list P) (edges : list (P * P)) (Hwalk : walk p q t edges).

Lemma has_an_edge x : edges <> [] -> In x t -> exists y, In (x, y) edges \/ In (y, x) edges.
Proof.
  induction Hwalk as [|p' q' r t' edges' Hrest IH]; [congruence|].
  intros _ [<-|Hin]; [exists q'; cbn; auto|]. destruct Hrest.
  - destruct Hin as [<-|[]]. exists p'. cbn. auto.
  - destruct IH as [y ?]; [now constructor|congruence|assumption|]. exists y. cbn in *. tauto.
Qed.

Lemma has_two_neighbours x : NoDup t -> In x t -> x <> p -> x <> q ->
  exists y z, y <> z /\ In (y, x) edges /\ In (x, z) edges.
Proof.
  intros Hnodup Hin Hfirst Hlast.
  rewrite <- (walk_heads _ _ _ _ Hwalk) in Hin.
  destruct Hin as [|([y x'] & Hx & Hyx)%in_map_iff]; [congruence|].
  cbn in Hx. subst x'.
  destruct (walk_split _ _ _ _ _ _ Hwalk Hyx)
    as (t1 & t2 & edges1 & edges2 & Hbefore & Hafter & -> & ->).
  destruct Hafter as [|x z r t2 edges2 Hafter]; [congruence|].
  exists y, z. split; [|split; [assumption|auto with datatypes]]. intros <-.
  rewrite <- (walk_tails _ _ _ _ Hbefore), <- (walk_heads _ _ _ _ Hafter), <- app_assoc in Hnodup.
  apply NoDup_remove_2 in Hnodup. auto with datatypes.
Qed.
End Paths.

Section Plane.
Variables a b : axis.
Hypotheses (Ha : positive a) (Hb : positive b).

Lemma C_of_plane : C [a; b] = half a + half b + half flat.
Proof. unfold C, sum. cbn [map fold_right]. change (half flat) with 0. ring. Qed.

Lemma path_has_edges t : 3 <= side a * side b -> lists_once (inside a b flat) t -> as_path t <> [].
Proof.
  intros Hsize [_ Hin]. destruct Ha, Hb.
  assert (Hfirst : In (0, 0, 0) t) by (apply Hin; cbn; lia).
  assert (Hlast : In (side a - 1, side b - 1, 0) t) by (apply Hin; cbn; lia).
  destruct t as [|p [|q t]]; try easy. destruct Hfirst as [->|[]], Hlast as [[= ? ?]|[]]. nia.
Qed.

(** A central point has only one edge longer than C less the least cost: that to the far corner. *)
Lemma only_far_corner v x y p q : is_even a -> is_even b -> is_middle a x -> is_middle b y ->
  C [a; b] - Z.min (cost a) (cost b) < v -> inside a b flat p -> inside a b flat q ->
  long a b flat v ((x, y, 0), p) -> long a b flat v ((x, y, 0), q) -> p = q.
Proof.
  intros Heven_a Heven_b Hx Hy Hv. rewrite C_of_plane in Hv. change (half flat) with 0 in Hv.
  assert (Hfar : forall x' y' z', inside a b flat (x', y', z') ->
    long a b flat v ((x, y, 0), (x', y', z')) ->
    Z.abs (x - x') = side a / 2 /\ Z.abs (y - y') = side b / 2).
  { intros x' y' z' (Hx' & Hy' & Hz'). unfold long, distance.
    rewrite (square_zero flat) by (cbn in Hz'; lia).
    destruct (from_middle a x x' Ha Hx Hx') as [? Hnear_a], (from_middle b y y' Hb Hy Hy')
      as [? Hnear_b].
    specialize (Hnear_a Heven_a). specialize (Hnear_b Heven_b). lia. }
  destruct p as [[x1 y1] z1], q as [[x2 y2] z2]. intros Hp Hq ?%(Hfar _ _ _ Hp) ?%(Hfar _ _ _ Hq).
  clear Hfar Hv. unfold inside, is_even, is_middle, flat in *. cbn [side] in *. by_coordinates.
Qed.

Theorem no_path_is_better t v : lists_once (inside a b flat) t -> as_path t <> [] ->
  (forall e, In e (as_path t) -> long a b flat v e) -> v <= best_path a b.
Proof.
  intros [Hnodup Hin] Hsome Hlong. pose proof Ha as [? _]. pose proof Hb as [? _].
  destruct (walk_exists t) as (p & q & edges & Hwalk); [now intros ->|].
  assert (Hends : forall x y, In (x, y) (as_path t) -> inside a b flat x /\ inside a b flat y).
  { intros x y ?%path_edge_in_tour%tour_edge_ends. now rewrite <- !Hin. }
  rewrite (walk_as_path _ _ _ _ Hwalk) in *. unfold best_path. split_ifs.
  - apply Z.nlt_ge. intros Hbetter.
    (* So each of the four central points is an end of the path. Three are too many already. *)
    assert (Hend : forall x y, is_middle a x -> is_middle b y -> (x, y, 0) <> p -> (x, y, 0) <> q ->
      False).
    { intros x y Hx Hy ? ?. destruct (has_two_neighbours _ _ _ _ Hwalk (x, y, 0))
        as (u & w & Hdiffer & Hu & Hw); auto.
      { apply Hin. unfold is_middle in *. cbn. lia. }
      apply Hdiffer, (only_far_corner v x y); auto using long_flip; try (unfold is_even; lia);
        [apply (Hends _ _ Hu)|apply (Hends _ _ Hw)]. }
    destruct p as [[? ?] ?], q as [[? ?] ?]. unfold is_middle in Hend.
    pose proof (Hend (side a / 2) (side b / 2)). pose proof (Hend ((side a - 1) / 2) (side b / 2)).
    pose proof (Hend (side a / 2) ((side b - 1) / 2)). clear Hend Hbetter Hwalk. by_coordinates.
  - rewrite C_of_plane.
    destruct (has_an_edge _ _ _ _ Hwalk (centre a b flat)) as (y & [Hedge|Hedge]);
      [assumption|apply Hin; cbn; lia| |];
      apply edge_at_centre with y; auto using long_flip; apply (Hends _ _ Hedge).
Qed.

Lemma rings_along_the_second : is_even b -> (is_even a -> cost a <= cost b) ->
  has_path a b flat (best_path a b).
Proof.
  intros Heven Hcheaper. apply swap_last_two, path_of_rings; auto.
  unfold best_path. rewrite C_of_plane. change (low flat) with 0. change (half flat) with 0.
  destruct (Z.eq_dec (side a mod 2) 0); [rewrite low_of_even|rewrite low_of_odd]; auto;
    unfold is_even in *; split_ifs; lia.
Qed.
End Plane.

Lemma best_path_swap a b : best_path a b = best_path b a.
Proof. unfold best_path. rewrite !C_of_plane. split_ifs; lia. Qed.

Lemma best_path_exists a b : positive a -> positive b -> has_path a b flat (best_path a b).
Proof.
  intros Ha Hb.
  assert (is_even b /\ (is_even a -> cost a <= cost b) \/ is_even a /\
    (is_even b -> cost b <= cost a) \/
    ~ is_even a /\ ~ is_even b) as [[? ?]|[[? ?]|[? ?]]] by (unfold is_even; lia).
  - now apply rings_along_the_second.
  - rewrite best_path_swap. now apply swap_first_two, rings_along_the_second.
  - destruct (odd_box a b flat (best_path a b)) as (p & q & t & edges & ? & ? & Hlong & _); auto;
      [easy| |].
    + unfold best_path, is_even in *. rewrite C_of_plane. split_ifs. reflexivity.
    + exists p, q, t, edges. repeat (split; [assumption|]). split; [auto with datatypes|easy].
Qed.

Theorem theorem_C_holds : theorem_C.
Proof.
  intros a b Ha Hb Hsize. apply optimum_intro.
  - eauto using path_has_edges.
  - destruct (best_path_exists a b Ha Hb) as (p & q & t & edges & Hwalk & ? & ? & _).
    exists t. now rewrite (walk_as_path _ _ _ _ Hwalk).
  - intros t v ? ?. apply no_path_is_better with t; eauto using path_has_edges.
Qed.
