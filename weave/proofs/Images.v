(** The images of paths and cycles under maps that keep long edges long. *)
From MaxScatter Require Export Splices.

Section Images.
Context {P Q : Type} (long : P * P -> Prop) (long' : Q * Q -> Prop) (f : P -> Q).
Hypothesis keeps_long : forall p q, long (p, q) -> long' (f p, f q).

Definition image (known : P * P -> Prop) e' := exists e, known e /\ e' = on_ends f e.

Lemma all_long_map known edges :
  all_long_with long known edges -> all_long_with long' (image known) (map (on_ends f) edges).
Proof.
  intros [Hlong Hknown]. split.
  - intros e ([p q] & <- & ?%Hlong)%in_map_iff. now apply keeps_long.
  - intros e' (e & [Hin|Hin]%Hknown & ->); [left|right]; apply (in_map (on_ends f) _ _ Hin).
Qed.

Lemma path_map S S' known p q :
  maps_onto f S S' -> path long S known p q -> path long' S' (image known) (f p) (f q).
Proof.
  intros ? (t & edges & ? & ? & ?). exists (map f t), (map (on_ends f) edges).
  split; [now apply walk_map|]. split; [now apply lists_once_map with S|now apply all_long_map].
Qed.

Lemma cycle_map S S' known : maps_onto f S S' -> cycle long S known -> cycle long' S' (image known).
Proof.
  intros ? (p & q & t & edges & ? & ? & Hlong%all_long_map).
  exists (f p), (f q), (map f t), (map (on_ends f) edges). eauto using walk_map, lists_once_map.
Qed.
End Images.

(** A path through one half of a region, followed by its mirror image, is a cycle. *)
Lemma path_and_mirror {P} (long : P * P -> Prop) (mirror : P -> P) half all known p q :
  path long half known p q -> long (p, mirror q) ->
  (forall x y, long (x, y) -> long (y, x)) ->
  (forall x y, long (x, y) -> long (mirror x, mirror y)) ->
  (forall x, mirror (mirror x) = x) ->
  (forall x, all x <-> half x \/ half (mirror x)) ->
    (forall x, half x -> half (mirror x) -> False) ->
  cycle long all no_edges.
Proof.
  intros Hpath Hjoint Hflip Hmirror Htwice Hall Hapart.
  assert (Honto : maps_onto mirror half (fun x => half (mirror x))).
  { apply maps_onto_by_inverse with mirror; intros x; now rewrite Htwice. }
  pose proof (path_map long long mirror Hmirror _ _ _ _ _ Honto Hpath) as Himage.
  eapply cycle_weaken; [eapply path_close; [eapply path_join; [exact Hpath|exact Himage| |]|]| |];
    auto.
  - rewrite <- (Htwice q). auto.
  - intros x. symmetry. apply Hall.
  - easy.
Qed.
