#include <string.h>

#include "analysis/check/checker.h"

static uint32_t ask_text(Checker *self, const char *text, Namespace space) {
    return scope_ask(self->scope, (Slice){text, (uint32_t)strlen(text)}, space);
}

void checker_assert_fact(Checker *self, const char *fact) {
    static const Symbol holds = {.name = "", .sort = &sort_error};
    scope_bind(self->scope, ask_text(self, fact, NAMESPACE_FUNCTION), &holds, true);
}

bool checker_knows_fact(Checker *self, const char *fact) {
    return scope_global(self->scope, ask_text(self, fact, NAMESPACE_FUNCTION));
}

uint32_t checker_ask(Checker *self, const Node *name, Namespace space) {
    return scope_ask(self->scope, syntax_name(self->syntax, name), space);
}

static Symbol *new_symbol(Checker *self, const Node *name, SymbolKind kind, const Sort *sort) {
    Slice text = syntax_name(self->syntax, name);
    Symbol *symbol = arena_new(self->arena, Symbol, 1);
    *symbol = (Symbol){arena_text(self->arena, text.bytes, text.length), kind, .sort = sort,
                       .command = self->command, .node = (uint32_t)(name - self->syntax->nodes)};
    return symbol;
}

Symbol *checker_symbol(Checker *self, Node *name, SymbolKind kind, const Sort *sort) {
    Symbol *symbol = new_symbol(self, name, kind, sort);
    name->symbol = symbol;
    name->declares = true;
    return symbol;
}

// Z3 and cvc5 let functions share a name if their sorts differ.
static bool clashes(const Symbol *a, const Symbol *b) {
    if (a->kind == SYMBOL_SORT) return true;
    if (a->arity != b->arity || a->sort != b->sort || a->sort == &sort_error) return false;
    for (uint32_t i = 0; i < a->arity; i++)
        if (a->domain[i] != b->domain[i]) return false;
    return true;
}

static bool is_redeclared(Checker *self, const Symbol *symbol, uint32_t name) {
    const Node *node = &self->syntax->nodes[symbol->node];
    if (symbol->kind == SYMBOL_SORT && strcmp(symbol->name, "Bool") == 0) {
        report(self, CODE_REDECLARED, node, "the sort `Bool` is built in; choose another name");
        return true;
    }
    for (const Binding *binding = scope_global(self->scope, name); binding && !binding->is_weak;
         binding = scope_binding(self->scope, binding->overload)) {
        if (!clashes(symbol, binding->symbol)) continue;
        Problem *problem =
            report(self, CODE_REDECLARED, node, "%s`%s` is already declared; choose another name",
                   symbol->kind == SYMBOL_SORT ? "the sort " : "", show_name(self, symbol->name));
        problem_note(problem, binding->symbol, "the first declaration");
        return true;
    }
    return false;
}

void checker_declare(Checker *self, Symbol *symbol) {
    uint32_t name = ask_text(self, symbol->name, symbol_namespace(symbol));
    if (symbol->kind != SYMBOL_TESTER && is_redeclared(self, symbol, name)) return;
    const Binding *latest = scope_global(self->scope, name);
    if (latest && latest->is_weak) symbol->replaces = latest->symbol;
    scope_bind(self->scope, name, symbol, symbol->sort == &sort_error);
    array_push(NULL, &self->symbols, symbol);
}

void checker_guess(Checker *self, const Node *name) {
    if (!name || name->kind != NODE_SYMBOL) return;
    Slice text = syntax_name(self->syntax, name);
    uint32_t function = checker_ask(self, name, NAMESPACE_FUNCTION);
    uint32_t sort = checker_ask(self, name, NAMESPACE_SORT);
    Op op = scope_operator(self->scope, function);
    bool is_standard = operator_info(op)->dialects & (DIALECT_STANDARD | DIALECT_OSTRICH);
    if (!scope_global(self->scope, function) && !is_standard)
        scope_bind(self->scope, function, new_symbol(self, name, SYMBOL_DECLARED, &sort_error),
                   true);
    const BuiltinSort *builtin = builtin_sort_find(text.bytes, text.length);
    bool is_basic = builtin && (builtin->basic || builtin->kind == SORT_SEQUENCE ||
                                builtin->kind == SORT_ARRAY);
    if (!scope_global(self->scope, sort) && !is_basic)
        scope_bind(self->scope, sort, new_symbol(self, name, SYMBOL_SORT, &sort_error), true);
}

const Symbol *checker_missing(Checker *self, const Node *name, Namespace space) {
    const Symbol *popped = scope_ask_popped(self->scope, checker_ask(self, name, space));
    if (popped) {
        // Some tools keep declarations across a pop, so the meaning is plain.
        const char *message =
            arena_format(&self->scratch,
                         "`%s` went out of scope at a `pop`, so Z3 and cvc5 reject this; "
                         "declare it before the `push`",
                         show_name(self, popped->name));
        problem_note(report_warning(self, CODE_UNDECLARED, name, message), popped, "declared here");
    } else if (!checker_knows_fact(self, FACT_INCLUDE)) {
        report_undeclared(self, name, space);
    }
    return popped;
}

void checker_open_binder(Checker *self) {
    array_push(NULL, &self->local_marks, self->scope->locals.count);
}

void checker_bind_local(Checker *self, const Symbol *symbol) {
    scope_bind_local(self->scope, ask_text(self, symbol->name, symbol_namespace(symbol)), symbol);
}

bool checker_is_local(Checker *self, const Symbol *symbol) {
    return scope_name(self->scope, ask_text(self, symbol->name, symbol_namespace(symbol)))->local ==
           symbol;
}

void checker_close_binder(Checker *self) {
    scope_pop_locals(self->scope, array_pop(&self->local_marks));
}
