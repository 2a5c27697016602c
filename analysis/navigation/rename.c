#include "analysis/navigation/rename.h"

#include "analysis/describe/text.h"
#include "analysis/reading/reading.h"

typedef struct {
    Arena *arena;
    Document *document;
    Declaration declaration;
    const char *name;  // the new one, without bars
    const char *shown; // for messages
    bool has_bars;     // as it was given
} Rename;

static uint32_t line_of(Document *document, const Command *command, const Node *node) {
    return source_line_at(document_source(document), command_node_range(command, node).start) + 1;
}

static const char *check_spelling(const Rename *self) {
    Buffer safe = {.arena = self->arena};
    describe_text(&safe, self->name, strlen(self->name));
    if (!*self->name) return "the new name is empty";
    if (strpbrk(self->name, "|\\") || safe.count != strlen(self->name))
        return "a name cannot hold `|`, `\\` or a control character";
    return NULL;
}

// Everyday words that only one solver has, such as `head` and `List`, are free for users.
static bool is_built_in(Slice name, Namespace space) {
    if (is_term_word(name) || slice_is(name, "par")) return true;
    if (space == NAMESPACE_SORT) {
        const BuiltinSort *sort = builtin_sort_find(name.bytes, name.length);
        return sort && (sort->basic || sort->exponent || sort_kind_is_indexed(sort->kind) ||
                        sort->kind == SORT_SEQUENCE || sort->kind == SORT_ARRAY ||
                        sort->kind == SORT_FUNCTION);
    }
    const CommandInfo *command = command_find(name);
    if (command && command->kind != COMMAND_EXTENSION) return true;
    Op op = operator_find(name.bytes, name.length);
    return operator_info(op)->dialects & (DIALECT_STANDARD | DIALECT_OSTRICH) ||
           (op != OP_ERROR && memchr(name.bytes, '.', name.length));
}

static bool is_in_force(Document *document, const Symbol *symbol, const Command *at) {
    if (symbol->command == at) return true;
    Arena arena = {0};
    Symbols symbols = document_symbols(document, at->index, &arena);
    bool found = false;
    array_each (one, &symbols) found |= *one == symbol;
    arena_free(&arena);
    return found;
}

// Solvers allow two functions of one name if their sorts differ, but no reader would thank us.
static const char *check_globals(const Rename *self, const char *name) {
    const Symbol *own = self->declaration.global;
    for (uint32_t i = 0; i < document_command_count(self->document); i++) {
        const Command *command = document_command(self->document, i);
        const Symbol *other = command_introduces(command, slice_of(name), self->declaration.space);
        if (!other) continue;
        if (i < own->command->index ? is_in_force(self->document, other, own->command)
                                    : is_in_force(self->document, own, command))
            return arena_format(
                self->arena, "`%s` is already declared on line %u", name,
                line_of(self->document, command, &command->syntax.nodes[other->node]));
    }
    return NULL;
}

static const char *check_siblings(const Rename *self) {
    const Command *command = self->declaration.command;
    Reading reading = reading_new(&command->syntax, self->arena);
    const Place *place = reading_place(&reading, self->declaration.node);
    if (place->part == PART_PATTERN || !place->parent) return NULL;
    const Place *outer = reading_place(&reading, place->parent);
    bool is_pair = outer->part == PART_VARIABLE || outer->part == PART_BINDING;
    Nodes names = reading_names(&reading, is_pair ? outer->parent : place->parent, self->arena);
    array_each (name, &names)
        if (slice_is(syntax_name(&command->syntax, *name), self->name))
            return arena_format(self->arena, "`%s` is already bound in the same list, on line %u",
                                self->shown, line_of(self->document, command, *name));
    return NULL;
}

static const char *check_clashes(const Rename *self) {
    const Symbol *global = self->declaration.global;
    if (is_built_in(slice_of(self->name), self->declaration.space))
        return arena_format(self->arena, "`%s` is built in; choose another name", self->shown);
    if (!global) return check_siblings(self);
    const char *refusal = check_globals(self, self->name);
    if (refusal || global->kind != SYMBOL_CONSTRUCTOR) return refusal;
    return check_globals(self, arena_format(self->arena, TESTER_PREFIX "%s", self->name));
}

static const char *spell(const Rename *self, const char *prefix) {
    const char *name = arena_format(self->arena, "%s%s", prefix, self->name);
    if (self->has_bars) return arena_format(self->arena, "|%s|", name);
    Buffer text = {.arena = self->arena};
    describe_spelling(&text, name);
    return buffer_text(&text);
}

// A name that loses its bars must not run into a neighbour.
static const char *set_apart(const Rename *self, Range range, const char *name) {
    const char *text = document_source(self->document)->text.items, *apart = "() \t\r\n;\"|";
    bool before = range.start && !strchr(apart, text[range.start - 1]);
    bool after = !strchr(apart, text[range.end]) || text[range.end] == '|';
    if (!before && !after) return name;
    return arena_format(self->arena, "%s%s%s", before ? " " : "", name, after ? " " : "");
}

