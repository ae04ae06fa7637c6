# Builds the proof and the program, and needs no Python. All is done on copies in ../build.
OUT := ../build/formal
PROGRAM := ../build/evensub-verify-formal
PACKAGES := coq libcoq-stdlib ocaml-findlib libzarith-ocaml-dev libc6-dev
MODULES := text.ml esub.ml json.ml decode.ml wording.ml main.ml
COQ := coqc -noglob -Q . Evensub
OCAML := ocamlfind ocamlopt -package zarith

.PHONY: tools packages
.DELETE_ON_ERROR:

$(PROGRAM): $(OUT)/proved.ml $(addprefix program/,$(MODULES))
	cp program/*.ml $(OUT)
	cd $(OUT) && $(OCAML) -w -a -inline 100 -c proved.mli proved.ml
	cd $(OUT) && $(OCAML) -linkpkg proved.cmx $(MODULES) -o ../$(notdir $@)

# All that Audit.v prints must be that the theorems rest on no assumption.
$(OUT)/proved.ml: $(wildcard theories/*.v) | tools
	@rm -rf $(OUT) $(PROGRAM) && mkdir -p $(OUT) && cp $^ $(OUT)
	cd $(OUT) && for file in $$(coqdep -Q . Evensub -sort Examples.v); do $(COQ) $$file || exit; done
	cd $(OUT) && $(COQ) Audit.v | tee assumptions.txt
	echo 'Closed under the global context' | cmp - $(OUT)/assumptions.txt
	cd $(OUT) && $(COQ) Extract.v

tools:
	@{ test -f "$$(coqc -where)/theories/ZArith/ZArith.vo" && ocamlfind query zarith \
	  && ocamlfind ocamlopt -version && gcc --version; } >/dev/null 2>&1 || { \
	  echo 'The proved checker needs Coq, OCaml and Zarith. On Debian or Ubuntu:'; \
	  echo '  sudo apt-get install --no-install-recommends $(PACKAGES)'; exit 1; } >&2

packages:
	@echo $(PACKAGES)
