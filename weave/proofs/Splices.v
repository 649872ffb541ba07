(** Paths and cycles through a region, all of whose edges are long enough, and how splices join
    them.

    Each is known to contain some edges, in either direction: those that a later splice may take. *)
From MaxScatter Require Export Walks.

Definition joins {P} (edges : list (P * P)) e := In e edges \/ In (flip e) edges.
Definition differ {P} (e f : P * P) := e <> f /\ e <> flip f.
Definition no_edges {P} : P * P -> Prop := fun _ => False.

Section Splices.
Context {P : Type} (long : P * P -> Prop).
Implicit Types (S : P -> Prop) (known : P * P -> Prop).

Definition all_long_with known edges :=
  (forall e, In e edges -> long e) /\ (forall e, known e -> joins edges e).

Definition path S known p q :=
  exists t edges, walk p q t edges /\ lists_once S t /\ all_long_with known edges.

Definition cycle S known :=
  exists p q t edges, walk p q t edges /\ lists_once S t /\ all_long_with known ((q, p) :: edges).

Lemma path_weaken S S' known known' p q : path S known p q ->
  (forall x, S x <-> S' x) -> (forall e, known' e -> known e) -> path S' known' p q.
Proof.
  intros (t & edges & ? & ? & ? & ?) ? ?. exists t, edges.
  split; [|split; [|split]]; eauto using lists_once_iff.
Qed.

Lemma cycle_weaken S S' known known' : cycle S known ->
  (forall x, S x <-> S' x) -> (forall e, known' e -> known e) -> cycle S' known'.
Proof.
  intros (p & q & t & edges & ? & ? & ? & ?) ? ?. exists p, q, t, edges.
  split; [|split; [|split]]; eauto using lists_once_iff.
Qed.

