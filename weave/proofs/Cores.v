(** The splice lemma, on a core of two axes of which the second is odd.

    It may have the side 1. In a splice, one ring gives up its edge from the corner (0, 0) to the
    point K, and the other its edge from b to x + K, where x comes after b row by row. *)
From MaxScatter Require Export Rings.

Section Core.
Variables a b : axis.
Hypotheses (Ha : positive a) (Hb : positive b).

Definition in_core : Z * Z -> Prop := fun '(x, y) => 0 <= x < side a /\ 0 <= y < side b.
Definition row_by_row : Z * Z -> Z * Z := fun '(x, y) =>
  (if y =? side b - 1 then after (side a) x else x, after (side b) y).

Lemma core_numbering :
  numbering in_core row_by_row (fun p => fst p * side b + snd p) (side a * side b).
Proof.
  destruct Ha, Hb. apply by_laps.
  - exists (0, 0). cbn. lia.
  - now intros [x y].
  - intros [x y] [x' y']. cbn. congruence.
  - intros [x y]. unfold in_core, row_by_row, after. cbn [fst snd]. split_ifs; lia.
Qed.

Hypothesis Hodd : ~ is_even b.

(** E and F are lower bounds on what the outer axes add to the two new edges. *)
Lemma core_splice E F v :
  v <= E + whole a + whole b -> v <= F + low a + low b -> 2 * v <= E + F + 2 * (low a + low b) ->
  exists b1 b2 x1 x2, in_core (b1, b2) /\ row_by_row (b1, b2) = (x1, x2) /\
    0 <= x1 <= (side a - 1) / 2 /\ 0 <= x2 <= (side b - 1) / 2 /\
    v <= E + square a (side a / 2 + x1) + square b (side b / 2 + x2) /\
    v <= F + square a (side a / 2 - b1) + square b (side b / 2 - b2).
Proof.
  intros Hreach Hleast Hsum. pose proof (low_le_half a Ha). pose proof (low_le_half b Hb).
  destruct Ha as [? Hwa], Hb as [? Hwb]. unfold is_even, in_core, row_by_row, after in *.
  (* x is the first point, row by row, that makes the first new edge long enough. *)
  destruct (first_to_reach (fun x => E + square a (side a / 2 + x) + whole b) v ((side a - 1) / 2))
    as (x1 & Hx1 & Hlong1 & Hfirst1); [lia|now rewrite (square_eq a _ (side a - 1)) by lia|].
  destruct (first_to_reach (fun x => E + square a (side a / 2 + x1) + square b (side b / 2 + x)) v
    ((side b - 1) / 2))
    as (x2 & Hx2 & Hlong2 & Hfirst2); [lia|now rewrite (square_eq b _ (side b - 1)) by lia|].
  cbv beta in *.
  (* An earlier point falls short, so by convexity the second new edge does not. *)
  pose proof (fun y => square_convex a (side a / 2 + y) (side a / 2 - y) (side a / 2) Hwa)
    as Hconvex_a.
  pose proof (fun y => square_convex b (side b / 2 + y) (side b / 2 - y) (side b / 2) Hwb)
    as Hconvex_b.
  fold (half a) (half b) in *.
  destruct (Z.eq_dec x2 0) as [->|]; [destruct (Z.eq_dec x1 0) as [->|]|].
  - exists (side a - 1), (side b - 1), 0, 0.
    rewrite (square_eq a (_ - _) ((side a - 1) / 2)), (square_eq b (_ - _) ((side b - 1) / 2))
      by lia.
    fold (low a) (low b). split_ifs. by_coordinates.
  - exists (x1 - 1), (side b - 1), x1, 0. specialize (Hconvex_a (x1 - 1)).
    rewrite (square_eq b (_ - _) (side b / 2)) by lia. fold (half b). split_ifs. by_coordinates.
  - exists x1, (x2 - 1), x1, x2. specialize (Hconvex_a x1). specialize (Hconvex_b (x2 - 1)).
    split_ifs. by_coordinates.
Qed.
End Core.
