// The commands that declare or define a sort or a function.
#include "analysis/check/checker.h"

// A declaration that cannot be read still gives its name a meaning, one that fits everywhere.
static void declare_unknown(Checker *self, Node *name, SymbolKind kind) {
    if (name) checker_declare(self, checker_symbol(self, name, kind, &sort_error));
}

// (declare-sort name numeral?)
static void declare_sort(Checker *self, Reader *reader, Node *name) {
    Node *arity = read_optional(reader, NODE_NUMERAL);
    if (read_end(reader))
        checker_declare_sort(self, name, arity ? numeral_value(self, arity) : 0);
    else
        declare_unknown(self, name, SYMBOL_SORT);
}

// (define-sort name (name*) sort)
static void define_sort(Checker *self, Reader *reader, Node *name) {
    Node *parameters = read_kind(reader, NODE_LIST, "a list of parameters");
    Node *body = read_any(reader, "a sort");
    if (!read_end(reader) || !check_names_shape(self, parameters)) {
        declare_unknown(self, name, SYMBOL_SORT);
        return;
    }
    Symbol *symbol = checker_symbol(self, name, SYMBOL_SORT, NULL);
    checker_open_binder(self);
    symbol->arity = node_count(parameters);
    symbol->domain = check_sort_parameters(self, parameters);
    symbol->sort = check_sort(self, body);
    checker_close_binder(self);
    checker_declare(self, symbol);
}

// Gives advice to each problem from `first` on that calls this name undeclared.
static void advise(Checker *self, uint32_t first, const Node *node, const char *advice) {
    for (uint32_t i = first; i < self->problems.count; i++) {
        Problem *problem = &self->problems.items[i];
        if (problem->undeclared && slice_is(syntax_name(self->syntax, node), problem->undeclared))
            problem->advice = advice;
    }
}

static const Sort *check_domain_sort(Checker *self, Node *node) {
    uint32_t first = self->problems.count;
    const Sort *sort = check_sort(self, node);
    if (node_count(node) == 2)
        advise(self, first, node + 1, "`declare-fun` lists sorts alone, with no names");
    return sort;
}

// (declare-fun name (sort*) sort), (declare-const name sort)
static void declare_function(Checker *self, Reader *reader, Node *name, bool has_domain) {
    Node *domain = has_domain ? read_kind(reader, NODE_LIST, "a list of sorts") : NULL;
    Node *sort = read_any(reader, "a sort");
    if (!read_end(reader)) {
        declare_unknown(self, name, SYMBOL_DECLARED);
        return;
    }
    Symbol *symbol = checker_symbol(self, name, SYMBOL_DECLARED, NULL);
    if (domain && domain->size > 1) {
        const Sort **sorts = arena_new(self->arena, const Sort *, node_count(domain));
        node_each (parameter, domain) sorts[symbol->arity++] = check_domain_sort(self, parameter);
        symbol->domain = sorts;
    }
    symbol->sort = check_sort(self, sort);
    name->term = symbol->arity ? NULL : term_apply(self->terms, symbol, NULL, 0);
    checker_declare(self, symbol);
}

typedef struct {
    Node *name, *parameters, *sort;
} Heading;

// name ((name sort)*) sort, past the name
static Heading read_heading(Reader *reader, Node *name, bool has_parameters) {
    Heading heading = {name, NULL, NULL};
    if (has_parameters) heading.parameters = read_kind(reader, NODE_LIST, "a list of parameters");
    if (heading.parameters && !check_variables_shape(reader->checker, heading.parameters))
        reader->failed = true;
    heading.sort = read_any(reader, "a sort");
    return heading;
}