Lemma cycle_reorient S known known' :
  cycle S known -> (forall e, known' e -> known e \/ known (flip e)) -> cycle S known'.
Proof.
  intros (p & q & t & edges & ? & ? & ? & Hknown) Hsame. exists p, q, t, edges.
  repeat (split; [assumption|]).
  intros e [?%Hknown|?%Hknown]%Hsame; unfold joins in *; rewrite ?flip_flip in *; tauto.
Qed.

Lemma cycle_iff_tour S : (exists p, S p) ->
  cycle S no_edges <-> exists t, lists_once S t /\ forall e, In e (as_tour t) -> long e.
Proof.
  intros [some Hsome]. split.
  - intros (p & q & t & edges & Hwalk & ? & Hlong & _). exists t. split; [assumption|].
    intros e. rewrite (walk_as_tour _ _ _ _ Hwalk), <- Permutation_cons_append. apply Hlong.
  - intros (t & Honce & Hlong).
    destruct (walk_exists t) as (p & q & edges & Hwalk); [intros ->; now apply Honce in Hsome|].
    exists p, q, t, edges. repeat (split; [assumption|]). split; [|easy].
    intros e. rewrite Permutation_cons_append, <- (walk_as_tour _ _ _ _ Hwalk). apply Hlong.
Qed.

Lemma path_join S S' known known' p q q' r :
  path S known p q -> path S' known' q' r -> long (q, q') -> (forall x, S x -> S' x -> False) ->
  path (fun x => S x \/ S' x) (fun e => known e \/ known' e) p r.
Proof.
  intros (t & edges & ? & ? & Hlong & Hknown) (t' & edges' & ? & ? & Hlong' & Hknown') ? ?.
  exists (t ++ t'), (edges ++ (q, q') :: edges').
  split; [now apply walk_app|]. split; [now apply lists_once_app|].
  split; intros e; unfold joins in *; rewrite !in_app_iff; cbn.
  - intros [?|[<-|?]]; auto.
  - intros [?%Hknown|?%Hknown']; tauto.
Qed.

Lemma path_close S known p q : path S known p q -> long (q, p) -> cycle S known.
Proof.
  intros (t & edges & ? & ? & Hlong & Hknown) ?. exists p, q, t, edges.
  repeat (split; [assumption|]). split; intros e.
  - intros [<-|?]; auto.
  - intros ?%Hknown. unfold joins in *. cbn. tauto.
Qed.

Lemma known_within S known p q : cycle S known -> known (p, q) -> S p /\ S q.
Proof.
  intros (x & y & t & edges & Hwalk & [_ Hin] & _ & Hknown) Hpq%Hknown. unfold joins in Hpq.
  rewrite Permutation_cons_append, <- (walk_as_tour _ _ _ _ Hwalk) in Hpq. rewrite <- !Hin.
  destruct Hpq as [?%tour_edge_ends|?%tour_edge_ends]; tauto.
Qed.

Lemma known_apart S S' known known' e f : cycle S known -> cycle S' known' ->
  (forall x, S x -> S' x -> False) -> known e -> known' f -> differ e f.
Proof.
  destruct e as [p q], f as [p' q']. intros Hcycle Hcycle' Hapart He Hf.
  destruct (known_within _ _ _ _ Hcycle He), (known_within _ _ _ _ Hcycle' Hf).
  split; intros [= -> ->]; eauto.
Qed.

Hypothesis long_flip : forall p q, long (p, q) -> long (q, p).

Lemma path_reverse S known p q : path S known p q -> path S known q p.
Proof.
  intros (t & edges & ? & ? & Hlong & Hknown). exists (rev t), (rev (map flip edges)).
  assert (Hin : forall e, In e (rev (map flip edges)) <-> In (flip e) edges).
  { intros e. rewrite <- in_rev, in_map_iff. split.
    - intros (f & <- & ?). now rewrite flip_flip.
    - exists (flip e). now rewrite flip_flip. }
  split; [now apply walk_rev|]. split; [eauto using lists_once_permuted, Permutation_rev|]. split.
  - intros [x y] ?%Hin%Hlong. auto.
  - intros e ?%Hknown. unfold joins in *. rewrite !Hin, flip_flip. tauto.
Qed.

Lemma cycle_open S known x y :
  cycle S known -> known (x, y) -> path S (fun e => known e /\ differ e (x, y)) x y.
Proof.
  intros (p & q & t & edges & Hwalk & Honce & Hlong & Hknown) Hxy.
  assert (Hopen : forall u v, In (u, v) ((q, p) :: edges) ->
    path S (fun e => known e /\ differ e (u, v)) v u).
  { intros u v Hin. destruct (walk_rotate _ _ _ _ _ _ Hwalk Hin) as (t' & edges' & ? & ? & Hsame).
    exists t', edges'. split; [assumption|]. split; [eauto using lists_once_permuted|]. split.
    - intros e ?. apply Hlong, Hsame. now right.
    - intros e [He%Hknown [? ?]]. unfold joins in *. rewrite !Hsame in He.
      destruct He as [[He|?]|[He|?]]; auto; [congruence|]. rewrite He, flip_flip in *. congruence. }
  destruct (Hknown _ Hxy) as [Hin|Hin].
  - now apply path_reverse, Hopen.
  - eapply path_weaken; [apply Hopen, Hin|easy|]. unfold differ, flip. cbn. tauto.
Qed.

(** Open two cycles at the edges a and b, and join an end of a to the opposite end of b. *)
Lemma half_splice S S' known known' a b :
  cycle S known -> cycle S' known' -> (forall x, S x -> S' x -> False) ->
  known a -> known' b -> long (fst b, snd a) ->
  path (fun x => S x \/ S' x)
       (fun e => known e /\ differ e a \/ known' e /\ differ e b) (fst a) (snd b).
Proof.
  destruct a as [a0 a1], b as [b0 b1]. cbn. intros.
  apply path_join with a1 b0; auto using cycle_open.
Qed.

(** The two new edges of a splice. *)
Definition can_splice (a b : P * P) := long (fst a, snd b) /\ long (fst b, snd a).

Lemma splice S S' known known' a b :
  cycle S known -> cycle S' known' -> (forall x, S x -> S' x -> False) ->
  known a -> known' b -> can_splice a b ->
  cycle (fun x => S x \/ S' x) (fun e => known e /\ differ e a \/ known' e /\ differ e b).
Proof. intros ? ? ? ? ? [? ?]. eapply path_close; [apply half_splice|]; auto. Qed.

(** Splice the cycles 0, …, last, each to the next. Cycle i gives up one edge for either side. *)
Lemma chain (S : Z -> P -> Prop) (known : Z -> P * P -> Prop)
  (to_next to_previous : Z -> P * P) last :
  0 <= last ->
  (forall i, 0 <= i <= last -> cycle (S i) (known i)) ->
  (forall i j x, 0 <= i < j -> j <= last -> S i x -> S j x -> False) ->
  (forall i, 0 <= i < last -> known i (to_next i) /\ known (i + 1) (to_previous (i + 1)) /\
    can_splice (to_next i) (to_previous (i + 1))) ->
  (forall i, 0 < i < last -> differ (to_next i) (to_previous i)) ->
  cycle (fun x => exists i, 0 <= i <= last /\ S i x)
        (fun e => exists i, 0 <= i <= last /\ known i e /\
           (i < last -> differ e (to_next i)) /\ (0 < i -> differ e (to_previous i))).
Proof.
  intros Hlast. pattern last. apply natlike_ind; [| |assumption]; clear last Hlast.
  - intros Hcycle _ _ _. apply cycle_weaken with (S 0) (known 0); [apply Hcycle; lia| |].
    + intros x. split; [now exists 0|]. intros (i & ? & ?). now replace 0 with i by lia.
    + intros e (i & ? & ? & _). now replace 0 with i by lia.
  - intros n Hn IH. unfold Z.succ. intros Hcycle Hapart Hsplice Hdiffer.
    destruct (Hsplice n) as (Hnext & Hprevious & Hlong); [lia|].
    eapply cycle_weaken.
    + eapply splice with (a := to_next n); [| apply (Hcycle (n + 1)); lia | | | eassumption..].
      * apply IH; [intros; apply Hcycle | intros i j x ? ?; apply Hapart
                  | intros; apply Hsplice | intros; apply Hdiffer]; lia.
      * intros x (i & ? & ?). apply (Hapart i); auto; lia.
      * exists n. repeat split; try assumption; try lia; apply Hdiffer; lia.
    + intros x. split.
      * intros [(i & ? & ?)|?]; [exists i|exists (n + 1)]; split; auto; lia.
      * intros (i & ? & ?). destruct (Z.eq_dec i (n + 1)) as [->|]; [auto|].
        left. exists i. split; auto; lia.
    + intros e (i & Hi & He & Hnot_next & Hnot_previous).
      destruct (Z.eq_dec i (n + 1)) as [->|]; [right; split; auto with zarith|].
      left. split; [exists i; auto 6 with zarith|].
      destruct (Z.eq_dec i n) as [->|]; [auto with zarith|].
      apply (known_apart (S i) (S n) (known i) (known n)); auto with zarith.
      intros x. apply Hapart; lia.
Qed.
End Splices.
