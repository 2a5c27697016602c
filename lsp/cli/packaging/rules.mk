# make install, make uninstall and make deb

PREFIX ?= /usr/local
PACKAGING := lsp/cli/packaging
VERSION := $(shell sed -n 's/.*SMTSEQ_VERSION "\(.*\)"/\1/p' analysis/base/version.h)
MANUALS := $(addprefix $(BUILD)/smtseq.,1 bash zsh fish)

# Below PREFIX. The folders in OWN_FOLDERS hold nothing but ours.
NVIM_PACK := share/nvim/site/pack/smtseq
NVIM_PLUGIN := $(NVIM_PACK)/start/smtseq
OWN_FOLDERS := lib/smtseq share/doc/smtseq $(NVIM_PACK)
# Debian's zsh reads site-functions only under /usr/local.
ZSH_COMPLETIONS ?= share/zsh/$(if $(filter /usr,$(PREFIX)),vendor-completions,site-functions)
DATA_FILES = $(join $(MANUALS:=:),share/man/man1/smtseq.1 share/bash-completion/completions/smtseq \
    $(ZSH_COMPLETIONS)/_smtseq share/fish/vendor_completions.d/smtseq.fish)

source_of = $(firstword $(subst :, ,$1))
place_of = $(lastword $(subst :, ,$1))
installed = "$(DESTDIR)$(patsubst ~/%,$(HOME)/%,$(PREFIX))/$1"

# $(call put,MODE,FILE,PLACE). The empty line ends the command inside a $(foreach).
define put
	@install -d $(call installed,$(dir $3)) && install -m $1 $2 $(call installed,$3)

endef

define put_z3
$(call put,644,$(Z3_LIBRARY),lib/smtseq/$(Z3_FILE))
$(call put,644,$(Z3_LICENSE),share/doc/smtseq/copyright.z3)
endef

.PHONY: installable install uninstall deb
installable: nvim $(MANUALS)

$(MANUALS): $(BUILD)/smtseq.%: $(BUILD)/smtseq $(wildcard $(PACKAGING)/*.py $(PACKAGING)/*.in)
	$(PYTHON) -B $(PACKAGING)/generate.py $* $< >$@

install: installable
	$(call put,755,$(BUILD)/smtseq,bin/smtseq)
	$(call put,644,$(NVIM_PARSER),lib/smtseq/smt2.so)
	@rm -f $(call installed,lib/smtseq)/libz3.*
	$(if $(shell ls $(Z3_LIBRARY) 2>/dev/null),$(put_z3))
	$(foreach pair,$(DATA_FILES),$(call put,644,$(call source_of,$(pair)),$(call place_of,$(pair))))
	$(foreach file,$(wildcard README.md docs/*.md docs/images/* examples/*.smt2),\
	    $(call put,644,$(file),share/doc/smtseq/$(file)))
	@rm -rf $(call installed,$(NVIM_PACK))
	$(foreach file,$(shell cd editors/nvim && find -L */ -type f),\
	    $(call put,644,editors/nvim/$(file),$(NVIM_PLUGIN)/$(file)))
	@echo Installed $(call installed,bin/smtseq), its manual, completions and Neovim plugin.

uninstall:
	rm -f $(call installed,bin/smtseq) \
	    $(foreach pair,$(DATA_FILES),$(call installed,$(call place_of,$(pair))))
	rm -rf $(foreach folder,$(OWN_FOLDERS),$(call installed,$(folder)))

deb: installable
	@rm -rf $(BUILD)/deb
	@$(MAKE) --silent install DESTDIR=$(BUILD)/deb/root PREFIX=/usr >/dev/null
	@sh $(PACKAGING)/make-deb $(BUILD)/deb $(VERSION) $(BUILD)
