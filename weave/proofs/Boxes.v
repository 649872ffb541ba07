(** Tours and paths of a box whose edges are at least v long. The order of the axes does not
    matter. *)
From MaxScatter Require Export Numberings.

Definition long a b c v e := v <= distance a b c e.
Definition has_tour a b c v := cycle (long a b c v) (inside a b c) no_edges.
Definition has_path a b c v := exists p q, path (long a b c v) (inside a b c) no_edges p q.

Lemma flat_positive : positive flat.
Proof. now split. Qed.
#[export] Hint Resolve flat_positive : core.

Lemma long_flip a b c v p q : long a b c v (p, q) -> long a b c v (q, p).
Proof.
  destruct p as [[x y] z], q as [[x' y'] z']. unfold long, distance.
  now rewrite (square_swap a x), (square_swap b y), (square_swap c z).
Qed.
#[export] Hint Immediate long_flip : core.

(** An edge is long enough if it has at least some spans that are. *)
Lemma long_by_spans dx dy dz a b c v x y z x' y' z' :
  positive a -> positive b -> positive c -> v <= square a dx + square b dy + square c dz ->
  Z.abs dx <= Z.abs (x - x') /\ Z.abs dy <= Z.abs (y - y') /\ Z.abs dz <= Z.abs (z - z') ->
  long a b c v ((x, y, z), (x', y', z')).
Proof.
  intros [_ Ha] [_ Hb] [_ Hc] ? (?%(square_le a) & ?%(square_le b) & ?%(square_le c)); auto.
  unfold long, distance. lia.
Qed.

Section Symmetry.
Variables (a b c a' b' c' : axis) (v : Z) (turn : point -> point).
Hypothesis turns_box : forall p, inside a b c p <-> inside a' b' c' (turn p).
Hypothesis turns_back : forall p, turn (turn p) = p.
Hypothesis keeps_distance : forall p q, distance a' b' c' (turn p, turn q) = distance a b c (p, q).

Lemma turned :
  (has_tour a b c v -> has_tour a' b' c' v) /\ (has_path a b c v -> has_path a' b' c' v).
Proof.
  assert (Honto : maps_onto turn (inside a b c) (inside a' b' c')).
  { apply maps_onto_by_inverse with turn; intros p; now rewrite turns_box, ?turns_back. }
  assert (Hlong : forall p q, long a b c v (p, q) -> long a' b' c' v (turn p, turn q)).
  { intros p q. unfold long. now rewrite keeps_distance. }
  split.
  - intros Htour. eapply cycle_weaken; [eapply cycle_map; eassumption|easy..].
  - intros (p & q & Hpath). exists (turn p), (turn q).
    eapply path_weaken; [eapply path_map; eassumption|easy..].
Qed.
End Symmetry.

Lemma swap_first_two a b c v :
  (has_tour b a c v -> has_tour a b c v) /\ (has_path b a c v -> has_path a b c v).
Proof.
  apply turned with (fun '(x, y, z) => (y, x, z)); intros [[x y] z]; try intros [[x' y'] z'];
    unfold inside, distance; reflexivity || lia.
Qed.

Lemma swap_last_two a b c v :
  (has_tour a c b v -> has_tour a b c v) /\ (has_path a c b v -> has_path a b c v).
Proof.
  apply turned with (fun '(x, y, z) => (x, z, y)); intros [[x y] z]; try intros [[x' y'] z'];
    unfold inside, distance; reflexivity || lia.
Qed.

Lemma le_value a b c v edges : edges <> [] ->
  (v <= value a b c edges <-> forall e, In e edges -> long a b c v e).
Proof.
  intros. unfold value. rewrite le_least, Forall_map, Forall_forall;
    [reflexivity|now destruct edges].
Qed.

(** To find the optimum, attain a value and show that nothing attains more. *)
Lemma optimum_intro edges_of a b c v :
  (forall t, lists_once (inside a b c) t -> edges_of t <> []) ->
  (exists t, lists_once (inside a b c) t /\ forall e, In e (edges_of t) -> long a b c v e) ->
  (forall t v', lists_once (inside a b c) t ->
     (forall e, In e (edges_of t) -> long a b c v' e) -> v' <= v) ->
  optimum edges_of a b c v.
Proof.
  intros Hedges (t & Honce & Hlong) Hbound.
  assert (Hbest : forall t, lists_once (inside a b c) t -> value a b c (edges_of t) <= v).
  { intros t' ?. apply (Hbound t'); [|apply le_value]; auto with zarith. }
  split; [|assumption]. exists t. split; [assumption|].
  apply Z.le_antisymm; [|apply le_value]; auto.
Qed.

Lemma tour_has_edges {P} (S : P -> Prop) t p : lists_once S t -> S p -> as_tour t <> [].
Proof. intros [_ Hin] Hp%Hin Hnil. now rewrite <- (tour_tails t), Hnil in Hp. Qed.
