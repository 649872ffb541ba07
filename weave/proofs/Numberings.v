(** A successor function is one cycle if it counts up some numbering of the points. *)
From MaxScatter Require Export Images.

Definition after count r := if r =? count - 1 then 0 else r + 1.

Record numbering {P} (S : P -> Prop) (next : P -> P) (rank : P -> Z) (count : Z) : Prop := {
  has_first : exists p, S p /\ rank p = 0;
  in_range : forall p, S p -> 0 <= rank p < count;
  rank_injective : injective_on S rank;
  counts_up : forall p, S p -> S (next p) /\ rank (next p) = after count (rank p) }.

Section Orbit.
Context {P} {S : P -> Prop} {next rank count} (Hnumbering : numbering S next rank count).

Lemma rank_after_steps p steps : S p -> Z.of_nat steps <= count ->
  let total := rank p + Z.of_nat steps in
  S (Nat.iter steps next p) /\
  rank (Nat.iter steps next p) = if total <? count then total else total - count.
Proof.
  intros Hp. pose proof (in_range _ _ _ _ Hnumbering p Hp). cbv zeta.
  induction steps as [|steps IH]; intros Hsteps.
  - split; [assumption|]. split_ifs. cbn. lia.
  - destruct IH as [Hin Hrank]; [lia|]. change (Nat.iter (Datatypes.S steps) next p)
      with (next (Nat.iter steps next p)).
    destruct (counts_up _ _ _ _ Hnumbering _ Hin) as [? ->]. split; [assumption|].
    rewrite Hrank. unfold after. split_ifs; lia.
Qed.

Lemma back_after_count p : S p -> Nat.iter (Z.to_nat count) next p = p.
Proof.
  intros Hp. pose proof (in_range _ _ _ _ Hnumbering p Hp).
  destruct (rank_after_steps p (Z.to_nat count) Hp) as [? Hrank]; [lia|].
  apply Hnumbering; auto. rewrite Hrank. split_ifs. lia.
Qed.

Lemma has_previous : exists previous, forall p, S p ->
  S (previous p) /\ next (previous p) = p /\ previous (next p) = p.
Proof.
  exists (Nat.iter (Z.to_nat (count - 1)) next). intros p Hp.
  pose proof (in_range _ _ _ _ Hnumbering p Hp). pose proof (back_after_count p Hp) as Hback.
  replace (Z.to_nat count) with (Datatypes.S (Z.to_nat (count - 1))) in Hback by lia.
  split; [apply rank_after_steps; auto; lia|]. split; [exact Hback|].
  unfold Nat.iter in *. now rewrite <- nat_rect_succ_r.
Qed.

Lemma orbit_lists_once first : S first -> rank first = 0 -> lists_once S (orbit next first count).
Proof.
  intros Hfirst Hzero.
  assert (Hat : forall steps, In steps (seq 0 (Z.to_nat count)) ->
    S (Nat.iter steps next first) /\ rank (Nat.iter steps next first) = Z.of_nat steps).
  { intros steps ?%in_seq. destruct (rank_after_steps first steps Hfirst) as [? ->]; [lia|].
    split; [assumption|]. split_ifs. lia. }
  apply lists_once_map with (fun steps => In steps (seq 0 (Z.to_nat count))).
  - split.
    + intros i j [_ Hi]%Hat [_ Hj]%Hat Heq. rewrite Heq in Hi. lia.
    + intros p. split; [|now intros (steps & ?%Hat & ->)].
      intros Hp. pose proof (in_range _ _ _ _ Hnumbering p Hp). exists (Z.to_nat (rank p)).
      assert (Hin : In (Z.to_nat (rank p)) (seq 0 (Z.to_nat count))) by (apply in_seq; lia).
      split; [assumption|]. destruct (Hat _ Hin). apply Hnumbering; auto. lia.
  - split; [apply seq_NoDup|reflexivity].
Qed.

Lemma orbit_edges first : S first ->
  as_tour (orbit next first count) = map (fun p => (p, next p)) (orbit next first count).
Proof.
  intros Hfirst. set (at_step steps := Nat.iter steps next first).
  assert (Hwalk : forall length start, walk (at_step start) (at_step (start + length)%nat)
    (map at_step (seq start (Datatypes.S length)))
      (map (fun p => (p, next p)) (map at_step (seq start length)))).
  { induction length as [|length IH]; intros start.
    - rewrite Nat.add_0_r. constructor.
    - rewrite Nat.add_succ_r. exact (step _ _ _ _ _ (IH (Datatypes.S start))). }
  pose proof (in_range _ _ _ _ Hnumbering first Hfirst).
  pose proof (back_after_count first Hfirst) as Hback.
  unfold orbit. fold at_step. destruct (Z.to_nat count) as [|length] eqn:?; [lia|].
  rewrite (walk_as_tour _ _ _ _ (Hwalk length O)), seq_S, !map_app. cbn [map].
  do 3 f_equal. symmetry. exact Hback.
Qed.

Lemma numbering_cycle (long : P * P -> Prop) : (forall p, S p -> long (p, next p)) ->
  cycle long S (fun e => exists p, S p /\ e = (p, next p)).
Proof.
  intros Hlong. destruct (has_first _ _ _ _ Hnumbering) as (first & Hfirst & Hzero).
  pose proof (orbit_lists_once first Hfirst Hzero) as Honce.
  destruct (walk_exists (orbit next first count)) as (p & q & edges & Hwalk).
  { intros Hnil. apply Honce in Hfirst. now rewrite Hnil in Hfirst. }
  assert (Hedges : forall e, In e ((q, p) :: edges) <-> exists x, S x /\ e = (x, next x)).
  { intros e. rewrite Permutation_cons_append, <- (walk_as_tour _ _ _ _ Hwalk), orbit_edges,
      in_map_iff by assumption.
    split; intros (x & ? & ?); exists x; split; auto; now apply Honce. }
  exists p, q, (orbit next first count), edges. repeat (split; [assumption|]). split.
  - intros e (x & ? & ->)%Hedges. auto.
  - intros e ?%Hedges. now left.
Qed.
End Orbit.

(** Numbering by laps: [place] counts within a lap, and [lap] goes on when it wraps round. *)
Lemma by_laps {P} (S : P -> Prop) next (lap place : P -> Z) laps length :
  (exists p, S p /\ lap p = 0 /\ place p = 0) ->
  (forall p, S p -> 0 <= lap p < laps /\ 0 <= place p < length) ->
  (forall p q, S p -> S q -> lap p = lap q -> place p = place q -> p = q) ->
  (forall p, S p -> S (next p) /\ place (next p) = after length (place p) /\
     lap (next p) = if place p =? length - 1 then after laps (lap p) else lap p) ->
  numbering S next (fun p => lap p * length + place p) (laps * length).
Proof.
  intros (first & ? & Hlap & Hplace) Hrange Hinj Hnext. split.
  - exists first. now rewrite Hlap, Hplace.
  - intros p ?%Hrange. nia.
  - intros p q Hp Hq Heq. pose proof (Hrange p Hp). pose proof (Hrange q Hq).
    assert (lap p = lap q) by nia. apply Hinj; auto. nia.
  - intros p Hp. destruct (Hnext p Hp) as (? & -> & ->). split; [assumption|].
    pose proof (Hrange p Hp). unfold after. split_ifs; nia.
Qed.

Lemma counting count : 0 < count -> numbering (fun x => 0 <= x < count) (after count)
  (fun x => x) count.
Proof. intros. split; [exists 0|intros x|intros x y|intros x; unfold after; split_ifs]; lia. Qed.
