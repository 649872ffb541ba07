(** Weave's rows. Within a lap they alternate in a pair, or rotate through the triple. *)
From MaxScatter Require Export Numberings.

(** The number of the lap that is in row i after so many of its steps. *)
Definition lap_in_triple m n i steps :=
  let started_in := ((if i =? 1 then 0 else if i =? m then 2 else 1) - steps) mod 3 in
  if n mod 3 =? 2 then (3 - started_in) mod 3 else started_in.

Definition lap_in_pair m n i steps := let t := m / 2 in
  let pair := (if i <=? t then i else i - t) - 1 - m mod 2 in
  let started_below := ((if i <=? t then 0 else 1) + steps) mod 2 in
  3 * (m mod 2) +
  if even n then pair +
    (if started_below =? 0 then 0 else t - m mod 2) else 2 * pair + started_below.

Definition lap m n i steps :=
  if m =? 1 then 0 else if in_triple m i then lap_in_triple m n i steps else lap_in_pair m n i
    steps.

Ltac by_rows := unfold lap, lap_in_triple, lap_in_pair, in_triple, after; split_ifs; lia.
Ltac by_nextrow := unfold nextrow, in_triple; split_ifs; by_rows.

Section Rows.
Variables m n : Z.

Lemma lap_of_start : 1 <= m -> lap m n 1 0 = 0.
Proof. intros. by_rows. Qed.

Lemma lap_range i steps : 1 <= i <= m -> 0 <= lap m n i steps < m.
Proof. intros. by_rows. Qed.

Lemma lap_injective steps : injective_on (fun i => 1 <= i <= m) (fun i => lap m n i steps).
Proof. intros i i' ? ?. by_rows. Qed.

Lemma nextrow_range i j : 1 <= i <= m -> 1 <= nextrow m n i j <= m.
Proof. intros. by_nextrow. Qed.

Lemma lap_stays i j steps : 1 <= i <= m -> 1 < j ->
  lap m n (nextrow m n i j) (steps + 1) = lap m n i steps.
Proof. intros. by_nextrow. Qed.

Lemma lap_goes_on i : 1 <= i <= m -> lap m n (nextrow m n i 1) 0 = after m (lap m n i (n - 1)).
Proof.
  (* Only the last step's number modulo 6 matters, and small numbers are quicker to check. *)
  intros. assert (Hsteps : lap m n i (n - 1) = lap m n i ((n - 1) mod 6)) by by_rows.
  rewrite Hsteps. clear Hsteps. unfold nextrow, lap, lap_in_triple, lap_in_pair.
  replace ((n - 1) mod 6) with ((n mod 6 + 5) mod 6) by lia.
  replace (n mod 3) with (n mod 6 mod 3) by lia. replace (n mod 2) with (n mod 6 mod 2) by lia.
  assert (Hcases : In (n mod 6) [0; 1; 2; 3; 4; 5]) by (cbn; lia).
  revert Hcases. generalize (n mod 6). intros r Hcases.
  repeat destruct Hcases as [<-|Hcases]; [by_rows..|easy].
Qed.

Lemma nextrow_span i j : 1 <= i <= m -> 1 < j -> m / 2 <= Z.abs (i - nextrow m n i j).
Proof. intros. by_nextrow. Qed.

Lemma nextrow_of_1 j : 1 <= m -> 1 < j -> nextrow m n 1 j = 1 + m / 2.
Proof. intros. by_nextrow. Qed.

(** Between laps the step across the rows may be shorter, by up to two. *)
Lemma nextrow_span_between_laps i : 1 <= i <= m ->
  m / 2 - (if even n then 2 else 1) <= Z.abs (i - nextrow m n i 1).
Proof. intros. by_nextrow. Qed.
End Rows.
