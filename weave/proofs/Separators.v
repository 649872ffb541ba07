(** The separator argument, for any tour. *)
From MaxScatter Require Export Walks.

Definition count {A} (test : A -> bool) l := length (filter test l).

Lemma count_map {A B} (f : A -> B) test l : count test (map f l) = count (fun x => test (f x)) l.
Proof. unfold count. induction l as [|x l IH]; cbn; [|destruct (test (f x))]; cbn; congruence. Qed.

Lemma count_permuted {A} (test : A -> bool) l l' : Permutation l l' -> count test l = count test l'.
Proof.
  unfold count. induction 1; cbn; repeat (destruct (test _); cbn); congruence.
Qed.

(** If one test implies another that passes no more often, they agree. *)
Lemma count_converse {A} (narrow wide : A -> bool) l :
  (forall x, In x l -> narrow x = true -> wide x = true) ->
  (count narrow l <= count wide l)%nat /\
  ((count wide l <= count narrow l)%nat -> forall x, In x l -> wide x = true -> narrow x = true).
Proof.
  unfold count. induction l as [|y l IH]; intros Himplies; [easy|].
  destruct IH as [Hle Hconverse]; [auto with datatypes|].
  specialize (Himplies y (or_introl eq_refl)). cbn.
  destruct (narrow y) eqn:?, (wide y) eqn:?; cbn; try (now discriminate Himplies);
    (split; [lia|]); intros ? x [<-|?] ?; try congruence; try lia; apply Hconverse; auto; lia.
Qed.

(** What a tour cannot leave holds all of it. *)
Lemma closed_is_all {P} (marked : P -> Prop) t x y :
  (forall p q, In (p, q) (as_tour t) -> marked p -> marked q) ->
  In x t -> In y t -> marked x -> marked y.
Proof.
  intros Hclosed Hx Hy. destruct (walk_exists t) as (p & q & edges & Hwalk); [now intros ->|].
  rewrite (walk_as_tour _ _ _ _ Hwalk) in Hclosed.
  assert (Honward : forall z, In z t -> (marked p -> marked z) /\ (marked z -> marked q)).
  { assert (Hsteps : forall u v, In (u, v) edges -> marked u -> marked v) by eauto with datatypes.
    clear - Hwalk Hsteps. induction Hwalk as [p|p q r t edges Hwalk IH].
    - now intros z [<-|[]].
    - assert (In q t) by (destruct Hwalk; now left). cbn in Hsteps.
      assert (marked p -> marked q) by (apply Hsteps; now left).
      specialize (IH (fun u v Hin => Hsteps u v (or_intror Hin))).
      intros z [<-|?]; firstorder. }
  intros Hmarked. apply (Honward y Hy), (Hclosed q), (Honward x Hx); auto with datatypes.
Qed.

(** If all edges at the [needy] points end in [hubs], which are no more, the tour has no other
    point. *)
Lemma separator {P} (needy hubs : P -> bool) (twin : P -> P) t x y :
  NoDup t ->
  (forall p q, In (p, q) (as_tour t) ->
     (needy p = true -> hubs q = true) /\ (needy q = true -> hubs p = true)) ->
  (forall p, In p t -> hubs p = true -> In (twin p) t /\ needy (twin p) = true) ->
  injective_on (fun p => hubs p = true) twin ->
  In x t -> In y t -> needy x = true -> needy y = true \/ hubs y = true.
Proof.
  intros Hnodup Hedges Htwin Hinj Hx Hy Hneedy.
  assert (Hfewer : (count hubs t <= count needy t)%nat).
  { unfold count. rewrite <- (map_length twin). apply NoDup_incl_length.
    - apply NoDup_map_on; [|now apply NoDup_filter].
      intros p q [_ ?]%filter_In [_ ?]%filter_In. now apply Hinj.
    - intros p' (p & <- & [? ?]%filter_In)%in_map_iff. apply filter_In. auto. }
  (* The edges into the needy points use up all edges out of the hubs. *)
  assert (Hback : forall e, In e (as_tour t) -> hubs (fst e) = true -> needy (snd e) = true).
  { apply (count_converse (fun e => needy (snd e)) (fun e => hubs (fst e))).
    - intros [p q] ?%Hedges. tauto.
    - rewrite <- (count_map fst hubs), <- (count_map snd needy).
      now rewrite tour_tails, (count_permuted _ _ _ (tour_heads t)). }
  apply (closed_is_all (fun p => needy p = true \/ hubs p = true) t x); auto.
  intros p q Hin [?|?]; [right; now apply (Hedges p q)|left; now apply (Hback (p, q))].
Qed.
