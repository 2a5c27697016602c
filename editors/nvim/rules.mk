# What the Neovim plugin needs in a clone. lua/smtseq/paths.lua knows these places.

NVIM_PARSER := build/smt2.so
NVIM_TAGS := editors/nvim/doc/tags

.PHONY: nvim
nvim: $(BUILD)/smtseq $(NVIM_PARSER) $(NVIM_TAGS)

# Neovim could not load a library that needs a sanitizer's runtime.
$(NVIM_PARSER): grammar/src/parser.c grammar/src/scanner.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(CC) -std=c11 -shared -fPIC -Igrammar/src $(CPPFLAGS) \
	    $(filter-out -fsanitize%,$(CFLAGS) $(LDFLAGS)) $^ -o $@

# As :helptags would, which plugin managers run only on a doc/ at the top of a clone.
$(NVIM_TAGS): editors/nvim/doc/smtseq.txt
	@grep -o '\*[^ *]\{1,\}\*' $< | tr -d '*' | LC_ALL=C sort | \
	    awk '{ print $$0 "\t$(<F)\t/*" $$0 "*" }' >$@
