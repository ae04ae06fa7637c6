(** Cuts, and the field [extends]. A set U is never listed: its cut and its parity suffice. *)

From Evensub Require Export Graph.

(** The edges with exactly one end in U, each with coefficient 1, and a number that has the parity
    of the vertices of T in U. *)
Record cut := { crossing : vector; inside : Z }.

(** U is the symmetric difference of [side] and the sets of the [earlier] cuts. *)
Definition cut_of (G : instance) (ix : index) (side : list Z) (earlier : list cut) : cut := {|
  crossing :=
    map_coefs (fun a => a mod 2) (add (add_all (star ix) side) (add_all crossing earlier));
  inside := (total (in_T G ix) side + total inside earlier) mod 2 |}.

Section Sound.
  Variables (G : instance) (S : edge_set).
  Hypotheses (WF : well_formed G) (solves : solution G S).
  Notation ix := (index_of G).

  (** c is the cut of the vertices at which U is odd, and S crosses it as a T-join does. *)
  Record surrounds (U : Z -> Z) (c : cut) : Prop := {
    ordered_cut : ordered G (crossing c);
    coef_cut : forall e, edge G e -> coef (crossing c) e = (U (source G e) - U (target G e)) mod 2;
    parity_cut : value G S (crossing c) mod 2 = inside c mod 2 }.

  Definition is_cut (c : cut) : Prop := exists U, surrounds U c.

  Lemma sum_of_cuts earlier : Forall is_cut earlier -> exists U,
    (forall e, edge G e ->
       coef (add_all crossing earlier) e mod 2 = (U (source G e) - U (target G e)) mod 2) /\
    value G S (add_all crossing earlier) mod 2 = sum inside earlier mod 2 /\
    (earlier = [] -> forall v, U v = 0).
  Proof.
    rewrite value_add_all. induction 1 as [| c earlier [U [_ C P]] _ (U' & C' & P' & _)].
    - now exists (fun _ => 0).
    - exists (fun v => U v + U' v). split; [| split; [cbn [sum]; lia | easy]].
      intros e E. specialize (C e E). specialize (C' e E).
      rewrite coef_add_all in *. cbn [sum]. lia.
  Qed.

  Lemma extends_sound side earlier :
    (forall v, In v side -> vertex G v) -> Forall is_cut earlier ->
    exists U, surrounds U (cut_of G ix side earlier) /\
              (earlier = [] -> forall v, U v = occurrences side v).
  Proof.
    intros V cuts. destruct (sum_of_cuts _ cuts) as (U & C & P & alone).
    exists (fun v => occurrences side v + U v). split; [| intros N v; rewrite (alone N); lia].
    unfold cut_of. set (both := add _ _).
    assert (O : ordered G both).
    { apply ordered_add, ordered_add_all; auto. apply Forall_forall.
      revert cuts. apply Forall_impl. now intros c [? []]. }
    split; cbn [crossing inside]; [auto | |].
    - intros e E. rewrite (coef_map G) by easy. unfold both.
      rewrite coef_add, coef_stars by easy. specialize (C e E). lia.
    - transitivity (value G S both mod 2).
      + apply sum_mod2. intros e _. rewrite (coef_map G) by easy. now apply Zmult_mod_idemp_l.
      + assert (value G S (add_all (star ix) side) mod 2 = sum (in_T G ix) side mod 2).
        { rewrite value_add_all. apply sum_mod2. intros v I. now apply touches_T, solves, V. }
        unfold both. rewrite value_add, !total_sum. lia.
  Qed.
End Sound.
