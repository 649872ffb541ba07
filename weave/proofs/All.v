(** Every statement NAME of Statements.v has its proof NAME_holds in one of these files. *)
From MaxScatter Require Export Consequences TheoremA TheoremB TheoremC TheoremD TheoremE Weave.
