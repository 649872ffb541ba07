(** A ring runs to and fro between two copies of a core. *)
From MaxScatter Require Export Terms.

(** The index half a side on, round the axis. *)
Definition opposite a x :=
  if x + side a / 2 <? side a then x + side a / 2 else x + side a / 2 - side a.

(** The least that an axis of the core adds to a ring's edge. *)
Definition low a := square a ((side a - 1) / 2).

Lemma low_of_odd a : ~ is_even a -> low a = half a.
Proof. unfold is_even. intros. apply square_eq. lia. Qed.

Lemma low_of_even a : is_even a -> low a = half a - cost a.
Proof. unfold is_even. intros. rewrite half_less_cost by assumption. apply square_eq. lia. Qed.

Lemma low_le_half a : positive a -> low a <= half a <= whole a.
Proof. intros [? ?]. split; apply square_le; lia. Qed.

Lemma opposite_onto a y : 0 <= y < side a -> exists x, 0 <= x < side a /\ y = opposite a x.
Proof.
  intros. exists (if y <? side a / 2 then y - side a / 2 + side a else y - side a / 2).
  unfold opposite. split_ifs; lia.
Qed.

(** Each point p of the core has a [near] and a [far] copy. The ring joins the near copy of p to the
    far copy of p by an edge of the first kind, and to that of the next point by one of the second.
    *)
Lemma ring_cycle {Core P} (core : Core -> Prop) next rank count (near far : Core -> P) long S :
  numbering core next rank count ->
  injective_on core near -> injective_on core far -> (forall p q, near p <> far q) ->
  (forall x, S x <-> exists p, core p /\ (x = near p \/ x = far p)) ->
  (forall p, core p -> long (far p, near p) /\ long (near p, far (next p))) ->
  cycle long S (fun e => exists p, core p /\ (e = (near p, far p) \/ e = (near p, far (next p)))).
Proof.
  intros [(first & ? & ?) Hrange Hinj Hnext] Hnear Hfar Hapart HS Hlong.
  set (place (x : bool * Core) := if fst x then near (snd x) else far (snd x)).
  set (onward (x : bool * Core) := if fst x then (false, next (snd x)) else (true, snd x)).
  eassert (Hring : numbering (fun x => core (snd x)) onward _ _).
  { apply by_laps with (lap := fun x => rank (snd x)) (place := fun x => Z.b2z (fst x))
      (length := 2).
    - now exists (false, first).
    - intros [[] p] ?%Hrange; cbn in *; split; eassumption || lia.
    - intros [[] p] [[] q] ? ? ?%Hinj; cbn in *; auto; congruence.
    - intros [[] p] Hp; cbn in *; destruct (Hnext p Hp); auto. }
  eapply cycle_reorient.
  - eapply cycle_map with (f := place) (long := fun e => long (on_ends place e)); [easy| |].
    2: { apply (numbering_cycle Hring). intros [[] p] ?%Hlong; unfold on_ends; cbn; tauto. }
    split.
    + intros [[] p] [[] q] ? ? Heq; unfold place in Heq; cbn in *; f_equal; auto;
        exfalso; eapply Hapart; eauto.
    + intros x. rewrite HS. split.
      * intros (p & ? & [?|?]); [now exists (true, p)|now exists (false, p)].
      * intros ([[] p] & ? & ?); exists p; auto.
  - intros e (p & ? & [-> | ->]);
      [right; exists ((false, p), (true, p))|left; exists ((true, p), (false, next p))];
      (split; [|reflexivity]); [now exists (false, p)|now exists (true, p)].
Qed.
