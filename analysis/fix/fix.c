#include "analysis/fix/fix.h"

#include <stdlib.h>
#include <string.h>

#include "analysis/describe/text.h"
#include "analysis/lint/lint.h"

enum { LONGEST_QUOTE = 40 };

// Nodes are in the order of their starts.
const Node *command_node_with(const Command *command, Range range) {
    if (!command) return NULL;
    uint32_t low = 0, high = command->syntax.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        Range found = command_node_range(command, &command->syntax.nodes[middle]);
        if (found.start == range.start)
            return found.end == range.end ? &command->syntax.nodes[middle] : NULL;
        if (found.start < range.start) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return NULL;
}

// (re.loop r 1 3) becomes ((_ re.loop 1 3) r). Comments between the counts stay.
static void add_loop_edits(Edits *edits, Arena *arena, const Command *command, const Node *call) {
    Buffer head = {.arena = arena};
    buffer_format(&head, "(_ %s", operator_name(call[1].op));
    const Node *previous = node_child(call, 1);
    for (const Node *count; (count = node_next(call, previous)); previous = count) {
        Slice digits = syntax_text(&command->syntax, count);
        buffer_format(&head, " %.*s", (int)digits.length, digits.bytes);
        Range gone = {previous->range.end, count->range.end};
        if (gone.start + strspn(command->syntax.text + gone.start, " \t\r\n") < count->range.start)
            gone.start = count->range.start;
        array_push(arena, edits, (Edit){range_shift(gone, command->range.start), ""});
    }
    buffer_add_char(&head, ')');
    array_push(arena, edits, (Edit){command_node_range(command, call + 1), head.items});
}

// The edits for a diagnostic that says itself what to write. They are not in order.
static void add_rewriting(Edits *edits, Arena *arena, Document *document,
                          const Diagnostic *diagnostic) {
    if (diagnostic->replacement) {
        array_push(arena, edits, (Edit){diagnostic->range, diagnostic->replacement});
    } else if (diagnostic->code == CODE_DEPRECATED) {
        const Command *command = document_command_at(document, diagnostic->range.start);
        const Node *name = command_node_with(command, diagnostic->range);
        if (name && lint_is_old_loop(name - 1)) add_loop_edits(edits, arena, command, name - 1);
    }
}

static int compare_edits(const void *left, const void *right) {
    uint32_t a = ((const Edit *)left)->range.start, b = ((const Edit *)right)->range.start;
    return (a > b) - (a < b);
}

static void add_fix(Fixes *self, Fix fix) {
    qsort(fix.edits.items, fix.edits.count, sizeof(Edit), compare_edits);
    array_push(self->arena, self, fix);
}

static const char *rewriting_title(Arena *arena, const Diagnostic *diagnostic) {
    const char *text = diagnostic->replacement;
    if (!text) return "Write the counts as indices";
    if (strlen(text) > LONGEST_QUOTE && diagnostic->code == CODE_ESCAPE)
        return "Write these characters as escapes";
    Buffer title = {.arena = arena};
    buffer_add(&title, "Change to `");
    describe_text(&title, text, strlen(text));
    buffer_add_char(&title, '`');
    return title.items;
}

void fixes_for(Fixes *self, Document *document, const Diagnostic *diagnostic) {
    Edits edits = {0};
    add_rewriting(&edits, self->arena, document, diagnostic);
    if (edits.count) add_fix(self, (Fix){rewriting_title(self->arena, diagnostic), edits, true});
    if (diagnostic->code == CODE_UNDECLARED && diagnostic->severity == SEVERITY_ERROR)
        fix_declare(self, document, diagnostic);
    if (diagnostic->code == CODE_SL_REDEFINITION || diagnostic->code == CODE_SL_CYCLE)
        fix_reassignment(self, document, diagnostic);
}

void fixes_for_all(Fixes *self, Document *document, const Diagnostics *list, Code code) {
    if (code != CODE_ESCAPE && code != CODE_DEPRECATED) return;
    Edits edits = {0};
    uint32_t mended = 0;
    array_each (diagnostic, list) {
        uint32_t before = edits.count;
        if (diagnostic->code == code) add_rewriting(&edits, self->arena, document, diagnostic);
        mended += edits.count > before;
    }
    if (mended < 2) return;
    const char *title =
        code == CODE_ESCAPE
            ? arena_format(self->arena, "Correct all %u escapes in the file", mended)
            : arena_format(self->arena, "Modernise all %u old forms in the file", mended);
    add_fix(self, (Fix){title, edits, false});
}
