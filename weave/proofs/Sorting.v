(** The order of the axes in which a construction is chosen. *)
From MaxScatter Require Export SheetRings.

(** What holds in any order of the axes need only be shown for a sorted one. *)
Lemma by_sorting (key : axis -> Z) (claim : axis -> axis -> axis -> Prop) :
  (forall a b c, claim b a c -> claim a b c) -> (forall a b c, claim a c b -> claim a b c) ->
  (forall a b c, key a <= key b -> key b <= key c -> claim a b c) -> forall a b c, claim a b c.
Proof.
  intros Hfirst Hlast Hsorted a b c.
  destruct (Z.le_ge_cases (key a) (key b)), (Z.le_ge_cases (key b) (key c)),
    (Z.le_ge_cases (key a) (key c));
    auto 6.
Qed.

(** Odd axes come first, and then the even ones by their cost. *)
Definition sort_key a := if even (side a) then cost a else 0.

Lemma cost_of_even a : positive a -> is_even a -> 0 < cost a.
Proof. unfold is_even. intros [? ?] ?. apply Z.mul_pos_pos; lia. Qed.

Lemma sorted_axes a b : positive a -> sort_key a <= sort_key b -> is_even a -> is_even b /\
  cost a <= cost b.
Proof.
  intros Ha Hsorted Heven. pose proof (cost_of_even a Ha Heven). revert Hsorted.
  unfold sort_key, is_even in *. split_ifs; lia.
Qed.

(** So a construction need only be given with the even axes last, and the cheaper of them first. *)
Lemma by_even_axes (given claim : axis -> axis -> axis -> Prop) :
  in_any_order given -> in_any_order claim ->
  (forall a b c, positive a -> positive b -> positive c -> given a b c ->
    ~ is_even a -> ~ is_even b -> claim a b c) ->
  (forall a b c, positive a -> positive b -> positive c -> given a b c ->
    is_even b -> is_even c -> cost b <= cost c -> (is_even a -> cost a <= cost b) -> claim a b c) ->
  forall a b c, positive a -> positive b -> positive c -> given a b c -> claim a b c.
Proof.
  intros Hgiven Hclaim Hat_most_one Hat_least_two.
  refine (by_sorting sort_key _ _ _ _); intros a b c.
  - intros Hswapped ? ? ? [? _]%Hgiven. apply (Hclaim b a c). auto.
  - intros Hswapped ? ? ? [_ ?]%Hgiven. apply (Hclaim a c b). auto.
  - intros Hab Hbc Ha Hb Hc ?.
    pose proof (sorted_axes a b Ha Hab). pose proof (sorted_axes b c Hb Hbc).
    destruct (Z.eq_dec (side b mod 2) 0); [apply Hat_least_two|apply Hat_most_one];
      unfold is_even in *; tauto.
Qed.

Lemma of_side_1 a : side a = 1 -> low a = 0 /\ whole a = 0.
Proof. intros. split; apply square_zero; lia. Qed.

(** With two even axes last, the terms of two or more axes give the conditions M ≥ T and (4). *)
Lemma as_two_outer_axes a b c v : positive a -> positive b -> positive c ->
  3 <= side a /\ 3 <= side b /\ 3 <= side c -> is_even b -> is_even c ->
  cost b <= cost c -> (is_even a -> cost a <= cost b) ->
  v <= half a + half b + half c -> term_of_two b c a v -> term_of_three a b c v ->
  two_outer_axes a b c v.
Proof.
  intros Ha Hb Hc Hsides Heven_b Heven_c Hcheaper Hcheapest HC Htwo Hthree.
  specialize (Htwo Heven_b Heven_c). split; auto; rewrite <- ?half_less_cost by assumption.
  - unfold is_even in *. lia.
  - destruct (Z.eq_dec (side a mod 2) 0) as [Heven_a|]; [|now rewrite low_of_odd].
    rewrite low_of_even by assumption. specialize (Hthree Heven_a Heven_b Heven_c).
    specialize (Hcheapest Heven_a). lia.
  - lia.
Qed.
