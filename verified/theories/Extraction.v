(** Writes the checker as OCaml. Integers and arrays become the modules Uint63 and Parray in ../trusted. *)
From Coq Require Import ExtrOcamlBasic ExtrOCamlInt63 PArray.
From QWitness Require Import Checker.

(* ExtrOCamlPArray says the same, but in Coq 8.16 it gives types that OCaml refuses. *)
Extract Constant PArray.array "'a" => "'a Parray.t".
Extract Inlined Constant PArray.make => "Parray.make".
Extract Inlined Constant PArray.get => "Parray.get".
Extract Inlined Constant PArray.set => "Parray.set".
Extract Inlined Constant PArray.length => "Parray.length".

Extraction "checker.ml" check.
