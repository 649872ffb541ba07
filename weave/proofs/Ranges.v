(** Ranges of integers, the pigeonhole principle, and the two numberings of a grid. *)
From MaxScatter Require Export Boxes.

Lemma in_range_iff x first count : In x (range first count) <-> first <= x < first + count.
Proof.
  unfold range. rewrite in_map_iff. split.
  - intros (i & <- & ?%in_seq). lia.
  - exists (Z.to_nat (x - first)). rewrite in_seq. lia.
Qed.

Lemma range_length first count : length (range first count) = Z.to_nat count.
Proof. unfold range. now rewrite map_length, seq_length. Qed.

Lemma nth_of_range {P} (f : Z -> P) count i default : 0 <= i < count ->
  nth (Z.to_nat i) (map f (range 0 count)) default = f i.
Proof.
  intros. unfold range. rewrite map_map. set (g := fun i => f _).
  rewrite (nth_indep _ _ (g O)), map_nth, seq_nth by (rewrite ?map_length, ?seq_length; lia).
  unfold g. f_equal. lia.
Qed.

Definition below count x := 0 <= x < count.

Lemma range_lists_once count : lists_once (below count) (range 0 count).
Proof.
  split; [|intros; apply in_range_iff].
  apply FinFun.Injective_map_NoDup; [intros i j; lia|apply seq_NoDup].
Qed.

Lemma pigeonhole f a b : 0 <= b ->
  (forall x, below a x -> below b (f x)) -> injective_on (below a) f ->
  a <= b /\ (a = b -> maps_onto f (below a) (below b)).
Proof.
  intros Hb Hinto Hinjective.
  destruct (lists_once_map f (below a) (fun y => exists x, below a x /\ y = f x) (range 0 a))
    as [Honce Himage]; [now split|apply range_lists_once|].
  assert (Hincl : incl (map f (range 0 a)) (range 0 b)).
  { intros y (x & ? & ->)%Himage. now apply in_range_iff, Hinto. }
  pose proof (NoDup_incl_length Honce Hincl) as Hlength.
  rewrite map_length, !range_length in Hlength.
  split; [lia|]. intros ->. split; [assumption|]. intros y. split; [|intros (x & ? & ->); auto].
  intros Hy. apply Himage. apply (NoDup_length_incl (l' := range 0 b) Honce); auto.
  - now rewrite map_length.
  - now apply in_range_iff.
Qed.

Lemma by_rows_onto m n : 0 < n -> maps_onto (by_rows n) (below (m * n)) (in_grid m n).
Proof.
  intros Hn. apply maps_onto_by_inverse with (fun '(x, y, _) => x * n + y);
    unfold below, in_grid, inside, by_rows; cbn [side flat].
  - intros x ?. nia.
  - intros [[x y] z] ?. split; [nia|].
    rewrite Z.div_add_l, (Z.add_comm (x * n)), Z.mod_add, Z.div_small, Z.mod_small by lia.
    by_coordinates.
Qed.

Lemma by_columns_onto m n : 0 < m -> maps_onto (by_columns m) (below (m * n)) (in_grid m n).
Proof.
  intros Hm. apply maps_onto_by_inverse with (fun '(x, y, _) => y * m + x);
    unfold below, in_grid, inside, by_columns; cbn [side flat].
  - intros x ?. nia.
  - intros [[x y] z] ?. split; [nia|].
    rewrite Z.div_add_l, (Z.add_comm (y * m)), Z.mod_add, Z.div_small, Z.mod_small by lia.
    by_coordinates.
Qed.

Lemma size_of_tour m n t : 0 < m -> 0 < n -> lists_once (in_grid m n) t -> size t = m * n.
Proof.
  intros Hm Hn [Honce Hin].
  destruct (lists_once_map _ _ _ _ (by_rows_onto m n Hn) (range_lists_once _)) as [Honce' Hin'].
  unfold size. erewrite Permutation_length; [|apply (NoDup_Permutation Honce Honce')].
  - rewrite map_length, range_length. nia.
  - intros p. now rewrite Hin, Hin'.
Qed.

Lemma same_remainder N x y : 0 < N -> x mod N = y mod N -> exists laps, x = y + laps * N.
Proof. exists (x / N - y / N). lia. Qed.
