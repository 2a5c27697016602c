#include <string.h>

#include "analysis/check/checker.h"
#include "analysis/describe/text.h"
#include "analysis/scope/near.h"

enum { LONGEST_QUOTE = 40, LONGEST_SORT = 120, NEAREST_LOCALS = 64 };

Problem *report(Checker *self, Code code, const Node *node, const char *format, ...) {
    Buffer message = {.arena = &self->scratch};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    self->is_malformed |= code == CODE_SYNTAX;
    array_push(NULL, &self->problems,
               (Problem){code, code_info(code)->severity, node->range,
                         .message = arena_text(self->arena, message.items, message.count)});
    return &array_last(&self->problems);
}

Problem *report_warning(Checker *self, Code code, const Node *node, const char *message) {
    array_push(NULL, &self->problems,
               (Problem){code, SEVERITY_WARNING, node->range,
                         .message = arena_text(self->arena, message, strlen(message))});
    return &array_last(&self->problems);
}

void problem_note(Problem *problem, const Symbol *symbol, const char *note) {
    if (!symbol) return;
    problem->symbol = symbol;
    problem->note = note;
}

void report_count(Checker *self, const Node *node, const char *name, uint32_t least, uint32_t most,
                  uint32_t given, const char *noun) {
    Buffer wanted = {.arena = &self->scratch};
    if (most == 0)
        buffer_add(&wanted, "no");
    else
        buffer_format(&wanted, most == UINT32_MAX ? "at least %u" : "%u", least);
    if (most != least && most != UINT32_MAX) buffer_format(&wanted, " or %u", most);
    bool is_one = least == 1 && (most == 1 || most == UINT32_MAX);
    const char *plural =
        strcmp(noun, "index") == 0 ? "indices" : arena_format(&self->scratch, "%ss", noun);
    report(self, CODE_ARITY, node, "`%s` takes %s %s, but has %s", name, wanted.items,
           is_one ? noun : plural, given ? arena_format(&self->scratch, "%u", given) : "none");
}

void report_undeclared(Checker *self, const Node *name, Namespace space) {
    const Scope *scope = self->scope;
    uint32_t number = checker_ask(self, name, space);
    const char *text = scope_name(scope, number)->text;
    Near near = near_new(text);
    for (uint32_t i = 0; i < scope->locals.count && i < NEAREST_LOCALS; i++) {
        const Name *local =
            scope_name(scope, scope->locals.items[scope->locals.count - 1 - i].name);
        if ((local->local->kind == SYMBOL_SORT) == (space == NAMESPACE_SORT))
            near_offer(&near, local->text);
    }
    Problem *problem = report(self, CODE_UNDECLARED, name, "%s`%s` is not declared",
                              space == NAMESPACE_SORT ? "the sort " : "", show_name(self, text));
    problem->undeclared = text;
    problem->space = space;
    problem->replacement = near.best;
}

const char *show_node(Checker *self, const Node *node) {
    if (node->kind == NODE_LIST && node->size == 1) return "()";
    if (node->kind == NODE_LIST)
        return node[1].kind == NODE_LIST ? "(( … ) …)"
               : node->size == 2
                   ? arena_format(&self->scratch, "(%s)", show_node(self, node + 1))
                   : arena_format(&self->scratch, "(%s …)", show_node(self, node + 1));
    Slice text = syntax_text(self->syntax, node);
    uint32_t length = text.length < LONGEST_QUOTE ? text.length : LONGEST_QUOTE;
    while (length && length < text.length && (text.bytes[length] & 0xC0) == 0x80) length--;
    Buffer out = {.arena = &self->scratch};
    describe_text(&out, text.bytes, length);
    if (length < text.length) buffer_add(&out, "…");
    return buffer_text(&out);
}

const char *show_name(Checker *self, const char *name) {
    Buffer out = {.arena = &self->scratch};
    describe_name(&out, name);
    return buffer_text(&out);
}

const char *show_sort(Checker *self, const Sort *sort) {
    Buffer raw = {.arena = &self->scratch}, out = {.arena = &self->scratch};
    sort_print_within(&raw, sort, LONGEST_SORT);
    describe_text(&out, raw.items, raw.count < 2 * LONGEST_SORT ? raw.count : 2 * LONGEST_SORT);
    return buffer_text(&out);
}
