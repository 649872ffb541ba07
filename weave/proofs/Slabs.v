(** An open path in a box with two outer axes: a row, its mirror image, and on to the next row. *)
From MaxScatter Require Export Rows.

Section Slabs.
Context {a b c : axis} {v : Z} (Hbox : two_outer_axes a b c v).
Hypothesis Hcheaper : cost b <= cost c.
Local Notation n := (side a).
Local Notation l := (side b / 2).
Local Notation k := (side c / 2).
Local Notation long := (long a b c v).

(** The rows [first], …, [last] with their mirror images. *)
Definition in_slabs first last : point -> Prop := fun '(x, y, z) =>
  0 <= x < n /\ 0 <= y < side b /\ (first <= z <= last \/ first + k <= z <= last + k).

(** The edge e stays within a slab. The edge f leads to the next, and so gains what e lacks. *)
Lemma across_slabs : exists p q, @planned a b c v p q (l - 1) k l (k + 1).
Proof.
  pose proof Hbox as [_ _ [_ Hc] Hsides HM Hboth].
  pose proof (half_less_cost b ltac:(lia)).
  assert (square c (k + 1) = half c + cost c + 2 * weight c).
  { unfold half, cost, square. replace (side c - 1) with (2 * k - 1) by lia. ring. }
  pose proof (square_le c k (k + 1) Hc).
  apply (plan Hbox); unfold half in *; lia.
Qed.

Lemma mirrored S known p q : path long S known p q ->
  path long (fun x => S (mirror_along b x)) no_edges (mirror_along b p) (mirror_along b q).
Proof.
  intros Hpath. eapply path_weaken with (S := fun x => S (mirror_along b x));
    [eapply path_map with (3 := Hpath)|easy..].
  - intros [[x y] z] [[x' y'] z'] Hlong. by_plan Hlong.
  - assert (Htwice : forall x, mirror_along b (mirror_along b x) = x).
    { intros [[x y] z]. unfold mirror_along. by_coordinates. }
    apply maps_onto_by_inverse with (mirror_along b); intros x; now rewrite Htwice.
Qed.

(** Open a row at a known edge, and go from that edge's Q to its P. *)
Lemma open_from_Q_to_P {S known} P Q : cycle long S known -> known (P, Q) ->
  path long S no_edges Q P.
Proof.
  intros Hrow Hknown. apply path_reverse; [apply long_flip|].
  eapply path_weaken; [apply cycle_open; [apply long_flip|eassumption..]|easy..].
Qed.

Section Planned.
Variables p q : Z.
Hypothesis Hplan : @planned a b c v p q (l - 1) k l (k + 1).

(** The row, opened at a, and then its image, opened at b. Each goes from Q to P. *)
Lemma slab j : path long (in_slabs j j) no_edges (n / 2, l, j + k) (p, side b - 1, j).
Proof.
  destruct Hplan as (Hkind & He & _). pose proof (sides _ _ _ _ Hbox).
  pose proof (row Hbox j 0 p q ltac:(lia) Hkind) as Hrow.
  pose proof (open_from_Q_to_P _ _ Hrow (or_introl eq_refl)) as Hat_a.
  pose proof (open_from_Q_to_P _ _ Hrow (or_intror (or_intror eq_refl))) as Hat_b.
  apply mirrored in Hat_b. cbn [mirror_along] in Hat_b. rewrite Z.sub_0_r in Hat_b.
  eapply path_weaken; [eapply path_join; [apply Hat_a|apply Hat_b| |]| |easy];
    clear Hat_a Hat_b Hrow.
  - by_plan He.
  - intros [[x y] z]. unfold in_rows, mirror_along. lia.
  - intros [[x y] z]. unfold in_rows, mirror_along, in_slabs. lia.
Qed.

(** Mirror the path so far, and add a slab. *)
Lemma slabs last : 0 <= last -> last < k ->
  exists start, path long (in_slabs 0 last) no_edges start (p, side b - 1, last).
Proof.
  destruct Hplan as (Hkind & _ & Hf). pose proof (sides _ _ _ _ Hbox).
  intros Hlast. pattern last. apply natlike_ind; [eauto using slab| |assumption].
  intros j Hj IH Hnext. destruct IH as (start & Hpath%mirrored); [lia|].
  eexists. eapply path_weaken; [eapply path_join; [exact Hpath|apply (slab (Z.succ j))| |]| |easy];
    clear Hpath.
  - unfold mirror_along. by_plan Hf.
  - intros [[x y] z]. unfold in_slabs, mirror_along. lia.
  - intros [[x y] z]. unfold in_slabs, mirror_along. lia.
Qed.
End Planned.

Theorem path_of_slabs : has_path a b c v.
Proof.
  destruct across_slabs as (p & q & Hplan). pose proof (sides _ _ _ _ Hbox).
  destruct (slabs p q Hplan (k - 1)) as (start & Hpath); [lia..|].
  do 2 eexists. eapply path_weaken; [exact Hpath| |easy].
  intros [[x y] z]. unfold in_slabs, inside. lia.
Qed.
End Slabs.
