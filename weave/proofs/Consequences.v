(** How Weave compares with the optimum, and the errata. All that is left is arithmetic. *)
From Coq Require Import QArith.
From MaxScatter Require Export TheoremA.
Open Scope Z_scope.

Lemma fraction_le a b c d : 0 < b -> 0 < d -> a * d <= c * b -> (a // b <= c // d)%Q.
Proof.
  intros. destruct b, d; try lia. rewrite <- !Qmake_Qdiv. assumption.
Qed.

Lemma one_less_fraction a b : 0 < b -> (1 - a // b == (b - a) // b)%Q.
Proof.
  intros. destruct b; try lia. rewrite <- !Qmake_Qdiv.
  unfold Qeq, Qminus, Qplus, Qopp. cbn [Qnum Qden]. lia.
Qed.

Theorem when_weave_is_optimal_holds : when_weave_is_optimal.
Proof.
  intros m n [Hsides Hsize]. unfold weave_squared, OPT. by_parities m n t k; try lia.
  assert (t = k \/ t = 1 \/ 2 <= t < k) as [->|[->|?]] by lia; nia.
Qed.

Section EvenColumns.
Variables m n : Z.
Hypotheses (Hgrid : is_grid m n) (Heven : n mod 2 = 0).

Lemma in_order : 0 < weave_squared m n /\ 0 < OPT m n <= corner_bound m n.
Proof.
  destruct Hgrid as [Hsides Hsize]. unfold weave_squared, OPT, corner_bound. clear Hgrid.
  revert Heven Hsides Hsize.
  generalize m n. clear. intros m n ? ? ?. by_parities m n t k.
  all: assert (1 <= t \/ t = 0 /\ 2 <= k) as [?|[-> ?]] by nia.
  all: repeat split; try apply Z.min_glb_lt; try apply Z.le_min_l; nia.
Qed.

(** Either factor is Weave's value over the corner bound. *)
Lemma factor_is : (factor m n == weave_squared m n // corner_bound m n)%Q.
Proof.
  destruct in_order as (_ & ? & ?). assert (Hpositive : 0 < corner_bound m n) by lia.
  revert Hpositive.
  unfold factor, even_factor, odd_factor, corner_bound, weave_squared. rewrite Heven. cbn [Z.eqb].
  generalize (m / 2) (n / 2). intros t k. destruct (even m); intros; rewrite one_less_fraction
    by lia;
    apply Qdiv_comp; apply inject_Z_injective; ring.
Qed.

Lemma factor_le_ratio : (factor m n <= ratio m n)%Q.
Proof. rewrite factor_is. destruct in_order as (? & ? & ?). apply fraction_le; nia. Qed.

Lemma factor_at_least : 2 <= m -> (2 // 5 <= factor m n)%Q.
Proof.
  intros Hrows. rewrite factor_is. pose proof in_order. apply fraction_le; [lia..|].
  destruct Hgrid as [Hsides _]. unfold weave_squared, corner_bound. revert Heven Hsides Hrows.
  generalize m n. clear. intros m n ? ? ?. by_parities m n t k;
    assert (k = 1 \/ k = 2 \/ 3 <= k) as [->|[->|?]] by lia; nia.
Qed.
End EvenColumns.

Theorem worst_ratio_holds : worst_ratio.
Proof.
  split; [|reflexivity]. intros m n Hgrid.
  assert (n mod 2 = 0 /\ 2 <= m \/ n mod 2 = 1 \/ m <= 2) as [[Heven Hrows]|Hoptimal] by lia.
  - apply Qle_trans with (factor m n); auto using factor_at_least, factor_le_ratio.
  - unfold ratio. rewrite <- (proj2 (when_weave_is_optimal_holds m n Hgrid)) by tauto.
    assert (0 < weave_squared m n); [|apply fraction_le; lia].
    destruct (Z.eq_dec (n mod 2) 0); [now apply in_order|].
    destruct Hgrid. unfold weave_squared. by_parities m n t k; nia.
Qed.

Theorem erratum_theorem_1_ii_holds : erratum_theorem_1_ii.
Proof.
  split; [reflexivity|]. intros m n Hgrid Hn Hm.
  pose proof (factor_le_ratio m n Hgrid Hn) as Hfactor. unfold factor in Hfactor.
  now rewrite Hm in Hfactor.
Qed.

Theorem erratum_lemma_1_holds : erratum_lemma_1.
Proof.
  unfold erratum_lemma_1, root_gap_below_1. split; [now intros [|]|].
  intros m n [Hsides _] Heven Hrows. unfold corner_bound, weave_squared. by_parities m n t k; nia.
Qed.

Theorem erratum_corollary_1_holds : erratum_corollary_1.
Proof. split; [reflexivity|]. auto using factor_at_least, factor_le_ratio. Qed.
