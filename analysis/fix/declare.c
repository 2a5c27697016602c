// Declares an undeclared name, with the sorts that its uses call for.
#include <string.h>

#include "analysis/completion/probe.h"
#include "analysis/describe/text.h"
#include "analysis/fix/fix.h"
#include "analysis/fix/insert.h"
#include "analysis/reading/reading.h"

enum { MOST_PROBES = 8 }; // each costs about as much as checking the file's declarations

typedef struct {
    Document *document;
    Arena *arena;
    Slice name;
    const Command *first; // the earliest use before which a declaration would reach this one
    const Sort *sort;     // the best so far
    uint32_t probes;
} Inference;

// Whether it can be written down.
static bool is_whole(const Sort *sort) {
    return !sort->flags && sort != &sort_error;
}

static bool is_use(const Inference *self, const Syntax *syntax, const Node *node) {
    if (node->kind != NODE_SYMBOL || node->symbol || node->op != OP_ERROR) return false;
    Slice name = syntax_name(syntax, node);
    return name.length == self->name.length &&
           memcmp(name.bytes, self->name.bytes, name.length) == 0;
}

static bool mentions(const Inference *self, const Command *command) {
    const Syntax *syntax = &command->syntax;
    for (uint32_t i = 2; i < syntax->count && command->has_errors; i++)
        if (is_use(self, syntax, &syntax->nodes[i])) return true;
    return false;
}

// Going back, it passes over the levels that have been popped.
static void find_first(Inference *self, const Command *command) {
    self->first = command;
    uint64_t popped = 0;
    for (uint32_t i = command->index; i-- > 0;) {
        const Command *earlier = document_command(self->document, i);
        if (earlier->kind == COMMAND_RESET || earlier->kind == COMMAND_RESET_ASSERTIONS) return;
        if (earlier->kind == COMMAND_POP) popped += earlier->levels;
        if (earlier->kind == COMMAND_PUSH)
            popped -= earlier->levels < popped ? earlier->levels : popped;
        if (!popped && mentions(self, earlier)) self->first = earlier;
    }
}

static void probe_use(Inference *self, const Command *command, const Node *use) {
    Probe *probe = probe_new(self->document, command_node_range(command, use).end, self->arena);
    const Sort *sort = probe->expected;
    bool says_more = self->sort == &sort_any || (self->sort == &sort_numeric && sort != &sort_any);
    if (is_whole(sort) || says_more) self->sort = sort;
    probe_free(probe);
    self->probes++;
}

static bool is_settled(const Inference *self) {
    return is_whole(self->sort) || self->probes == MOST_PROBES;
}

static void infer(Inference *self, const Command *command, const Node *use) {
    probe_use(self, command, use);
    for (const Command *other = self->first;
         other && other->kind != COMMAND_RESET && !is_settled(self);
         other = document_command(self->document, other->index + 1))
        for (uint32_t i = 2; i < other->syntax.count && other->has_errors && !is_settled(self); i++)
            if (&other->syntax.nodes[i] != use &&
                is_use(self, &other->syntax, &other->syntax.nodes[i]))
                probe_use(self, other, &other->syntax.nodes[i]);
}

// What the text leaves open is written as `open`. Users' sorts get bars where they need them.
static void add_sort(Buffer *out, const Sort *sort, const Sort *open) {
    if (sort == &sort_numeric) sort = &sort_int;
    if (sort == &sort_any || sort == &sort_error) sort = open;
    if (sort->count) buffer_add(out, sort_kind_is_indexed(sort->kind) ? "(_ " : "(");
    if (sort->symbol) {
        describe_spelling(out, sort->name);
    } else {
        buffer_add(out, sort->name);
    }
    for (uint32_t i = 0; i < sort->count; i++) {
        buffer_add_char(out, ' ');
        add_sort(out, sort->args[i], open);
    }
    if (sort->count) buffer_add_char(out, ')');
}

// Whether add_sort can write it: it is small enough to recurse on, and lacks no width.
static bool is_writable(const Sort *sort) {
    if (sort->inner > PATTERN_MAX_SIZE || (sort_kind_is_indexed(sort->kind) && sort->flags))
        return false;
    for (uint32_t i = 0; i < sort->count; i++)
        if (!is_writable(sort->args[i])) return false;
    return true;
}

static void offer(Fixes *fixes, const Inference *self, const char *declaration, bool is_preferred) {
    Edits edits = {0};
    array_push(self->arena, &edits,
               insert_before(self->document, self->first, declaration, self->arena));
    Buffer title = {.arena = self->arena};
    buffer_add(&title, "Add `");
    describe_text(&title, declaration, strlen(declaration));
    buffer_add_char(&title, '`');
    array_push(self->arena, fixes, (Fix){title.items, edits, is_preferred});
}

// NULL if a sort cannot be written. `call` is NULL for a constant.
static const char *declaration_of(const Inference *self, Slice written, const Node *call,
                                  const Sort *open) {
    Buffer text = {.arena = self->arena};
    buffer_format(&text, "(declare-%s %.*s ", call ? "fun" : "const", (int)written.length,
                  written.bytes);
    for (const Node *arg = call ? node_child(call, 1) : NULL; arg; arg = node_next(call, arg)) {
        if (!arg->term || !is_writable(arg->term->sort)) return NULL;
        if (arg == call + 2) buffer_add_char(&text, '(');
        add_sort(&text, arg->term->sort, open);
        buffer_add(&text, node_next(call, arg) ? " " : ") ");
    }
    if (!is_writable(self->sort)) return NULL;
    add_sort(&text, self->sort, open);
    buffer_add_char(&text, ')');
    return text.items;
}

static void declare_function(Fixes *fixes, Inference *self, Slice written, const Node *call,
                             bool is_likely) {
    static const Sort *const guesses[] = {&sort_string, &sort_int, &sort_bool};
    const char *texts[COUNT_OF(guesses)];
    for (size_t i = 0; i < COUNT_OF(guesses); i++)
        texts[i] = declaration_of(self, written, call, guesses[i]);
    if (!texts[0]) return;
    bool is_certain = strcmp(texts[0], texts[1]) == 0;
    for (size_t i = 0; i < (is_certain ? 1 : COUNT_OF(guesses)); i++)
        offer(fixes, self, texts[i], is_certain && is_likely);
}

void fix_declare(Fixes *self, Document *document, const Diagnostic *undeclared) {
    const Command *command = document_command_at(document, undeclared->range.start);
    const Node *use = command_node_with(command, undeclared->range);
    if (!use || use->kind != NODE_SYMBOL) return;
    const Syntax *syntax = &command->syntax;
    Inference inference = {document, self->arena, syntax_name(syntax, use), .sort = &sort_any};
    find_first(&inference, command);

    Reading reading = reading_new(syntax, self->arena);
    const Place *place = reading_place(&reading, use);
    Slice written = syntax_text(syntax, use);
    if (place->part == PART_SORT || place->part == PART_SORT_FUNCTION) {
        uint32_t arity = place->part == PART_SORT ? 0 : node_count(place->parent) - 1;
        offer(self, &inference,
              arena_format(self->arena, "(declare-sort %.*s %u)", (int)written.length,
                           written.bytes, arity),
              !undeclared->replacement);
    } else if ((place->part == PART_TERM || place->part == PART_FUNCTION) &&
               !(place->index == 0 && command_find(written))) {
        infer(&inference, command, use);
        declare_function(self, &inference, written,
                         place->part == PART_FUNCTION && !place->index ? place->parent : NULL,
                         !undeclared->replacement);
    }
}
