# The VS Code extension. Only these targets need Node.js, at version 20.

VSCODE := editors/vscode
VSCODE_BUILD := $(BUILD)/vscode
VSCODE_TOOLS := $(VSCODE)/node_modules/.package-lock.json
VSCODE_BIN := $(abspath $(VSCODE)/node_modules/.bin)
VSCODE_FILES = $(call find,$(addprefix $(VSCODE)/,src scripts syntaxes),*.*) \
    $(wildcard $(VSCODE)/*.json) $(VSCODE)/README.md LICENSE
VSCODE_TARGET = $(shell node -p 'process.platform + "-" + process.arch.replace(/^arm$$/, "armhf")')
VSCODE_AFTER_DEPS := $(AFTER_DEPS) $(filter deps-vscode,$(MAKECMDGOALS))
CODE_SERVER ?= build/code-server

VSCE = $(VSCODE_BIN)/vsce package --no-dependencies --allow-missing-repository --out $(abspath $@)
PLAYWRIGHT = cd $(VSCODE) && SMTSEQ_BUILD=$(abspath $(BUILD)) CODE_SERVER=$(abspath $(CODE_SERVER)) \
    $(VSCODE_BIN)/playwright test --config test/playwright.config.ts

.PHONY: vsix vsix-universal deps-vscode lint-vscode format-vscode test-vscode screenshot

vsix: $(BUILD)/smtseq.vsix

vsix-universal: $(BUILD)/smtseq-universal.vsix

deps-vscode: | $(AFTER_DEPS)
	@sh .ci/install-packages chromium fonts-dejavu-core build-essential python3 \
	    $(if $(shell command -v npm),,npm)

$(VSCODE_TOOLS): $(VSCODE)/package-lock.json | $(VSCODE_AFTER_DEPS)
	@node -e 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)' || \
	    { echo 'The VS Code extension needs Node.js 20, with npm.' >&2; exit 1; }
	cd $(VSCODE) && npm ci --ignore-scripts --no-audit --no-fund --loglevel error
	@touch $@

$(CODE_SERVER)/installed: $(VSCODE)/scripts/install-code-server.sh | $(VSCODE_AFTER_DEPS)
	sh $< $(@D)
	@touch $@

$(BUILD)/smtseq-universal.vsix: $(VSCODE_FILES) $(VSCODE_TOOLS)
	cd $(VSCODE) && node scripts/bundle.mjs $(abspath $(VSCODE_BUILD)/universal)
	cd $(VSCODE_BUILD)/universal && $(VSCE)

# The server is linked anew, to look for its libraries in its own folder.
$(BUILD)/smtseq.vsix: $(BUILD)/smtseq-universal.vsix $(call objects,$(MAIN)) $(BUILD)/libsmtseq.a
	rm -rf $(VSCODE_BUILD)/native && cp -r $(VSCODE_BUILD)/universal $(VSCODE_BUILD)/native
	mkdir $(VSCODE_BUILD)/native/server
	$(CC) $(CFLAGS) $(LDFLAGS) $(filter-out $<,$^) $(LIBS) -s -Wl,-rpath,'$$ORIGIN' \
	    -o $(VSCODE_BUILD)/native/server/smtseq
	sh $(VSCODE)/scripts/copy-libraries.sh $(VSCODE_BUILD)/native/server/smtseq \
	    $(Z3_LIBRARY) $(Z3_LICENSE)
	cd $(VSCODE_BUILD)/native && $(VSCE) --target $(VSCODE_TARGET)

lint-vscode: $(VSCODE_TOOLS)
	cd $(VSCODE) && for project in . src/webview test; do $(VSCODE_BIN)/tsc -p $$project || exit; done
	cd $(VSCODE) && $(VSCODE_BIN)/eslint --max-warnings 0 .
	cd $(VSCODE) && $(VSCODE_BIN)/prettier --log-level warn --check .

format-vscode: $(VSCODE_TOOLS)
	cd $(VSCODE) && $(VSCODE_BIN)/prettier --log-level warn --write .

test-vscode screenshot: $(BUILD)/smtseq $(BUILD)/smtseq.vsix $(CODE_SERVER)/installed

test-vscode:
	$(PLAYWRIGHT) --project=tests $(PLAYWRIGHT_FLAGS)

screenshot: | $(VSCODE_AFTER_DEPS)
	@sh .ci/install-packages pngquant
	$(PLAYWRIGHT) --project=screenshot
	@mkdir -p docs/images
	pngquant --force --strip --nofs --output docs/images/vscode.png $(VSCODE_BUILD)/screenshot.png
