(** No tour beats T. *)
From MaxScatter Require Export Separators Terms.

(** Either of the middle indices is at most half a side from any index, and that far from one
    only. *)
Definition is_middle a x := x = (side a - 1) / 2 \/ x = side a / 2.

Lemma from_middle a x y : positive a -> is_middle a x -> 0 <= y < side a ->
  square a (x - y) <= half a /\
  (is_even a -> Z.abs (x - y) <> side a / 2 -> square a (x - y) <= half a - cost a).
Proof.
  unfold is_middle, is_even. intros [? ?] ? ?.
  split; [|intros; rewrite half_less_cost by assumption]; apply square_le; lia.
Qed.

Definition centre a b c : point := (side a / 2, side b / 2, side c / 2).

Lemma edge_at_centre a b c v p : positive a -> positive b -> positive c -> inside a b c p ->
  long a b c v (centre a b c, p) -> v <= half a + half b + half c.
Proof.
  destruct p as [[x y] z]. intros Ha Hb Hc (Hx & Hy & Hz). unfold long, centre, distance.
  destruct (from_middle a _ x Ha (or_intror eq_refl) Hx) as [? _].
  destruct (from_middle b _ y Hb (or_intror eq_refl) Hy) as [? _].
  destruct (from_middle c _ z Hc (or_intror eq_refl) Hz) as [? _]. lia.
Qed.

(** On an axis of J, the needy points have the index k − 1 and the hubs the last one. *)
Definition at_middle (in_J : bool) a x := implb in_J (x =? side a / 2 - 1).
Definition at_end (in_J : bool) a x := implb in_J (x =? side a - 1).
Definition to_middle (in_J : bool) a x := if in_J then x - side a / 2 else x.
Definition reach (in_J : bool) a := if in_J then half a else whole a.

Lemma from_needy in_J a x y : positive a -> (in_J = true -> is_even a) ->
  0 <= x < side a -> 0 <= y < side a -> at_middle in_J a x = true ->
  square a (x - y) <= reach in_J a /\
  (at_end in_J a y = false -> in_J = true /\ square a (x - y) <= reach in_J a - cost a).
Proof.
  intros Ha Heven Hx Hy. destruct in_J; cbn [at_middle at_end reach implb]; intros Hmiddle.
  - specialize (Heven eq_refl). destruct (from_middle a x y) as [? Hnear]; auto.
    + left. unfold is_even in *. lia.
    + repeat split; [assumption|]. apply Hnear; [assumption|]. unfold is_even in *. lia.
  - split; [|easy]. apply square_le; [apply Ha|lia].
Qed.

Section Bound.
Variables (a b c : axis) (v : Z) (t : list point).
Hypotheses (Ha : positive a) (Hb : positive b) (Hc : positive c).
Hypothesis Honce : lists_once (inside a b c) t.

Lemma at_most_C : (forall e, In e (as_tour t) -> long a b c v e) -> v <= half a + half b + half c.
Proof.
  intros Hlong.
  assert (Hcentre : In (centre a b c) t) by (apply Honce; unfold positive in *; cbn; lia).
  rewrite <- (tour_tails t) in Hcentre. apply in_map_iff in Hcentre as ([p q] & Hp & Hin).
  cbn in Hp. subst p. apply edge_at_centre with q; auto. eapply Honce, tour_edge_ends, Hin.
Qed.

Variables (ja jb jc : bool).
Let needy : point -> bool := fun '(x, y, z) =>
  at_middle ja a x && at_middle jb b y && at_middle jc c z.
Let hubs : point -> bool := fun '(x, y, z) => at_end ja a x && at_end jb b y && at_end jc c z.
Let total := reach ja a + reach jb b + reach jc c.
Let at_most_term :=
  ja = true /\ v <= total - cost a \/ jb = true /\ v <= total - cost b \/ jc = true /\
    v <= total - cost c.
Hypotheses (Hja : ja = true -> is_even a) (Hjb : jb = true -> is_even b)
  (Hjc : jc = true -> is_even c).

Lemma needy_to_hubs p q : ~ at_most_term -> inside a b c p -> inside a b c q ->
  long a b c v (p, q) -> needy p = true -> hubs q = true.
