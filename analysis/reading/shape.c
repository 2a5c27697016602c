#include "analysis/reading/shape.h"

#include <string.h>

#define BINDS(child) .binder = (child), .binds = true

static const Shape commands[] = {
    {"assert", {PART_WORD, PART_TERM}, .body = 1},
    {"declare-const", {PART_WORD, PART_NAME, PART_SORT}, .body = 2},
    {"declare-fun", {PART_WORD, PART_NAME, PART_SORTS, PART_SORT}, .body = 4},
    {"define-fun", {PART_WORD, PART_NAME, PART_VARIABLES, PART_SORT, PART_TERM}, 4, BINDS(2)},
    {"define-fun-rec", {PART_WORD, PART_NAME, PART_VARIABLES, PART_SORT, PART_TERM}, 4, BINDS(2)},
    {"define-const", {PART_WORD, PART_NAME, PART_SORT, PART_TERM}, .body = 3},
    {"define-funs-rec", {PART_WORD, PART_HEADINGS, PART_BODIES}, .body = 1},
    {"declare-sort", {PART_WORD, PART_SORT_NAME, PART_DATA}, .body = 3},
    {"declare-sort-parameter", {PART_WORD, PART_SORT_NAME}, .body = 2},
    {"define-sort", {PART_WORD, PART_SORT_NAME, PART_SORT_NAMES, PART_SORT}, 3, BINDS(2)},
    {"declare-datatype", {PART_WORD, PART_SORT_NAME, PART_DATATYPE}, .body = 2},
    {"declare-codatatype", {PART_WORD, PART_SORT_NAME, PART_DATATYPE}, .body = 2},
    {"declare-datatypes", {PART_WORD, PART_SORT_HEADINGS, PART_DATATYPES}, .body = 2},
    {"declare-codatatypes", {PART_WORD, PART_SORT_HEADINGS, PART_DATATYPES}, .body = 2},
    {"check-sat-assuming", {PART_WORD, PART_TERMS}, .body = 1},
    {"get-value", {PART_WORD, PART_TERMS, PART_ATTRIBUTE}, .body = 1},
    {"set-logic", {PART_WORD, PART_LOGIC, PART_DATA}, .body = 2},
    {"set-info", {PART_WORD, PART_ATTRIBUTE}, .body = 2},
    {"set-option", {PART_WORD, PART_ATTRIBUTE}, .body = 2},
    {"get-info", {PART_WORD, PART_ATTRIBUTE}, .body = 2},
    {"get-option", {PART_WORD, PART_ATTRIBUTE}, .body = 2},
    {"echo", {PART_WORD, PART_DATA}, .body = 2},
    {"push", {PART_WORD, PART_DATA}, .body = 2},
    {"pop", {PART_WORD, PART_DATA}, .body = 2},
    {"apply", {PART_WORD, PART_DATA}, .body = 1},
    {"check-sat-using", {PART_WORD, PART_DATA}, .body = 1},
    {"declare-var", {PART_WORD, PART_NAME, PART_SORT}, .body = 2},
    {"declare-rel", {PART_WORD, PART_NAME, PART_SORTS, PART_DATA}, .body = 3},
    {"synth-fun", {PART_WORD, PART_NAME, PART_VARIABLES, PART_SORT, PART_TERM}, 4, BINDS(2)},
};

static const Shape terms[] = {
    {"let", {PART_WORD, PART_BINDINGS, PART_TERM}, 2, BINDS(1)},
    {"forall", {PART_WORD, PART_VARIABLES, PART_TERM}, 2, BINDS(1)},
    {"exists", {PART_WORD, PART_VARIABLES, PART_TERM}, 2, BINDS(1)},
    {"lambda", {PART_WORD, PART_VARIABLES, PART_TERM}, 2, BINDS(1)},
    {"set.comprehension", {PART_WORD, PART_VARIABLES, PART_TERM}, 2, BINDS(1)},
    {"match", {PART_WORD, PART_TERM, PART_CASES}, .body = 2},
    {"!", .parts = {PART_WORD, PART_TERM, PART_ATTRIBUTE}},
    {"as", .parts = {PART_WORD, PART_TERM, PART_SORT}},
    {"_", .parts = {PART_WORD, PART_INDEXED_FUNCTION, PART_DATA}},
};

// A solver's own command, or a misspelt one, most likely takes terms.
static const Shape other_command = {.parts = {PART_WORD, PART_TERM}, .body = 1};
static const Shape old_datatypes = {
    "declare-datatypes", {PART_WORD, PART_SORT_NAMES, PART_OLD_DATATYPES}, 2, BINDS(1)};
static const Shape parametric = {"par", {PART_WORD, PART_SORT_NAMES, PART_DATATYPE}, 2, BINDS(1)};
static const Shape match_of_z3 = {"match", {PART_WORD, PART_TERM, PART_CASE}, .body = 2};
static const Shape case_of_z3 = {"case", {PART_WORD, PART_PATTERN, PART_TERM}, 2, BINDS(1)};
static const Shape tester = {"_", .parts = {PART_WORD, PART_INDEXED_FUNCTION, PART_CONSTRUCTOR}};
static const Shape indexed_sort = {"_", .parts = {PART_WORD, PART_INDEXED_SORT, PART_DATA}};

