(** The rings of one row, spliced into a cycle. *)
From MaxScatter Require Export SheetRings.

(** Whether two edges of rings differ, or an edge has some spans, is linear in their coordinates. *)
Ltac by_geometry :=
  match goal with Hbox : two_outer_axes _ _ _ _ |- _ => pose proof (sides _ _ _ _ Hbox) end;
  unfold differ, flip, slot, mirror_slot, edge, is_second_kind in *;
  by_coordinates.
Ltac by_plan Hlength :=
  match goal with Hbox : two_outer_axes _ _ _ _ |- _ =>
    eapply long_by_spans; [apply Hbox..|exact Hlength|clear Hlength; by_geometry]
  end.

Definition mirror_along b : point -> point := fun '(x, y, z) => (x, side b - 1 - y, z).

Section Row.
Context {a b c : axis} {v : Z} (Hbox : two_outer_axes a b c v).
Local Notation n := (side a).
Local Notation l := (side b / 2).
Local Notation k := (side c / 2).
Local Notation long := (long a b c v).
Local Notation edge := (@edge b c).
Local Notation slot := (@slot a b c).
Local Notation mirror_slot := (@mirror_slot a b c).
Local Notation is_second_kind := (@is_second_kind a).

(** The rings of the rows [first], …, [last]. *)
Definition in_rows first last : point -> Prop := fun '(x, y, z) => 0 <= x < n /\
  (0 <= y < l /\ first <= z <= last \/ l <= y < 2 * l /\ first + k <= z <= last + k).

(** Join a row from both ends towards its root, which so keeps its edges of the second kind. *)
Lemma row j root p q : 0 <= root < l -> is_second_kind p q ->
  cycle long (in_rows j j)
    (fun e => e = slot 0 j \/ e = mirror_slot (l - 1) j \/ e = edge root j p q).
Proof.
  intros Hroot Hkind. destruct (within_a_row Hbox) as (p0 & q0 & Hkind0 & He & Hf).
  pose proof (reflected_second_kind _ _ Hkind0) as Hreflected.
  eapply cycle_weaken.
  - apply chain with (last := l - 1) (S := fun i => @in_ring a b c i j)
      (known := fun i => @ring_edge a b c i j)
      (to_next := fun i => if i <? root then edge i j p0 q0 else mirror_slot i j)
      (to_previous := fun i => if i <=? root then slot i j else edge i j (n - 1 - q0) (n - 1 - p0));
      auto using ring; try lia.
    + intros i i' [[x y] z]. unfold in_ring. by_geometry.
    + intros i ?. unfold ring_edge. split_ifs; (split; [|split; [|split]]); eauto 6.
      * by_plan Hf.
      * by_plan He.
      * by_plan Hf.
      * by_plan He.
    + intros i ?. clear He Hf. split_ifs; by_geometry.
  - intros [[x y] z]. unfold in_ring, in_rows. split.
    + intros (i & ?). lia.
    + intros ?. exists (if y <? l then y else y - l). split_ifs; lia.
  - clear He Hf. unfold ring_edge.
    intros e [->|[->| ->]]; [exists 0|exists (l - 1)|exists root];
      (split; [lia|split; [eauto 6|split_ifs; by_geometry]]).
Qed.
End Row.
