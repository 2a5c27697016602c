// Keeps the lints of each command for as long as its check holds.
#include <string.h>

#include "analysis/document/state.h"
#include "analysis/lint/lint.h"

static void lint(Document *self, Entry *entry) {
    const Command *command = &entry->command;
    Diagnostics found = {.arena = &self->arena};
    lint_escapes(&found, command);
    lint_old_names(&found, command);
    lint_constant_operands(&found, command);
    lint_unused_locals(&found, command);
    lint_count_uses(command, 1);
    entry->lints = found.count ? arena_copy(&self->arena, &found, sizeof found) : NULL;
    entry->is_linted = true;
    self->work.linted++;
}

void lints_forget(Entry *entry) {
    if (entry->is_linted) lint_count_uses(&entry->command, -1);
    entry->is_linted = false;
}

static void add_copy(Diagnostics *out, Diagnostic copy, uint32_t start) {
    copy.range = range_shift(copy.range, start);
    copy.message = arena_text(out->arena, copy.message, strlen(copy.message));
    if (copy.replacement)
        copy.replacement = arena_text(out->arena, copy.replacement, strlen(copy.replacement));
    array_push(out->arena, out, copy);
}

void document_lints(Document *self, Diagnostics *out) {
    document_update(self);
    UnusedPass unused = {.out = out};
    for (uint32_t i = self->entries.count; i-- > 0;) {
        Entry *entry = self->entries.items[i];
        if (!entry->is_linted) lint(self, entry);
        for (uint32_t k = 0; entry->lints && k < entry->lints->count; k++)
            add_copy(out, entry->lints->items[k], entry->command.range.start);
        lint_unused_globals(&unused, &entry->command);
    }
    map_free(&unused.loose);
}