static Symbol *check_heading(Checker *self, Heading heading, SymbolKind kind) {
    Symbol *symbol = checker_symbol(self, heading.name, kind, NULL);
    if (heading.parameters) {
        uint32_t count = node_count(heading.parameters);
        const Term **parameters = arena_new(self->arena, const Term *, count);
        const Sort **domain = arena_new(self->arena, const Sort *, count);
        checker_open_binder(self);
        check_variables(self, heading.parameters);
        checker_close_binder(self);
        node_each (parameter, heading.parameters) {
            parameters[symbol->arity] = parameter[1].term;
            domain[symbol->arity++] = parameter[1].term->sort;
        }
        symbol->parameters = parameters;
        symbol->domain = domain;
    }
    symbol->sort = check_sort(self, heading.sort);
    heading.name->term = symbol->arity ? NULL : term_apply(self->terms, symbol, NULL, 0);
    return symbol;
}

static void check_body(Checker *self, Symbol *symbol, Node *body) {
    checker_open_binder(self);
    for (uint32_t i = 0; i < symbol->arity; i++)
        checker_bind_local(self, symbol->parameters[i]->symbol);
    const char *role =
        arena_format(&self->scratch, "the body of `%s`", show_name(self, symbol->name));
    symbol->body = check_term_of_sort(self, body, symbol->sort, role);
    checker_close_binder(self);
}

// (define-fun name ((name sort)*) sort term), define-fun-rec likewise, (define-const name sort
// term)
static void define_function(Checker *self, Reader *reader, Node *name, CommandKind kind) {
    SymbolKind symbol_kind = kind == COMMAND_DEFINE_FUN_REC ? SYMBOL_RECURSIVE : SYMBOL_DEFINED;
    Heading heading = read_heading(reader, name, kind != COMMAND_DEFINE_CONST);
    Node *body = read_any(reader, "a term");
    if (!read_end(reader)) {
        declare_unknown(self, name, symbol_kind);
        return;
    }
    Symbol *symbol = check_heading(self, heading, symbol_kind);
    if (symbol_kind == SYMBOL_RECURSIVE) checker_declare(self, symbol);
    check_body(self, symbol, body);
    if (symbol->arity) advise(self, 0, name, "a function that calls itself needs `define-fun-rec`");
    if (symbol_kind == SYMBOL_DEFINED) checker_declare(self, symbol);
}

// (define-funs-rec ((name ((name sort)*) sort)+) (term+))
static void define_functions(Checker *self, Reader *reader) {
    Node *list = read_filled_list(reader, "a list of functions");
    Node *bodies = read_filled_list(reader, "a list of bodies");
    if (!read_end(reader)) return;
    Array(Heading) headings = {0};
    node_each (item, list) {
        Reader inner = reader_new(self, item, "", "name ((x Sort) …) Sort");
        Node *name = read_kind(&inner, NODE_SYMBOL, "a name");
        array_push(&self->scratch, &headings, read_heading(&inner, name, true));
        if (!read_end(&inner)) return;
    }
    Array(Symbol *) symbols = {0};
    array_each (heading, &headings) {
        array_push(&self->scratch, &symbols, check_heading(self, *heading, SYMBOL_RECURSIVE));
        checker_declare(self, array_last(&symbols));
    }
    if (node_count(bodies) != symbols.count) {
        report(self, CODE_ARITY, bodies, "each function needs one body: expected %u, but found %u",
               symbols.count, node_count(bodies));
        return;
    }
    Node *body = bodies + 1;
    array_each (symbol, &symbols) {
        check_body(self, *symbol, body);
        body += body->size;
    }
}

void check_declaration(Checker *self, Reader *reader) {
    CommandKind kind = self->command->kind;
    if (kind == COMMAND_DEFINE_FUNS_REC) {
        define_functions(self, reader);
        return;
    }
    Node *name = read_kind(reader, NODE_SYMBOL, "a name");
    switch (kind) {
    case COMMAND_DECLARE_SORT: declare_sort(self, reader, name); break;
    case COMMAND_DEFINE_SORT: define_sort(self, reader, name); break;
    case COMMAND_DECLARE_SORT_PARAMETER:
        read_end(reader);
        if (name) checker_declare(self, checker_sort_parameter(self, name));
        break;
    case COMMAND_DECLARE_CONST: declare_function(self, reader, name, false); break;
    case COMMAND_DECLARE_FUN: declare_function(self, reader, name, true); break;
    default: define_function(self, reader, name, kind);
    }
}