Proof.
  destruct p as [[x y] z], q as [[x' y'] z']. intros Habove (? & ? & ?) (? & ? & ?) Hpq.
  intros [[Hx Hy]%andb_prop Hz]%andb_prop.
  apply (from_needy ja a x x') in Hx; auto.
  apply (from_needy jb b y y') in Hy; auto.
  apply (from_needy jc c z z') in Hz; auto.
  unfold hubs, at_most_term, total, long, distance in *. clear - Habove Hpq Hx Hy Hz.
  destruct (at_end ja a x'), (at_end jb b y'), (at_end jc c z'); intuition lia.
Qed.

(** Only the edges at the needy points have to be long. The point (x, y, z) is there to show that
    the needy points and the hubs are not all. *)
Lemma at_most_T_J x y z :
  (forall p q, In (p, q) (as_tour t) -> needy p = true \/ needy q = true -> long a b c v (p, q)) ->
  inside a b c (x, y, z) -> needy (x, y, z) = false -> hubs (x, y, z) = false -> at_most_term.
Proof.
  intros Hlong Hother Hnot_needy Hnot_hub.
  assert (at_most_term \/ ~ at_most_term) as [|Habove] by
    (unfold at_most_term; clear; destruct ja, jb, jc; lia); [assumption|].
  set (twin := fun '(x, y, z) => (to_middle ja a x, to_middle jb b y, to_middle jc c z)).
  assert (Htwin : forall p, inside a b c p -> hubs p = true -> inside a b c (twin p) /\
    needy (twin p) = true).
  { intros [[x' y'] z']. unfold twin, hubs, needy, inside, to_middle, at_middle, at_end,
      is_even in *.
    clear - Hja Hjb Hjc. destruct ja, jb, jc; lia. }
  destruct (Htwin (side a - 1, side b - 1, side c - 1)) as [Hin Hneedy].
  { unfold positive in *. cbn. lia. }
  { unfold hubs, at_end. lia. }
  destruct Honce as [Hnodup Hpoints].
  edestruct (separator needy hubs twin t) with (y := (x, y, z)); try eassumption; try congruence.
  - intros p q Hpq. destruct (tour_edge_ends _ _ _ Hpq) as [?%Hpoints ?%Hpoints].
    specialize (Hlong p q Hpq).
    split; intros Hat; [apply (needy_to_hubs p q)|apply (needy_to_hubs q p)]; auto using long_flip.
  - intros p. rewrite !Hpoints. apply Htwin.
  - intros [[? ?] ?] [[? ?] ?] _ _. unfold twin, to_middle. clear. split_ifs; by_coordinates.
  - now apply Hpoints.
  - now apply Hpoints.
Qed.
End Bound.

Theorem tour_within_terms a b c v t : positive a -> positive b -> positive c ->
  lists_once (inside a b c) t -> (forall e, In e (as_tour t) -> long a b c v e) ->
  within_terms a b c v.
Proof.
  intros Ha Hb Hc Honce Hlong.
  pose proof (fun ja jb jc Hja Hjb Hjc x y z =>
    at_most_T_J a b c v t Ha Hb Hc Honce ja jb jc Hja Hjb Hjc x y z (fun p q Hin _ => Hlong _ Hin))
    as Hterm.
  assert (HC : v <= half a + half b + half c) by (eapply at_most_C; eassumption).
  clear Honce Hlong. unfold_terms.
  (* For one axis, the other point is just past its middle. For more, it is a hub on only one. *)
  pose (ka := side a / 2). pose (kb := side b / 2). pose (kc := side c / 2).
  repeat split; [exact HC|..]; clear HC; intros;
  [ specialize (Hterm true true false) with (x := ka - 1) (y := kb) (z := 0)
  | specialize (Hterm true false true) with (x := ka - 1) (y := 0) (z := kc)
  | specialize (Hterm false true true) with (x := 0) (y := kb - 1) (z := kc)
  | specialize (Hterm true true true) with (x := ka - 1) (y := kb) (z := 0)
  | specialize (Hterm true false false) with (x := ka) (y := 0) (z := 0)
  | specialize (Hterm false true false) with (x := 0) (y := kb) (z := 0)
  | specialize (Hterm false false true) with (x := 0) (y := 0) (z := kc) ];
  unfold positive, inside, at_middle, at_end, reach in *; lia.
Qed.
