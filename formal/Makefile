# Everything is built in ../build, from copies, so that this folder holds only sources.
OUT := ../build/formal
THEORIES := $(wildcard theories/*.v)
COQ := coqc -noglob -Q . Evensub

# Audit.v comes after the proofs, and its whole output must say that they rest on no assumption.
$(OUT)/proved.ml: $(THEORIES)
	rm -rf $(OUT) && mkdir -p $(OUT) && cp $^ $(OUT)
	cd $(OUT) && for file in $$(coqdep -Q . Evensub -sort Examples.v); do $(COQ) $$file || exit; done
	cd $(OUT) && $(COQ) Audit.v | tee assumptions.txt
	echo 'Closed under the global context' | cmp - $(OUT)/assumptions.txt
	cd $(OUT) && $(COQ) Extract.v
