(** A tour of a box with two outer axes: a path through one sheet of rings, and its mirror image. *)
From MaxScatter Require Export Rows.

Section Sheet.
Context {a b c : axis} {v : Z} (Hbox : two_outer_axes a b c v).
Local Notation n := (side a).
Local Notation l := (side b / 2).
Local Notation k := (side c / 2).
Local Notation long := (long a b c v).
Local Notation edge := (@edge b c).
Local Notation slot := (@slot a b c).
Local Notation mirror_slot := (@mirror_slot a b c).
Local Notation is_second_kind := (@is_second_kind a).
Local Notation in_rows := (@in_rows a b c).
Local Notation mirror_along := (mirror_along b).
Hypothesis Hacross : at_most_across a b c v.

(** All rows but the last, each joined to the first ring of the next. *)
Lemma body :
  cycle long (in_rows 0 (k - 2)) (fun e => exists j, 0 <= j <= k - 2 /\ e = mirror_slot (l - 1) j).
Proof.
  destruct (to_the_next_row Hbox Hacross) as (root & p & q & Hroot & Hkind & He & Hf).
  eapply cycle_weaken.
  - eapply chain with (last := k - 2) (to_next := fun j => edge root j p q) (to_previous := slot 0);
      [auto|by_geometry|intros j _; apply (row Hbox j root p q Hroot Hkind)|..]; cbv beta.
    + intros j j' [[x y] z]. unfold Rows.in_rows. lia.
    + intros j ?. repeat split; auto; [by_plan Hf|by_plan He].
    + intros j ?. by_geometry.
  - intros [[x y] z]. unfold Rows.in_rows. split.
    + intros (j & ?). lia.
    + intros ?. exists (if y <? l then z else z - k). split_ifs; lia.
  - intros e (j & ? & ->). exists j. split; [assumption|]. split; [auto|by_geometry].
Qed.

(** The last row is spliced on in the reflected form. Either new edge may stay open. *)
Lemma sheet_path j root p q : 0 <= j <= k - 2 -> 0 <= root < l -> is_second_kind p q ->
  let old := mirror_slot (l - 1) j in
  let new := edge root (k - 1) (n - 1 - q) (n - 1 - p) in
  (long (fst old, snd new) -> path long (in_rows 0 (k - 1)) no_edges (fst new) (snd old)) /\
  (long (fst new, snd old) -> path long (in_rows 0 (k - 1)) no_edges (fst old) (snd new)).
Proof.
  intros Hj Hroot Hkind%reflected_second_kind old new.
  pose proof (row Hbox (k - 1) root _ _ Hroot Hkind) as Hrow. pose proof body as Hbody.
  split; intros Hlong; eapply path_weaken.
  1: eapply half_splice; [|exact Hrow|exact Hbody|..].
  8: eapply half_splice; [|exact Hbody|exact Hrow|..].
  all: cbv beta; eauto; try easy; intros [[x y] z]; unfold Rows.in_rows; lia.
Qed.

Definition mirror_across : point -> point := fun '(x, y, z) => (x, y, side c - 1 - z).

Lemma sheet_and_mirror mirror p q : mirror = mirror_along \/ mirror = mirror_across ->
  path long (in_rows 0 (k - 1)) no_edges p q -> long (p, mirror q) -> has_tour a b c v.
Proof.
  intros Hmirror Hpath Hjoint. apply (path_and_mirror _ mirror _ _ _ _ _ Hpath Hjoint); [auto|..];
    clear Hpath Hjoint; destruct Hmirror as [-> | ->]; intros [[x y] z];
    try solve [unfold Rows.mirror_along, mirror_across, inside, Rows.in_rows; by_geometry].
  all: intros [[x' y'] z'] Hlong; by_plan Hlong.
Qed.

Theorem tour_of_sheets : has_tour a b c v.
Proof.
  pose proof (sides _ _ _ _ Hbox).
  destruct (last_splice Hbox Hacross)
    as [(x & p & q & Hx & Hkind & He & Hf)|(span & p & q & Hspan & Hkind & He & Hf)].
  - (* The edge e joins the two middle indices of the axis c, which the mirror swaps. *)
    destruct (sheet_path 0 (l - 1 - x) p q) as [Hpath _]; [lia..|assumption|].
    eapply (sheet_and_mirror mirror_across); [auto|apply Hpath; by_plan Hf|by_plan He].
  - (* So does the edge f on the axis b. *)
    destruct (sheet_path (span - 1) 0 p q) as [_ Hpath]; [lia..|assumption|].
    eapply (sheet_and_mirror mirror_along); [auto|apply Hpath; by_plan He|by_plan Hf].
Qed.
End Sheet.
