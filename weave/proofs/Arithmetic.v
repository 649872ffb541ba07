(** Squares, least numbers, and the tactics that all other files use. *)
From Coq Require Export Bool List Lia ZArith ZifyBool.
From MaxScatter Require Export Statements.
Export ListNotations.
Global Open Scope Z_scope.

(** From here on, [lia] knows division and remainders by constants. *)
Ltac Zify.zify_post_hook ::= Z.div_mod_to_equations.

(** Take every [if] of the goal both ways, innermost first, and drop the ways that cannot be. *)
Ltac split_ifs :=
  repeat match goal with
  | |- context [if ?test then _ else _] =>
      lazymatch test with context [if _ then _ else _] => fail | _ => idtac end;
      destruct test eqn:?; try (exfalso; lia)
  end.

(** Prove a linear fact about tuples of integers, coordinate by coordinate. *)
Ltac by_coordinates := cbn [fst snd] in *; rewrite ?pair_equal_spec in *; lia.

Lemma square_le a x y : 0 < weight a -> Z.abs x <= Z.abs y -> square a x <= square a y.
Proof. unfold square. intros. apply Z.mul_le_mono_nonneg_l; nia. Qed.

Lemma square_eq a x y : Z.abs x = Z.abs y -> square a x = square a y.
Proof. unfold square. intros. f_equal. nia. Qed.

Lemma square_zero a x : x = 0 -> square a x = 0.
Proof. intros ->. unfold square. ring. Qed.

Lemma square_swap a x y : square a (x - y) = square a (y - x).
Proof. apply square_eq. lia. Qed.

(** Two spans with the mean k have squares of at least twice that of k. *)
Lemma square_convex a x y k :
  0 < weight a -> x + y = 2 * k -> 2 * square a k <= square a x + square a y.
Proof.
  intros Hw Hmean. unfold square. replace y with (2 * k - x) by lia.
  assert (0 <= weight a * ((x - k) * (x - k)))
    by (apply Z.mul_nonneg_nonneg; auto using Z.square_nonneg; lia).
  lia.
Qed.

(** What the cost of an even axis is. *)
Lemma half_less_cost a : side a mod 2 = 0 -> half a - cost a = square a (side a / 2 - 1).
Proof.
  intros Heven. unfold half, cost, square.
  replace (side a - 1) with (2 * (side a / 2) - 1) by lia. ring.
Qed.

(** A function that reaches v somewhere does so for a first time. *)
Lemma first_to_reach (f : Z -> Z) v last : 0 <= last -> v <= f last ->
  exists x, 0 <= x <= last /\ v <= f x /\ (x = 0 \/ f (x - 1) < v).
Proof.
  intros Hlast. pattern last. apply natlike_ind; [| |assumption]; clear.
  - exists 0. lia.
  - intros y Hy IH Hreached. destruct (Z_le_gt_dec v (f y)) as [Hearlier|Hnot].
    + destruct (IH Hearlier) as (x & ?). exists x. lia.
    + exists (Z.succ y). replace (Z.succ y - 1) with y by lia. lia.
Qed.

Lemma le_least v numbers : numbers <> [] -> (v <= least numbers <-> Forall (Z.le v) numbers).
Proof.
  assert (Hfold : forall start l, v <= fold_right Z.min start l <-> v <= start /\
    Forall (Z.le v) l).
  { induction l as [|x l IH]; cbn.
    - intuition.
    - rewrite Z.min_glb_iff, IH, Forall_cons_iff. tauto. }
  destruct numbers as [|x l]; [congruence|]. intros _.
  unfold least. rewrite Hfold, Forall_cons_iff. cbn. tauto.
Qed.

Lemma least_is v numbers : In v numbers -> Forall (Z.le v) numbers -> least numbers = v.
Proof.
  intros Hin Hall. assert (Hsome : numbers <> []) by now intros ->.
  apply Z.le_antisymm; [|now apply le_least].
  clear Hall. revert v Hin. now apply Forall_forall, le_least.
Qed.
