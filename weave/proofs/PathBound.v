(** No open path beats T_path. Mirror it so that neither end is needy, and close it to a tour. *)
From MaxScatter Require Export Images TourBound.

Lemma has_an_edge {P} (p q : P) t edges x : walk p q t edges -> edges <> [] -> In x t ->
  exists y, In (x, y) edges \/ In (y, x) edges.
Proof.
  induction 1 as [|p q r t edges Hrest IH]; [congruence|].
  intros _ [<-|Hin]; [exists q; cbn; auto|]. destruct Hrest.
  - destruct Hin as [<-|[]]. exists p. cbn. auto.
  - destruct IH as [y ?]; [congruence|assumption|]. exists y. cbn in *. tauto.
Qed.

Lemma path_has_edges a b c t : positive a -> positive b -> positive c ->
  2 <= side a \/ 2 <= side b -> lists_once (inside a b c) t -> as_path t <> [].
Proof.
  intros [? _] [? _] [? _] Hsize [_ Hin].
  assert (Hfirst : In (0, 0, 0) t) by (apply Hin; cbn; lia).
  assert (Hlast : In (side a - 1, side b - 1, 0) t) by (apply Hin; cbn; lia).
  destruct t as [|p [|q t]]; try easy. destruct Hfirst as [->|[]], Hlast as [[= ? ?]|[]]. lia.
Qed.

(** Mirror an axis if the index x is that of the needy points, so that it no longer is. *)
Definition dodge a x y := if x =? side a / 2 - 1 then side a - 1 - y else y.

Lemma dodged a x : dodge a x x <> side a / 2 - 1.
Proof. unfold dodge. split_ifs; lia. Qed.

Section Bound.
Variables (a b c : axis) (v : Z).
Hypotheses (Ha : positive a) (Hb : positive b) (Hc : positive c).
Local Notation box_path := (path (long a b c v) (inside a b c) no_edges).

Lemma path_at_most_C p q : box_path p q -> 2 <= side a \/ 2 <= side b ->
  v <= half a + half b + half c.
Proof.
  intros (t & edges & Hwalk & Honce & Hlong & _) Hsize.
  pose proof (path_has_edges a b c t Ha Hb Hc Hsize Honce) as Hsome.
  rewrite (walk_as_path _ _ _ _ Hwalk) in Hsome. destruct Honce as [_ Hin]. unfold positive in *.
  assert (Hends : forall x y, In (x, y) edges -> inside a b c x /\ inside a b c y).
  { rewrite <- (walk_as_path _ _ _ _ Hwalk).
    intros x y ?%path_edge_in_tour%tour_edge_ends. now rewrite <- !Hin. }
  destruct (has_an_edge _ _ _ _ (centre a b c) Hwalk Hsome) as (y & [Hedge|Hedge]);
    [apply Hin; cbn; lia| |];
    apply edge_at_centre with y; auto using long_flip; apply (Hends _ _ Hedge).
Qed.

(** The first end dodges the needy points on the axis a, and the last end on b. *)
Lemma mirrored_path p q : box_path p q -> exists x1 y1 z1 x2 y2 z2,
  box_path (x1, y1, z1) (x2, y2, z2) /\ x1 <> side a / 2 - 1 /\ y2 <> side b / 2 - 1.
Proof.
  destruct p as [[x1 y1] z1], q as [[x2 y2] z2]. intros Hpath.
  set (mirror := fun '(x, y, z) => (dodge a x1 x, dodge b y2 y, z) : point).
  do 6 eexists. split; [|split; apply dodged].
  eapply path_weaken; [refine (path_map _ _ mirror _ _ (inside a b c) _ _ _ _ Hpath)|easy..].
  - intros [[x y] z] [[x' y'] z'] Hlong. eapply long_by_spans; [assumption..|exact Hlong|].
    unfold dodge. split_ifs; lia.
  - apply maps_onto_by_inverse with mirror; intros [[x y] z]; unfold mirror, inside, dodge;
      split_ifs; by_coordinates.
Qed.

Lemma path_at_most_terms p q : box_path p q -> term_of_two a b c v /\ term_of_three a b c v.
Proof.
  intros (x1 & y1 & z1 & x2 & y2 & z2 & Hpath & Hfirst & Hlast)%mirrored_path.
  destruct Hpath as (t & edges & Hwalk & Honce & Hlong & _).
  (* J holds a and b, and perhaps c. The other point is a hub on only one axis. *)
  assert (Hterm := fun jc Heven_a Heven_b Heven_c =>
    at_most_T_J a b c v t Ha Hb Hc Honce true true jc (fun _ => Heven_a) (fun _ => Heven_b) Heven_c
      (side a / 2 - 1) (side b / 2) 0).
  rewrite (walk_as_tour _ _ _ _ Hwalk) in Hterm.
  split; [intros Heven_a Heven_b; specialize (Hterm false)
         |intros Heven_a Heven_b Heven_c; specialize (Hterm true)];
    lapply (Hterm Heven_a Heven_b ltac:(easy)); clear Hterm.
  1, 3: unfold positive, is_even, inside, at_middle, at_end, reach in *; lia.
  all: intros u w [?%Hlong|[[= <- <-]|[]]]%in_app_iff; [easy|]; unfold at_middle; lia.
Qed.
End Bound.

Theorem path_within_terms a b c v : positive a -> positive b -> positive c ->
  2 <= side a \/ 2 <= side b -> has_path a b c v -> within_path_terms a b c v.
Proof.
  intros Ha Hb Hc Hsize Habc.
  assert (Hacb : has_path a c b v) by now apply swap_last_two.
  assert (Hbca : has_path b c a v) by now apply swap_last_two, swap_first_two.
  destruct Habc as (? & ? & Habc), Hacb as (? & ? & Hacb), Hbca as (? & ? & Hbca).
  split; [eapply path_at_most_C; eassumption|].
  apply path_at_most_terms in Habc, Hacb, Hbca; tauto.
Qed.
