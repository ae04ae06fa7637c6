(** The rows that steps give, and what it means that a set of edges obeys one. *)

From Evensub Require Export Certificate Cut.

(** What later steps may do with a row beyond adding a positive multiple of it. *)
Inductive kind := Inequality | Equation | AtCut (c : cut).

(** The row [terms . x - budgets * w(S) >= least]. The budget row has a term for every edge, so it
    is only counted, in [budgets], and never written out. *)
Record row := { terms : vector; budgets : Z; least : Z; kind_of : kind }.

Definition at_least (v : vector) (c : Z) (k : kind) : row :=
  {| terms := v; budgets := 0; least := c; kind_of := k |}.

(** The rows so far, by the number of their step. *)
Definition rows := table row.

Section Obeys.
  Variables (G : instance) (S : edge_set).

  Definition obeys (r : row) : Prop :=
    ordered G (terms r) /\ 0 <= budgets r /\
    least r <= value G S (terms r) - budgets r * weight G S /\
    match kind_of r with
    | Inequality => True
    | Equation => budgets r = 0 /\ value G S (terms r) = least r
    | AtCut c => is_cut G S c
    end.

  Definition obeys_all (known : rows) : Prop := forall i r, lookup known i = Some r -> obeys r.

  Lemma obeys_put i r known : obeys r -> obeys_all known -> obeys_all (put i r known).
  Proof. intros R H j r'. rewrite lookup_put. destruct (i =? j); [congruence | apply H]. Qed.

  Lemma obeys_at_least v c : ordered G v -> c <= value G S v -> obeys (at_least v c Inequality).
  Proof. now repeat split; simpl; try lia. Qed.

  Lemma obeys_at_cut v c d :
    ordered G v -> is_cut G S d -> c <= value G S v -> obeys (at_least v c (AtCut d)).
  Proof. now repeat split; simpl; try lia. Qed.
End Obeys.
