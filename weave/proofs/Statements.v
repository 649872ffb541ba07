(** All definitions, and all that is proved about them. Nothing else has to be read.

    Numbers are integers, and lengths are squared. [/] rounds down, [a // b] is a fraction,
    [::] and [++] build lists, [map f l] applies f to each member of l, and a [?] marks a test, as
    in [x <? y]. Each definition of a [Prop] with no argument is a theorem. *)
From Coq Require Import Bool List QArith ZArith.
Import ListNotations.
Open Scope Z_scope.

Definition sum (numbers : list Z) := fold_right Z.add 0 numbers.
Definition least (numbers : list Z) := fold_right Z.min (hd 0 numbers) numbers. (* if not empty *)
Notation even n := (n mod 2 =? 0).
Notation "a // b" := (inject_Z a / inject_Z b)%Q (at level 40).

(** * Boxes, tours and optima. A plane grid is a box whose third axis is [flat]. *)
Record axis := Axis { side : Z; weight : Z }.
Definition flat := Axis 1 1.
Definition positive a := 0 < side a /\ 0 < weight a.
Definition square a span := weight a * span ^ 2.
Notation point := (Z * Z * Z)%type.
Definition inside a b c : point -> Prop := fun '(x, y, z) =>
  0 <= x < side a /\ 0 <= y < side b /\ 0 <= z < side c.
Definition distance a b c : point * point -> Z := fun '((x, y, z), (x', y', z')) =>
  square a (x - x') + square b (y - y') + square c (z - z').

Definition lists_once {P} (region : P -> Prop) t := NoDup t /\ forall p, In p t <-> region p.
Definition as_path {P} (t : list P) := combine t (tl t). (* each point paired with the next *)
Definition as_tour {P} (t : list P) := as_path (t ++ firstn 1 t). (* and back to the first *)
Definition value a b c edges := least (map (distance a b c) edges).
Definition optimum (edges_of : list point -> list (point * point)) a b c v :=
  (exists t, lists_once (inside a b c) t /\ value a b c (edges_of t) = v) /\
  (forall t, lists_once (inside a b c) t -> value a b c (edges_of t) <= v).

(** * Theorems A, B and C, in the notation of docs/theorem.md *)
Definition half a := square a (side a / 2).
Definition whole a := square a (side a - 1).
Definition cost a := weight a * (side a - 1).
Fixpoint splits (axes : list axis) := (* all ways to part them into J and the rest *)
  match axes with
  | [] => [([], [])]
  | a :: others => flat_map (fun '(J, rest) => [(a :: J, rest); (J, a :: rest)]) (splits others)
  end.
Definition has_term J := forallb (fun a => even (side a)) J &&
  match J with [] => false | [a] => 2 <? side a | _ => true end.
Definition term J rest := sum (map half J) + sum (map whole rest) - least (map cost J).
Definition C axes := sum (map half axes).
Definition terms axes :=
  flat_map (fun '(J, rest) => if has_term J then [term J rest] else []) (splits axes).
Definition T axes := least (C axes :: terms axes).
Definition path_terms axes := flat_map
  (fun '(J, rest) => if has_term J && (1 <? length J)%nat then [term J rest] else []) (splits axes).
Definition T_path axes := least (C axes :: path_terms axes).
Definition best_path a b :=
  if even (side a) && even (side b) then C [a; b] - Z.min (cost a) (cost b) else C [a; b].
Definition is_grid m n := 1 <= m <= n /\ 3 <= m * n.
Definition OPT m n := let k := n / 2 in
  if even n then Z.min (k ^ 2 + ((m - 1) / 2) ^ 2) ((k - 1) ^ 2 + (m - 1) ^ 2)
  else k ^ 2 + (m / 2) ^ 2.

Definition theorem_A : Prop := forall m n, is_grid m n ->
  optimum as_tour (Axis m 1) (Axis n 1) flat (OPT m n).
Definition theorem_B_for_planes : Prop := forall a b, positive a -> positive b ->
  3 <= side a * side b -> optimum as_tour a b flat (T [a; b]).
Definition theorem_B_for_boxes : Prop := forall a b c, positive a -> positive b -> positive c ->
  3 <= side a -> 3 <= side b -> 3 <= side c -> optimum as_tour a b c (T [a; b; c]).
Definition theorem_C : Prop := forall a b, positive a -> positive b ->
  3 <= side a * side b -> optimum as_path a b flat (best_path a b).
Definition theorem_C_for_boxes : Prop := forall a b c, positive a -> positive b -> positive c ->
  3 <= side a -> 3 <= side b -> 3 <= side c -> optimum as_path a b c (T_path [a; b; c]).

(** * Weave, by the paper's formulas. These count rows i and columns j from 1. *)
Definition nextcol n j := let k := n / 2 in
  if negb (even n) then if j <=? k then j + k + 1 else j - k
  else if even k then
    if j <=? k then if even j then j + k - 1 else j + k + 1
    else if (j =? k + 1) || (j =? n) then j - k
    else if even j then j - (k - 1) else j - (k + 1)
  else
    if j <? k then if even j then j + k - 1 else j + k + 1
    else if k + 1 <? j then if even j then j - (k + 1) else j - (k - 1)
    else if j =? k then j + k else j - k.
Definition in_triple m i := negb (even m) && ((i =? 1) || (i =? m / 2 + 1) || (i =? m)).
Definition nextrow m n i j := let t := m / 2 in
  if m =? 1 then 1
  else if in_triple m i then let after_triple := if 3 <? m then 2 else 1 in
    if 1 <? j then if i =? m then 1 else i + t
    else if 0 <? n mod 3 then if i =? m then after_triple else i + t
    else if i =? 1 then m else if i =? m then t + 1 else after_triple
  else (* in a pair *)
    if 1 <? j then if i <=? t then i + t else i - t
    else if i =? (if even n then t else 2 * t) then 1
    else if i <=? t then if even n then i + (t + 1) else i + t
    else if negb (even m) && (i =? m - 1) then i - (t - 2) else i - (t - 1).
Definition successor m n : Z * Z -> Z * Z := fun '(i, j) => (nextrow m n i j, nextcol n j).
Definition orbit {P} (next : P -> P) start count := (* start, next start, next (next start), … *)
  map (fun steps => Nat.iter steps next start) (seq 0 (Z.to_nat count)).
Definition weave m n : list point := map (fun '(i, j) => (i - 1, j - 1, 0))
  (if n =? 2 then [(1, 1); (1, 2); (2, 2); (2, 1)]
   else orbit (successor m n) (1, n / 2 + 2) (m * n)).
Definition weave_squared m n := (if even n then n / 2 - 1 else n / 2) ^ 2 + (m / 2) ^ 2.
Definition ratio m n := weave_squared m n // OPT m n. (* squared, so √10/5 is 2 // 5 *)

Definition weave_is_a_tour : Prop := forall m n, is_grid m n ->
  lists_once (inside (Axis m 1) (Axis n 1) flat) (weave m n) /\
  value (Axis m 1) (Axis n 1) flat (as_tour (weave m n)) = weave_squared m n.
Definition when_weave_is_optimal : Prop := forall m n, is_grid m n ->
  (weave_squared m n = OPT m n <-> n mod 2 = 1 \/ m <= 2 \/ m = n).
Definition worst_ratio : Prop :=
  (forall m n, is_grid m n -> (2 // 5 <= ratio m n)%Q) /\ (ratio 3 4 == 2 // 5)%Q.

(** * The errata, for even n. Each has a witness against the printed form, then the amended form. *)
Definition even_factor sign m n := let k := n / 2 in let t := m / 2 in
  (1 - (2 * (k - t)) // ((k - t) ^ 2 + sign * 2 * t * (k - 1) + 1))%Q.
Definition odd_factor m n := (1 - (2 * (n / 2) - 1) // ((n / 2) ^ 2 + (m / 2) ^ 2))%Q.
Definition factor m n := if even m then even_factor 1 m n else odd_factor m n.
Definition corner_bound m n := (n / 2) ^ 2 + (if even m then m / 2 - 1 else m / 2) ^ 2.
Definition root_gap_below_1 a b := a - b - 1 < 0 \/ (a - b - 1) ^ 2 < 4 * b. (* √a − √b < 1 *)

Definition erratum_theorem_1_ii : Prop := (ratio 4 6 < even_factor (-1) 4 6)%Q /\
  forall m n, is_grid m n -> n mod 2 = 0 -> m mod 2 = 0 -> (even_factor 1 m n <= ratio m n)%Q.
Definition erratum_lemma_1 : Prop := ~ root_gap_below_1 (corner_bound 1 4) (weave_squared 1 4) /\
  forall m n, is_grid m n -> n mod 2 = 0 -> 2 <= m ->
    root_gap_below_1 (corner_bound m n) (weave_squared m n).
Definition erratum_corollary_1 : Prop := (factor 1 4 < 2 // 5)%Q /\
  forall m n, is_grid m n -> n mod 2 = 0 -> 2 <= m -> (2 // 5 <= factor m n <= ratio m n)%Q.

(** * Theorems D and E, in the notation of docs/strides.md. Positions and points count from 0. *)
Definition range first count := map (fun i => first + Z.of_nat i) (seq 0 (Z.to_nat count)).
Definition greatest := fold_right Z.max 0.
Definition size (t : list point) := Z.of_nat (length t).
Definition visit t i := nth (Z.to_nat (i mod size t)) t (0, 0, 0). (* it goes round the end *)
Definition within q t := map (fun '(i, k) => (visit t i, visit t (i + k))) (* at most q steps apart *)
  (list_prod (range 0 (size t)) (range 1 (Z.min q (size t - 1)))).
Definition in_grid m n := inside (Axis m 1) (Axis n 1) flat.
Definition window_value q m n t := value (Axis m 1) (Axis n 1) flat (within q t).

Definition period N s := N / Z.gcd s N.
Definition coset g turn := Z.min (2 * turn) (2 * g - 1 - 2 * turn). (* 0, 2, 4, …, 5, 3, 1 *)
Definition number N s i := (coset (Z.gcd s N) (i / period N s) + i * s) mod N.
Definition by_rows n x : point := (x / n, x mod n, 0).
Definition by_columns m x : point := (x mod m, x / m, 0).
Definition stride (place : Z -> point) N s := map (fun i => place (number N s i)) (range 0 N).
Definition strides q m n := let N := m * n in
  let steps := filter (fun s => Z.min q (N - 1) <? period N s) (range 1 (N - 1)) in
  map (stride (by_rows n) N) steps ++ map (stride (by_columns m) N) steps.
Definition stride_squared q m n := greatest (map (window_value q m n) (strides q m n)).

Definition strides_are_tours : Prop := forall q m n t, 0 < m -> 0 < n ->
  In t (strides q m n) -> lists_once (in_grid m n) t.
Definition theorem_D : Prop := forall q n, 1 <= q -> q + 2 <= n -> let v := (n - 1) / (q + 1) in
  optimum (within q) (Axis 1 1) (Axis n 1) flat (v ^ 2) /\ stride_squared q 1 n = v ^ 2.
Definition theorem_E : Prop := forall q m n, 1 <= q -> is_grid m n ->
  exists d, 0 <= d /\ d ^ 2 <= stride_squared q m n /\ (* and OPT ≤ √6 (d + q/2 + 3): *)
  forall t, lists_once (in_grid m n) t -> 2 * window_value q m n t <= 3 * (2 * d + q + 6) ^ 2.
