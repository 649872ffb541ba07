(** With all sides odd, laps along one axis after another attain C. *)
From MaxScatter Require Export Terms.

Definition has_numbered_tour {P} (S : P -> Prop) (d : P -> P -> Z) v :=
  exists next rank count, numbering S next rank count /\
    forall p, S p -> v <= d p (next p) /\ v <= d (next p) p.

(** A lap takes the indices k, 2k, k − 1, 2k − 1, …, 0, and stands at p and at its successor by
    turns. *)
Lemma one_more_odd_axis {P} (S : P -> Prop) d v a : positive a -> ~ is_even a ->
  has_numbered_tour S d v ->
  has_numbered_tour (fun p => S (fst p) /\ 0 <= snd p < side a)
    (fun p q => d (fst p) (fst q) + square a (snd p - snd q)) (v + half a).
Proof.
  unfold is_even. intros [Hside Hweight] Hodd (next & rank & count & Hnumbering & Hlong).
  destruct (has_previous Hnumbering) as [previous Hprevious].
  destruct Hnumbering as [(first & ? & ?) Hrange Hinj Hnext].
  set (k := side a / 2).
  exists (fun '(p, x) => if x =? 0 then (next p, k) else if x <=? k then (next p, x + k) else
    (previous p, x - k - 1)).
  do 2 eexists. split.
  - apply by_laps with (laps := count) (length := side a)
      (lap := fun '(p, x) => if x <=? k then rank p else rank (previous p))
      (place := fun '(_, x) => if x <=? k then 2 * (k - x) else 2 * (2 * k - x) + 1).
    + exists (first, k). cbn [fst snd]. split_ifs. repeat split; auto; lia.
    + intros [p x] [Hp ?]. cbn [fst snd] in *. destruct (Hprevious p Hp) as [?%Hrange _].
      apply Hrange in Hp. split_ifs; lia.
    + intros [p x] [q y] [Hp ?] [Hq ?]. cbn [fst snd] in *.
      destruct (Hprevious p Hp) as (? & ? & _), (Hprevious q Hq) as (? & ? & _).
      split_ifs; intros Hlap ?; apply Hinj in Hlap; auto; f_equal; congruence || lia.
    + intros [p x] [Hp ?]. cbn [fst snd] in *.
      destruct (Hprevious p Hp) as (? & _ & Hback), (Hnext p Hp) as [? Hrank]. unfold after at 1.
      destruct (x =? 0) eqn:?; [|destruct (x <=? k) eqn:?]; cbn [fst snd]; split_ifs;
        rewrite ?Hback; repeat split; auto; lia.
  - intros [p x] [Hp ?]. cbn [fst snd] in *. destruct (Hprevious p Hp)
      as (Hbefore%Hlong & Hback & _).
    rewrite Hback in Hbefore. apply Hlong in Hp.
    assert (Hspan : forall y, k <= Z.abs (x - y) -> half a <= square a (x - y) /\
      half a <= square a (y - x)).
    { intros y ?. split; apply square_le; lia. }
    split_ifs; cbn [fst snd];
      [destruct (Hspan k)|destruct (Hspan (x + k))|destruct (Hspan (x - k - 1))]; lia.
Qed.

Lemma single_point : has_numbered_tour (fun _ : unit => True) (fun _ _ => 0) 0.
Proof.
  exists (fun p => p), (fun _ => 0), 1. split; [|easy]. split; [now exists tt|easy| |easy].
  now intros [] [].
Qed.

Theorem odd_box a b c v : positive a -> positive b -> positive c ->
  ~ is_even a -> ~ is_even b -> ~ is_even c -> v <= half a + half b + half c -> has_tour a b c v.
Proof.
  intros Ha Hb Hc Hodd_a Hodd_b Hodd_c Hv. pose proof single_point as Htour.
  apply (one_more_odd_axis _ _ _ a), (one_more_odd_axis _ _ _ b),
    (one_more_odd_axis _ _ _ c) in Htour; auto.
  destruct Htour as (next & rank & count & Hnumbering & Hlong).
  set (place (p : unit * Z * Z * Z) := let '(_, x, y, z) := p in (x, y, z)).
  eapply cycle_weaken; [|reflexivity|easy].
  eapply cycle_map with (f := place) (long := fun e => long a b c v (on_ends place e)); [easy| |].
  2: apply (numbering_cycle Hnumbering).
  - apply maps_onto_by_inverse with (fun '(x, y, z) => (tt, x, y, z));
      [intros [[[[] x] y] z]|intros [[x y] z]];
      cbn; tauto.
  - intros p [Hp _]%Hlong. destruct (next p) as [[[? ?] ?] ?], p as [[[? ?] ?] ?].
    unfold long, on_ends, place, distance. cbn [fst snd] in *. lia.
Qed.
