#include "analysis/lint/allowances.h"

#include <string.h>

typedef struct {
    Document *document;
    CodeSet everywhere;
    Map by_command;   // a CodeSet for its index
    const Node *node; // in the command of the last comment: the first that does not end before it
    const Command *command;
} Allowances;

static const char *skip(const char *at, const char *word) {
    at += strspn(at, " \t");
    return strncmp(at, word, strlen(word)) == 0 ? at + strlen(word) : NULL;
}

// The list ends at the first word that is no code, so a reason may follow.
static CodeSet read_codes(const char *at) {
    for (CodeSet codes = 0;;) {
        at += strspn(at, " \t,");
        char name[32] = {0};
        size_t length = strspn(at, "abcdefghijklmnopqrstuvwxyz-");
        if (length < sizeof name) memcpy(name, at, length);
        Code code = code_find(name);
        if (code == CODE_COUNT) return codes;
        codes |= code_set(code);
        at += length;
    }
}

// The first command that ends after `offset`, or the number of commands.
static uint32_t command_after(Document *document, uint32_t offset) {
    uint32_t low = 0, high = document_command_count(document);
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (document_command(document, middle)->range.end > offset) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

// Whether the offset is inside a string or a quoted symbol. Offsets must rise from call to call.
static bool is_in_atom(Allowances *self, const Command *command, uint32_t offset) {
    if (offset < command->range.start || !command->syntax.count) return false;
    if (self->command != command) self->node = command->syntax.nodes;
    self->command = command;
    offset -= command->range.start;
    const Node *end = command->syntax.nodes + command->syntax.count;
    while (self->node < end && (self->node->kind == NODE_LIST || self->node->range.end <= offset))
        self->node++;
    return self->node < end && self->node->range.start <= offset;
}

static void read_comment(Allowances *self, uint32_t offset, const char *directive) {
    Document *document = self->document;
    uint32_t index = command_after(document, offset);
    const Command *next =
        index < document_command_count(document) ? document_command(document, index) : NULL;
    if (next && is_in_atom(self, next, offset)) return;
    const char *codes = skip(directive, "allow-file");
    if (codes) {
        self->everywhere |= read_codes(codes);
    } else if ((codes = skip(directive, "allow"))) {
        const Source *source = document_source(document);
        bool trails = index && (!next || next->range.start > offset) &&
                      source_line_at(source, document_command(document, index - 1)->range.end) ==
                          source_line_at(source, offset);
        map_slot(&self->by_command, index - trails)->number |= read_codes(codes);
    }
}

static bool is_allowed(const Allowances *self, const Diagnostic *diagnostic) {
    if (self->everywhere & code_set(diagnostic->code)) return true;
    if (!self->by_command.count) return false;
    // What is missing at the end of a command is reported just after it.
    Range range = diagnostic->range;
    uint32_t inside = range.start - (range.start && range.start == range.end);
    const MapValue *codes = map_find(&self->by_command, command_after(self->document, inside));
    return codes && codes->number & code_set(diagnostic->code);
}

void allowances_apply(Document *document, Diagnostics *list) {
    if (!list->count) return;
    const Buffer *text = &document_source(document)->text;
    Allowances self = {.document = document};
    const char *start = buffer_text(text), *end = start + text->count;
    for (const char *at = start; (at = memchr(at, ';', (size_t)(end - at))); at++) {
        const char *directive = skip(at + 1, "smtseq:");
        if (directive) read_comment(&self, (uint32_t)(at - start), directive);
    }
    uint32_t kept = 0;
    array_each (diagnostic, list)
        if (!is_allowed(&self, diagnostic)) list->items[kept++] = *diagnostic;
    list->count = kept;
    map_free(&self.by_command);
}
