(** The rings of a box with two outer axes b and c, on the core a, and the splices between them. *)
From MaxScatter Require Export Rings.

(** What tours and paths need: the conditions M ≥ T and (4) of docs/theorem.md. *)
Record two_outer_axes a b c v : Prop := {
  core_is_positive : positive a;
  along_is_positive : positive b;
  across_is_positive : positive c;
  sides : 3 <= side a /\ 4 <= side b /\ 4 <= side c /\ side b mod 2 = 0 /\ side c mod 2 = 0;
  at_most_M : v <= low a + half b + half c;
  at_most_both : v <= whole a + square b (side b / 2 - 1) + half c }.

(** A tour needs the condition (5) too. *)
Definition at_most_across a b c v := v <= whole a + whole b + square c (side c / 2 - 1).

Section Rings.
Context {a b c : axis} {v : Z} (Hbox : two_outer_axes a b c v).
Local Notation n := (side a).
Local Notation h := ((side a - 1) / 2).
Local Notation l := (side b / 2).
Local Notation k := (side c / 2).

(** The edge of ring (i, j) from index p of its near copy to index q of its far copy. *)
Definition edge i j p q : point * point := ((p, i, j), (q, i + l, j + k)).

(** The edges a and a′ of the text, which a ring keeps for splices from further out. *)
Definition slot i j := edge i j 0 (n / 2).
Definition mirror_slot i j := edge i j h (n - 1).
Definition is_second_kind p q := 0 <= p < n /\ (p < h /\ q = p + 1 + n / 2 \/ h <= p /\ q = p - h).

Definition in_ring i j : point -> Prop := fun '(x, y, z) =>
  0 <= x < n /\ (y = i /\ z = j \/ y = i + l /\ z = j + k).
Definition ring_edge i j e :=
  e = slot i j \/ e = mirror_slot i j \/ exists p q, is_second_kind p q /\ e = edge i j p q.

