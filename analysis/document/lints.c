// Keeps the lints of each command for as long as its check holds.
#include <string.h>

#include "analysis/document/state.h"
#include "analysis/lint/lint.h"

typedef struct Lints {
    Diagnostics found;
    Symbols uses;
} Lints;

static Lints *lint(Document *self, const Command *command) {
    Lints *lints = arena_new(&self->arena, Lints, 1);
    lints->found.arena = &self->arena;
    lint_escapes(&lints->found, command);
    lint_old_names(&lints->found, command);
    lint_constant_operands(&lints->found, command);
    lint_unused_locals(&lints->found, command);
    lints->uses = lint_uses(command, &self->arena);
    self->work.linted++;
    return lints;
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
    UnusedPass unused = {.out = out, .pass = ++self->lint_passes};
    for (uint32_t i = self->entries.count; i-- > 0;) {
        Entry *entry = self->entries.items[i];
        if (!entry->lints) entry->lints = lint(self, &entry->command);
        array_each (found, &entry->lints->found) add_copy(out, *found, entry->command.range.start);
        lint_unused_globals(&unused, &entry->command, entry->lints->uses);
    }
    map_free(&unused.loose);
}