static const Shape by_part[PART_COUNT] = {
    [PART_DATA] = {.parts = {PART_DATA}},
    [PART_SORT_NAMES] = {.parts = {PART_SORT_NAME}},
    [PART_TERM] = {.parts = {PART_FUNCTION, PART_TERM}},
    [PART_TERMS] = {.parts = {PART_TERM}},
    [PART_SORT] = {.parts = {PART_SORT_FUNCTION, PART_SORT}},
    [PART_SORTS] = {.parts = {PART_SORT}},
    [PART_VARIABLE] = {.parts = {PART_NAME, PART_SORT}},
    [PART_VARIABLES] = {.parts = {PART_VARIABLE}},
    [PART_BINDING] = {.parts = {PART_NAME, PART_TERM}},
    [PART_BINDINGS] = {.parts = {PART_BINDING}},
    [PART_PATTERN] = {.parts = {PART_CONSTRUCTOR, PART_NAME}},
    [PART_CASE] = {NULL, {PART_PATTERN, PART_TERM}, 1, BINDS(0)},
    [PART_CASES] = {.parts = {PART_CASE}},
    [PART_HEADING] = {.parts = {PART_NAME, PART_VARIABLES, PART_SORT}, .body = 3},
    [PART_HEADINGS] = {.parts = {PART_HEADING}},
    [PART_BODIES] = {.parts = {PART_TERM}},
    [PART_SORT_HEADING] = {.parts = {PART_SORT_NAME, PART_DATA}},
    [PART_SORT_HEADINGS] = {.parts = {PART_SORT_HEADING}},
    [PART_VARIANT] = {.parts = {PART_NAME, PART_VARIABLE}},
    [PART_DATATYPE] = {.parts = {PART_VARIANT}},
    [PART_DATATYPES] = {.parts = {PART_DATATYPE}},
    [PART_OLD_DATATYPE] = {.parts = {PART_SORT_NAME, PART_VARIANT}},
    [PART_OLD_DATATYPES] = {.parts = {PART_OLD_DATATYPE}},
};

static const Shape *find(const Shape *table, size_t count, Slice word) {
    for (const Shape *shape = table; word.length && shape < table + count; shape++)
        if (shape->word[0] == word.bytes[0] && slice_is(word, shape->word)) return shape;
    return NULL;
}

static const Shape *command_shape(const Node *list, Slice word) {
    const Shape *shape = find(commands, COUNT_OF(commands), word);
    if (!shape) return &other_command;
    const Node *headings = node_child(list, 1);
    bool is_old = shape->parts[1] == PART_SORT_HEADINGS && headings &&
                  (headings->size == 1 || headings[1].kind != NODE_LIST);
    return is_old ? &old_datatypes : shape;
}

static const Shape *term_shape(const Syntax *syntax, const Node *list, Slice word) {
    const Shape *shape = find(terms, COUNT_OF(terms), word);
    if (!shape || list[1].symbol) return &by_part[PART_TERM];
    const Node *cases = shape_is(shape, "match") ? node_child(list, 2) : NULL;
    if (cases && syntax_is(syntax, node_child(cases, 0), "case")) return &match_of_z3;
    return shape_is(shape, "_") && syntax_is(syntax, node_child(list, 1), "is") ? &tester : shape;
}

const Shape *shape_of(const Syntax *syntax, const Node *list, Part part) {
    Slice word = list->size > 1 ? syntax_text(syntax, list + 1) : (Slice){"", 0};
    if (part == PART_COMMAND) return command_shape(list, word);
    if (part == PART_TERM || part == PART_FUNCTION) return term_shape(syntax, list, word);
    if (part == PART_SORT && slice_is(word, "_")) return &indexed_sort;
    if (part == PART_CASE && slice_is(word, "case")) return &case_of_z3;
    if (part == PART_DATATYPE && slice_is(word, "par")) return &parametric;
    return by_part[part].parts[0] ? &by_part[part] : &by_part[PART_DATA];
}

static Part value_part(const Syntax *syntax, const Node *keyword) {
    if (syntax_is(syntax, keyword, ":named")) return PART_NAME;
    if (syntax_is(syntax, keyword, ":pattern")) return PART_TERMS;
    return syntax_is(syntax, keyword, ":no-pattern") ? PART_TERM : PART_DATA;
}

Part shape_part(const Shape *self, const Syntax *syntax, uint32_t index, const Node *previous) {
    if (previous && previous->kind == NODE_KEYWORD) return value_part(syntax, previous);
    if (index >= SHAPE_MOST_PARTS) index = SHAPE_MOST_PARTS - 1;
    while (!self->parts[index]) index--;
    return self->parts[index];
}

bool shape_is(const Shape *self, const char *word) {
    return self->word && strcmp(self->word, word) == 0;
}

bool is_term_word(Slice name) {
    return find(terms, COUNT_OF(terms), name);
}