static Edits make_edits(const Rename *self) {
    const char *plain = spell(self, ""), *tester = spell(self, TESTER_PREFIX);
    Occurrences all = declaration_occurrences(self->declaration, self->document, self->arena);
    Edits edits = {0};
    array_each (one, &all)
        array_push(
            self->arena, &edits,
            (Edit){one->range, set_apart(self, one->range, one->is_tester ? tester : plain)});
    return edits;
}

static bool mean_the_same(const Node *a, const Node *b) {
    if (!a->symbol || !b->symbol || !a->symbol->command || !b->symbol->command)
        return !a->symbol == !b->symbol && a->op == b->op;
    return a->symbol->command->index == b->symbol->command->index &&
           a->symbol->node == b->symbol->node;
}

// For each node of the command, the local that would hide a global of that name there, or NULL.
// The checker lets a call pass a variable of its name, but the standard and cvc5 do not.
static const Node **hiding_locals(const Rename *self, const Command *command, Arena *arena) {
    Reading reading = reading_new(&command->syntax, arena);
    const Node **locals =
        reading_locals(&reading, slice_of(self->name), self->declaration.space, arena);
    for (uint32_t i = 0; i < command->syntax.count; i++) {
        const Node *node = &command->syntax.nodes[i];
        const Symbol *symbol = node->symbol;
        Part part = reading.places[i].part;
        bool is_own = symbol && symbol->command == command && locals[i] &&
                      &command->syntax.nodes[symbol->node] == locals[i];
        if (is_own || !part_is_use(part) || part == PART_CONSTRUCTOR ||
            part_namespace(part) != self->declaration.space)
            locals[i] = NULL;
    }
    return locals;
}

// Whether a name that the checker has left alone is hidden only now.
static bool is_newly_hidden(const Rename *self, const Command *old, const Command *new,
                            uint32_t node, const Node *local) {
    if (!local) return false;
    const Node *old_local = &old->syntax.nodes[local - new->syntax.nodes];
    return slice_is(syntax_name(&old->syntax, old_local), self->name) !=
           slice_is(syntax_name(&old->syntax, &old->syntax.nodes[node]), self->name);
}

// The first node of `old` that means something else in `new`, or NULL.
static const Node *first_change(const Rename *self, const Command *old, const Command *new,
                                Arena *scratch) {
    if (!new || new->syntax.count != old->syntax.count) return old->syntax.nodes;
    const Node **locals = NULL;
    for (uint32_t i = 0; i < old->syntax.count; i++) {
        const Node *before = &old->syntax.nodes[i], *after = &new->syntax.nodes[i];
        if (!mean_the_same(before, after)) return before;
        if (after->kind != NODE_SYMBOL || !slice_is(syntax_name(&new->syntax, after), self->name))
            continue;
        if (!locals) locals = hiding_locals(self, new, scratch);
        if (is_newly_hidden(self, old, new, i, locals[i])) return before;
    }
    return NULL;
}

static const char *explain_capture(const Rename *self, const Command *command, const Node *node) {
    uint32_t line = line_of(self->document, command, node);
    if (node->kind != NODE_SYMBOL || slice_is(syntax_name(&command->syntax, node), self->name))
        return arena_format(self->arena, "the `%s` on line %u would change its meaning",
                            self->shown, line);
    return arena_format(self->arena, "on line %u, `%s` already means something else", line,
                        self->shown);
}

// Analyses the renamed text afresh, so that the checker's own rules decide.
static const char *check_meanings(const Rename *self, const Edits *edits) {
    const Buffer *text = &document_source(self->document)->text;
    Buffer renamed = {0};
    edits_apply(&renamed, edits, text->items, (Range){0, text->count});
    Document *result = document_new(buffer_text(&renamed), renamed.count);
    Arena scratch = {0};
    const char *refusal = NULL;
    for (uint32_t i = 0; !refusal && i < document_command_count(self->document); i++) {
        const Command *old = document_command(self->document, i);
        if (!old->syntax.count) continue;
        const Node *node = first_change(self, old, document_command(result, i), &scratch);
        if (node) refusal = explain_capture(self, old, node);
        arena_release(&scratch, (ArenaMark){0});
    }
    arena_free(&scratch);
    document_free(result);
    buffer_free(&renamed);
    return refusal;
}

Renaming rename_declaration(Document *document, Declaration declaration, const char *written,
                            Arena *arena) {
    size_t length = strlen(written);
    bool has_bars = length >= 2 && written[0] == '|' && written[length - 1] == '|';
    Rename self = {arena, document, declaration,
                   has_bars ? arena_text(arena, written + 1, length - 2) : written,
                   .has_bars = has_bars};
    Buffer shown = {.arena = arena};
    describe_name(&shown, self.name);
    self.shown = buffer_text(&shown);
    bool is_new = !slice_is(declaration_name(declaration), self.name);

    Renaming result = {.refusal = check_spelling(&self)};
    if (!result.refusal && is_new) result.refusal = check_clashes(&self);
    if (result.refusal) return result;
    result.edits = make_edits(&self);
    if (is_new) result.refusal = check_meanings(&self, &result.edits);
    return result;
}