Lemma ring i j : cycle (long a b c v) (in_ring i j) (ring_edge i j).
Proof.
  destruct Hbox as [Ha Hb Hc Hsides HM _].
  eapply cycle_weaken; [apply ring_cycle with (core := fun x => 0 <= x < n) (next := after n)
    (rank := fun x => x) (count := n) (S := in_ring i j)
    (near := fun x => (x, i, j)) (far := fun x => (opposite a x, i + l, j + k))|easy|].
  - apply counting. lia.
  - intros x y. congruence.
  - intros x y. unfold opposite. split_ifs; by_coordinates.
  - intros x y. by_coordinates.
  - intros [[x y] z]. split.
    + intros [Hx [[-> ->]|[-> ->]]]; [eauto|]. apply opposite_onto in Hx as (x' & ? & ->). eauto.
    + intros (x' & Hx & Hat). revert Hat. unfold in_ring, opposite. split_ifs; by_coordinates.
  - intros x ?. split; apply (long_by_spans h l k); auto; unfold opposite, after; split_ifs; lia.
  - intros e [->|[->|(p & q & Hkind & ->)]]; [exists 0|exists h|exists p; revert Hkind];
      unfold slot, mirror_slot, edge, is_second_kind, opposite, after; split_ifs; by_coordinates.
Qed.

(** The splice lemma on one axis. E and F are lower bounds on what the outer axes add. *)
Lemma splice_in_core E F : v <= E + whole a -> v <= F + low a -> 2 * v <= E + F + 2 * low a ->
  exists p q, is_second_kind p q /\ v <= E + square a q /\ v <= F + square a (n / 2 - p).
Proof.
  destruct Hbox as [Ha _ _ Hsides _ _]. pose proof (low_le_half a Ha). intros Hreach Hleast Hsum.
  destruct (first_to_reach (fun x => E + square a (n / 2 + x)) v h) as (x & Hx & Hlong & Hfirst);
    [lia|now rewrite (square_eq a _ (n - 1)) by lia|].
  cbv beta in *. unfold is_second_kind. destruct (Z.eq_dec x 0) as [->|Hlater].
  - exists (n - 1), (n / 2 + 0). rewrite (square_eq a (_ - _) h) by lia. fold (low a). lia.
  - exists (x - 1), (n / 2 + x).
    pose proof (square_convex a (n / 2 + (x - 1)) (n / 2 - (x - 1)) (n / 2) (proj2 Ha)).
    fold (half a) in *. lia.
Qed.

(** On one axis, reflecting in the ring's centre keeps the kinds of edges. *)
Lemma reflected_second_kind p q : is_second_kind p q -> is_second_kind (n - 1 - q) (n - 1 - p).
Proof. unfold is_second_kind. lia. Qed.

(** A splice is planned if its edges e and f are long enough with these spans on the outer axes. *)
Definition planned p q e_along e_across f_along f_across := is_second_kind p q /\
  v <= square a q + square b e_along + square c e_across /\
  v <= square a (n / 2 - p) + square b f_along + square c f_across.

Lemma plan e_along e_across f_along f_across :
  let E := square b e_along + square c e_across in
  let F := square b f_along + square c f_across in
  v <= E + whole a -> v <= F + low a -> 2 * (half b + half c) <= E + F ->
  exists p q, planned p q e_along e_across f_along f_across.
Proof.
  intros E F ? ? ?. pose proof (at_most_M _ _ _ _ Hbox).
  destruct (splice_in_core E F) as (p & q & ? & ? & ?); [lia..|]. exists p, q.
  split; [assumption|lia].
Qed.

Lemma within_a_row : exists p q, planned p q (l - 1) k (l + 1) k.
Proof.
  destruct Hbox as [_ [_ Hb] _ Hsides HM Hboth].
  pose proof (square_convex b (l - 1) (l + 1) l Hb). pose proof (square_le b l (l + 1) Hb).
  apply plan; unfold half in *; lia.
Qed.

(** Between rows, e reaches as few rings further along the row as it can. *)
Lemma between_rows e_across f_across :
  v <= whole a + whole b + square c e_across ->
  k <= f_across -> 2 * half c <= square c e_across + square c f_across ->
  exists x p q, 0 <= x < l /\ planned p q (l + x) e_across (l - x) f_across.
Proof.
  destruct Hbox as [_ [_ Hb] [_ Hc] Hsides HM Hboth]. intros Hreach Hfar Hconvex.
  destruct (first_to_reach (fun x => whole a + square b (l + x) + square c e_across) v (l - 1))
    as (x & Hx & Hlong & Hfirst); [lia|now rewrite (square_eq b _ (side b - 1)) by lia|].
  cbv beta in *. pose proof (square_convex b (l + x) (l - x) l Hb).
  destruct (plan (l + x) e_across (l - x) f_across) as (p & q & ?);
    [lia| |unfold half in *; lia|exists x, p, q; split; [lia|assumption]].
  destruct Hfirst as [->|Hshort].
  - pose proof (square_le c k f_across Hc). rewrite Z.sub_0_r. unfold half in *. lia.
  - assert (half b + square b (l - 1) <= square b (l + (x - 1)) + square b (l - x)); [|lia].
    unfold half, square. rewrite <- !Z.mul_add_distr_l. apply Z.mul_le_mono_nonneg_l; [lia|].
    generalize l. clear. nia.
Qed.

Hypothesis Hacross : at_most_across a b c v.

Lemma to_the_next_row : exists x p q, 0 <= x < l /\ planned p q (l + x) (k - 1) (l - x) (k + 1).
Proof.
  destruct Hbox as [_ _ [_ Hc] _ _ _]. apply between_rows; [assumption|lia|].
  apply square_convex; lia.
Qed.

(** Spans of 0 and of a whole side make up for two half sides. *)
Lemma whole_twice_half d : positive d -> 4 <= side d -> 2 * half d <= square d 0 + whole d.
Proof.
  intros [_ Hd] ?. unfold half, whole, square.
  assert (2 * (side d / 2) ^ 2 <= (side d - 1) ^ 2); nia.
Qed.

Lemma room_along d : positive d -> 4 <= side d -> side d mod 2 = 0 ->
  2 * half d <= whole d - square d (side d / 2 - 1).
Proof.
  intros [_ Hd] ? ?. unfold half, whole, square.
  replace (side d - 1) with (2 * (side d / 2) - 1) by lia.
  assert (0 <= weight d * (side d / 2 * (side d / 2 - 2)))
    by (repeat apply Z.mul_nonneg_nonneg; lia). lia.
Qed.

Lemma gain_across d middle span : positive d -> 0 < span < middle ->
  square d middle - square d (span - 1) <= 2 * (square d (2 * middle - span) - square d middle).
Proof.
  intros [_ Hd] ?. unfold square.
  assert (middle ^ 2 - (span - 1) ^ 2 <= 2 * ((2 * middle - span) ^ 2 - middle ^ 2)); nia.
Qed.

(** In the last splice, one new edge can do with the span 0 on an outer axis. *)
Lemma last_splice :
  (exists x p q, 0 <= x < l /\ planned p q (l + x) 0 (l - x) (side c - 1)) \/
  (exists span p q, 0 < span < k /\ planned p q (side b - 1) span 0 (2 * k - span)).
Proof.
  destruct Hbox as [_ Hb Hc Hsides HM Hboth]. unfold at_most_across in Hacross.
  destruct (first_to_reach (fun span => whole a + whole b + square c span) v (k - 1))
    as (span & Hspan & Hlong & Hfirst); [lia..|].
  cbv beta in *. destruct (Z.eq_dec span 0) as [->|Hwider].
  - left. apply between_rows; [assumption|lia|]. apply whole_twice_half; [assumption|lia].
  - right. pose proof (whole_twice_half b Hb).
    pose proof (square_convex c span (2 * k - span) k (proj2 Hc)).
    destruct (plan (side b - 1) span 0 (2 * k - span)) as (p & q & ?);
      [unfold whole in *; lia| |unfold whole, half in *; lia|exists span, p, q; split;
        [lia|assumption]].
    (* One span less fell short, so the axis c outweighs b enough to make up for all of it. *)
    pose proof (room_along b Hb). pose proof (gain_across c k span Hc). fold (half c) in *.
    rewrite (square_zero b 0) by reflexivity. lia.
Qed.
End Rings.
