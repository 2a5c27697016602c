#include "analysis/check/checker.h"

static void fail(Reader *self, const Node *node, const char *fault) {
    self->failed = true;
    report(self->checker, CODE_SYNTAX, node, "%s; the form is `(%s%s)`", fault, self->head,
           self->usage);
}

static void fail_at(Reader *self, const Node *node, const char *what) {
    Checker *checker = self->checker;
    fail(self, node,
         arena_format(&checker->scratch, "expected %s, not `%s`", what, show_node(checker, node)));
}

Reader reader_new(Checker *self, const Node *node, const char *head, const char *usage) {
    Reader reader = {self, node, node_child(node, *head ? 1 : 0), head, usage, false};
    if (node->kind != NODE_LIST) fail_at(&reader, node, "a list");
    return reader;
}

Node *read_any(Reader *self, const char *what) {
    if (self->failed) return NULL;
    Node *node = self->next;
    if (node) {
        self->next = node_next(self->list, node);
        return node;
    }
    Node closing = {.range = {self->list->range.end - 1, self->list->range.end}};
    fail(self, &closing, arena_format(&self->checker->scratch, "expected %s before `)`", what));
    return NULL;
}

Node *read_kind(Reader *self, NodeKind kind, const char *what) {
    Node *node = read_any(self, what);
    if (!node || node->kind == kind) return node;
    fail_at(self, node, what);
    return NULL;
}

Node *read_optional(Reader *self, NodeKind kind) {
    return self->next && self->next->kind == kind ? read_any(self, "") : NULL;
}

Node *read_filled_list(Reader *self, const char *what) {
    Node *list = read_kind(self, NODE_LIST, what);
    if (!list || list->size > 1) return list;
    fail(self, list, "this list must not be empty");
    return NULL;
}

Node *read_value(Reader *self) {
    const Node *next = self->next;
    bool has_value = next && next->kind != NODE_KEYWORD && next->kind != NODE_RESERVED;
    return has_value ? read_any(self, "") : NULL;
}

bool read_end(Reader *self) {
    if (self->failed || !self->next) return !self->failed;
    Checker *checker = self->checker;
    const Node *extra = self->next;
    const char *shown = show_node(checker, extra);
    if (extra->size > 1 && command_find(syntax_text(checker->syntax, extra + 1))) {
        self->failed = true;
        report(checker, CODE_SYNTAX, extra, "a `)` is missing before `%s`", shown);
    } else {
        fail(self, extra, arena_format(&checker->scratch, "unexpected `%s`", shown));
    }
    return false;
}

uint32_t numeral_value(const Checker *self, const Node *numeral) {
    Slice digits = syntax_text(self->syntax, numeral);
    uint64_t value = 0;
    for (uint32_t i = 0; i < digits.length && value < UINT32_MAX; i++)
        value = 10 * value + (uint64_t)(digits.bytes[i] - '0');
    return value < UINT32_MAX ? (uint32_t)value : UINT32_MAX;
}
