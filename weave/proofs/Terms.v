(** What it means to be at most T or T_path: to be at most C and each of their terms. *)
From MaxScatter Require Export Boxes.

Definition is_even a := side a mod 2 = 0.

Definition term_of_one a b c v := is_even a -> 2 < side a ->
  v <= half a + whole b + whole c - cost a.
Definition term_of_two a b c v := is_even a -> is_even b ->
  v <= half a + half b + whole c - Z.min (cost a) (cost b).
Definition term_of_three a b c v := is_even a -> is_even b -> is_even c ->
  v <= half a + half b + half c - Z.min (cost a) (Z.min (cost b) (cost c)).
Definition within_path_terms a b c v :=
  v <= half a + half b + half c /\
  term_of_two a b c v /\ term_of_two a c b v /\ term_of_two b c a v /\ term_of_three a b c v.
Definition within_terms a b c v := within_path_terms a b c v /\
  term_of_one a b c v /\ term_of_one b a c v /\ term_of_one c a b v.

Ltac unfold_terms :=
  unfold within_terms, within_path_terms, term_of_one, term_of_two, term_of_three, is_even in *.

Lemma le_terms v axes (counts : list axis -> bool) :
  v <= least (C axes ::
    flat_map (fun '(J, rest) => if counts J then [term J rest] else []) (splits axes)) <->
  v <= C axes /\ Forall (fun '(J, rest) => counts J = true -> v <= term J rest) (splits axes).
Proof.
  rewrite le_least, Forall_cons_iff, Forall_flat_map by easy.
  apply and_iff_compat_l. split; apply Forall_impl; intros [J rest]; destruct (counts J); auto;
    try easy.
  now inversion 1.
Qed.

Ltac list_terms :=
  unfold T, terms, T_path, path_terms; rewrite le_terms;
  cbn [splits flat_map app]; rewrite !Forall_cons_iff, Forall_nil_iff; unfold_terms;
  unfold C, term, has_term, sum, least; cbn [map fold_right forallb hd length Nat.ltb Nat.leb].

(** Each conjunct follows from one of the other side, so [lia] is given just one at a time. *)
Ltac match_conjuncts :=
  intros Hterms; decompose [and] Hterms; clear Hterms; repeat split;
  match goal with H : _ |- _ => clear - H; lia end.

Lemma le_T_of_box a b c v : v <= T [a; b; c] <-> within_terms a b c v.
Proof. list_terms. split; match_conjuncts. Qed.

Lemma le_T_of_plane a b v : v <= T [a; b] <-> within_terms a b flat v.
Proof.
  list_terms. change (half flat) with 0. change (whole flat) with 0. change (side flat) with 1.
  split; match_conjuncts.
Qed.

Lemma le_T_path a b c v : v <= T_path [a; b; c] <-> within_path_terms a b c v.
Proof. list_terms. split; match_conjuncts. Qed.

Lemma le_best_path a b v : positive a -> positive b ->
  v <= best_path a b <-> within_path_terms a b flat v.
Proof.
  intros [? ?] [? ?].
  assert (0 <= cost a /\ 0 <= cost b) by (split; apply Z.mul_nonneg_nonneg; lia).
  unfold best_path, C, sum. cbn [map fold_right]. unfold_terms.
  change (half flat) with 0. change (whole flat) with 0. change (side flat) with 1.
  split_ifs; lia.
Qed.

(** The terms are the same in any order of the axes. *)
Definition in_any_order (claim : axis -> axis -> axis -> Prop) :=
  forall a b c, claim a b c -> claim b a c /\ claim a c b.

Lemma path_terms_in_any_order v : in_any_order (fun a b c => within_path_terms a b c v).
Proof. intros a b c. unfold_terms. match_conjuncts. Qed.

Lemma terms_in_any_order v : in_any_order (fun a b c => within_terms a b c v).
Proof.
  intros a b c [[? ?]%path_terms_in_any_order Hone].
  split; (split; [assumption|]); revert Hone; clear; unfold_terms; match_conjuncts.
Qed.
