(** Weave's columns: the line tours LineOdd and LineEven, from column k + 2 to column 1. *)
From MaxScatter Require Export Terms.

(** How many steps of a lap lie before column j. *)
Definition place n j := let k := n / 2 in
  if j =? 1 then n - 1
  else if negb (even n) then if j <=? k + 1 then 2 * j - 3 else 2 * (j - k - 2)
  else if j <=? k then if even j then n - j - 1 else j - 2
  else if even (j - k) then j - k - 2 else n - (j - k) - 1.

Definition least_step n := if even n then n / 2 - 1 else n / 2.

Section Columns.
Variable n : Z.
Hypothesis Hn : 3 <= n.

Lemma place_of_start : place n (n / 2 + 2) = 0.
Proof. unfold place. split_ifs; lia. Qed.

Lemma place_range j : 1 <= j <= n -> 0 <= place n j < n /\ (place n j = n - 1 <-> j = 1).
Proof. intros. unfold place. split_ifs; lia. Qed.

Lemma place_injective : injective_on (fun j => 1 <= j <= n) (place n).
Proof. intros i j ? ?. unfold place. split_ifs; lia. Qed.

Lemma nextcol_counts_up j : 1 <= j <= n ->
  1 <= nextcol n j <= n /\ place n (nextcol n j) = after n (place n j).
Proof. intros. unfold nextcol. split_ifs; unfold after, place; split_ifs; lia. Qed.

Lemma nextcol_of_1 : nextcol n 1 = n / 2 + 2.
Proof. unfold nextcol. split_ifs; lia. Qed.

Lemma nextcol_span j : 1 <= j <= n -> least_step n <= Z.abs (j - nextcol n j).
Proof. intros. unfold nextcol, least_step. split_ifs; lia. Qed.

Lemma shortest_nextcol : exists j, 1 < j <= n /\ Z.abs (j - nextcol n j) = least_step n.
Proof. exists (if even n then 2 else n). unfold nextcol, least_step. split_ifs; lia. Qed.

Lemma columns_numbering : numbering (fun j => 1 <= j <= n) (nextcol n) (place n) n.
Proof.
  split; [exists (n / 2 + 2)|apply place_range|apply place_injective|apply nextcol_counts_up].
  rewrite place_of_start. lia.
Qed.
End Columns.

(** A line has no core for rings to run through, so LineEven stands in. *)
Theorem line a b c v : positive a -> positive b -> positive c ->
  side a = 1 -> side b = 1 -> 3 <= side c -> v <= square c (least_step (side c)) ->
    has_tour a b c v.
Proof.
  intros Ha Hb Hc ? ? Hn Hv. set (at_column j := (0, 0, j - 1)).
  eapply cycle_weaken; [|reflexivity|easy].
  eapply cycle_map with (f := at_column) (long := fun e => long a b c v (on_ends at_column e));
    [easy| |].
  2: apply (numbering_cycle (columns_numbering _ Hn)).
  - apply maps_onto_by_inverse with (fun p => snd p + 1); [intros j|intros [[x y] z]];
      unfold at_column, inside; by_coordinates.
  - intros j ?%(nextcol_span _ Hn). apply (long_by_spans 0 0 (least_step (side c))); auto.
    + now rewrite (square_zero a), (square_zero b).
    + cbn [fst snd]. unfold least_step in *. destruct (even (side c)); lia.
Qed.
