(** Walks: lists of points together with their edges, and how to cut and join them. *)
From Coq Require Export Permutation.
From MaxScatter Require Export Arithmetic.

Definition flip {P} (e : P * P) := (snd e, fst e).
Definition on_ends {P Q} (f : P -> Q) (e : P * P) := (f (fst e), f (snd e)).

Lemma flip_flip {P} (e : P * P) : flip (flip e) = e.
Proof. now destruct e. Qed.

(** [walk p q points edges] leads from p to q. *)
Inductive walk {P} : P -> P -> list P -> list (P * P) -> Prop :=
| stay p : walk p p [p] []
| step p q r points edges : walk q r points edges -> walk p r (p :: points) ((p, q) :: edges).

Section Walks.
Context {P : Type}.
Implicit Types (p q : P) (t : list P).

Lemma walk_exists t : t <> [] -> exists p q edges, walk p q t edges.
Proof.
  induction t as [|p [|q t] IH]; [congruence| |]; intros _.
  - exists p, p, []. constructor.
  - destruct IH as (q' & r & edges & Hwalk); [congruence|].
    exists p, r, ((p, q') :: edges). now constructor.
Qed.

Lemma walk_as_path p q t edges : walk p q t edges -> as_path t = edges.
Proof.
  induction 1 as [|p q r t edges Hwalk IH]; [reflexivity|]. rewrite <- IH. now destruct Hwalk.
Qed.

Lemma walk_app p q q' r t t' edges edges' :
  walk p q t edges -> walk q' r t' edges' -> walk p r (t ++ t') (edges ++ (q, q') :: edges').
Proof. induction 1; intros; cbn; constructor; auto. Qed.

Lemma walk_as_tour p q t edges : walk p q t edges -> as_tour t = edges ++ [(q, p)].
Proof.
  intros Hwalk. unfold as_tour. replace (firstn 1 t) with [p] by now destruct Hwalk.
  eapply walk_as_path, walk_app; [eassumption|constructor].
Qed.

Lemma walk_rev p q t edges : walk p q t edges -> walk q p (rev t) (rev (map flip edges)).
Proof. induction 1; cbn; [|eapply walk_app; [eassumption|]]; constructor. Qed.

Lemma walk_tails p q t edges : walk p q t edges -> map fst edges ++ [q] = t.
Proof. induction 1; cbn; congruence. Qed.

Lemma walk_heads p q t edges : walk p q t edges -> p :: map snd edges = t.
Proof. induction 1; cbn; congruence. Qed.

Lemma walk_split p q t edges x y : walk p q t edges -> In (x, y) edges ->
  exists t1 t2 edges1 edges2, walk p x t1 edges1 /\ walk y q t2 edges2 /\
    t = t1 ++ t2 /\ edges = edges1 ++ (x, y) :: edges2.
Proof.
  induction 1 as [|p q r t edges Hwalk IH]; [easy|]. intros [[= <- <-]|Hin].
  - exists [p], t, [], edges. repeat split; auto using stay.
  - destruct (IH Hin) as (t1 & t2 & edges1 & edges2 & ? & ? & -> & ->).
    exists (p :: t1), t2, ((p, q) :: edges1), edges2. repeat split; auto using step.
Qed.

(** A closed walk can start after any of its edges. *)
Lemma walk_rotate p q t edges x y : walk p q t edges -> In (x, y) ((q, p) :: edges) ->
  exists t' edges', walk y x t' edges' /\ Permutation t t' /\
    forall e, In e ((q, p) :: edges) <-> In e ((x, y) :: edges').
Proof.
  intros Hwalk [[= <- <-]|Hin]; [now exists t, edges|].
  destruct (walk_split _ _ _ _ _ _ Hwalk Hin) as (t1 & t2 & edges1 & edges2 & ? & ? & -> & ->).
  exists (t2 ++ t1), (edges2 ++ (q, p) :: edges1). split; [|split].
  - now apply walk_app.
  - apply Permutation_app_comm.
  - intros e. cbn. rewrite !in_app_iff. cbn. tauto.
Qed.

Lemma walk_map {Q} (f : P -> Q) p q t edges :
  walk p q t edges -> walk (f p) (f q) (map f t) (map (on_ends f) edges).
Proof. induction 1; cbn; now constructor. Qed.

Lemma tour_tails t : map fst (as_tour t) = t.
Proof.
  destruct t as [|first t]; [reflexivity|].
  destruct (walk_exists (first :: t)) as (p & q & edges & Hwalk); [congruence|].
  rewrite (walk_as_tour _ _ _ _ Hwalk), map_app. eapply walk_tails, Hwalk.
Qed.

Lemma tour_heads t : Permutation (map snd (as_tour t)) t.
Proof.
  destruct t as [|first t]; [reflexivity|].
  destruct (walk_exists (first :: t)) as (p & q & edges & Hwalk); [congruence|].
  rewrite (walk_as_tour _ _ _ _ Hwalk), map_app, <- (walk_heads _ _ _ _ Hwalk).
  symmetry. apply Permutation_cons_append.
Qed.

Lemma path_edge_in_tour t e : In e (as_path t) -> In e (as_tour t).
Proof.
  destruct t as [|first t]; [easy|].
  destruct (walk_exists (first :: t)) as (p & q & edges & Hwalk); [congruence|].
  rewrite (walk_as_tour _ _ _ _ Hwalk), (walk_as_path _ _ _ _ Hwalk), in_app_iff. auto.
Qed.

Lemma tour_edge_ends t p q : In (p, q) (as_tour t) -> In p t /\ In q t.
Proof.
  intros Hin. split.
  - rewrite <- (tour_tails t). apply (in_map fst _ _ Hin).
  - rewrite <- (tour_heads t). apply (in_map snd _ _ Hin).
Qed.
End Walks.

Lemma as_tour_map {P Q} (f : P -> Q) t : as_tour (map f t) = map (on_ends f) (as_tour t).
Proof.
  destruct t as [|first t]; [reflexivity|].
  destruct (walk_exists (first :: t)) as (p & q & edges & Hwalk); [congruence|].
  rewrite (walk_as_tour _ _ _ _ Hwalk), map_app. now apply walk_as_tour, walk_map.
Qed.

Lemma lists_once_iff {P} (S S' : P -> Prop) t :
  (forall p, S p <-> S' p) -> lists_once S t -> lists_once S' t.
Proof. intros Hsame [Hnodup Hin]. split; [assumption|]. intros p. now rewrite Hin. Qed.

Lemma lists_once_permuted {P} (S : P -> Prop) t t' :
  Permutation t t' -> lists_once S t -> lists_once S t'.
Proof. intros Hperm [Hnodup Hin]. split; [|intros p]; now rewrite <- Hperm. Qed.

Lemma lists_once_app {P} (S S' : P -> Prop) t t' : (forall p, S p -> S' p -> False) ->
  lists_once S t -> lists_once S' t' -> lists_once (fun p => S p \/ S' p) (t ++ t').
Proof.
  intros Hapart [Hnodup Hin] [Hnodup' Hin']. split.
  - assert (Hfresh : forall p, In p t -> ~ In p t') by firstorder. clear Hin.
    induction Hnodup; cbn; [assumption|]. constructor; [rewrite in_app_iff|]; firstorder.
  - intros p. now rewrite in_app_iff, Hin, Hin'.
Qed.

Definition injective_on {P Q} (S : P -> Prop) (f : P -> Q) :=
  forall p q, S p -> S q -> f p = f q -> p = q.

Lemma NoDup_map_on {P Q} (f : P -> Q) t :
  injective_on (fun p => In p t) f -> NoDup t -> NoDup (map f t).
Proof.
  intros Hinj Hnodup. induction Hnodup as [|p t Hfresh _ IH]; cbn; constructor.
  - intros (q & Heq & Hq)%in_map_iff. apply Hinj in Heq; cbn; auto. congruence.
  - apply IH. intros q r Hq Hr. apply Hinj; now right.
Qed.

(** [f] maps one region one-to-one onto another. *)
Definition maps_onto {P Q} (f : P -> Q) (S : P -> Prop) (S' : Q -> Prop) :=
  injective_on S f /\ forall q, S' q <-> exists p, S p /\ q = f p.

Lemma lists_once_map {P Q} (f : P -> Q) S S' t :
  maps_onto f S S' -> lists_once S t -> lists_once S' (map f t).
Proof.
  intros [Hinj Honto] [Hnodup Hin]. split.
  - apply NoDup_map_on; [|assumption]. intros p q ?%Hin ?%Hin. now apply Hinj.
  - intros q. rewrite in_map_iff, Honto. split; intros (p & ? & ?); exists p; firstorder.
Qed.

Lemma maps_onto_by_inverse {P Q} (f : P -> Q) (g : Q -> P) (S : P -> Prop) (S' : Q -> Prop) :
  (forall p, S p -> S' (f p) /\ g (f p) = p) -> (forall q, S' q -> S (g q) /\ f (g q) = q) ->
  maps_onto f S S'.
Proof.
  intros Hf Hg. split.
  - intros p q [_ Hp]%Hf [_ Hq]%Hf Heq. congruence.
  - intros q. split.
    + intros [? ?]%Hg. now exists (g q).
    + intros (p & ?%Hf & ->). tauto.
Qed.
