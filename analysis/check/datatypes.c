// declare-datatype and declare-datatypes, also in the form from before SMT-LIB 2.6.
#include "analysis/check/checker.h"

typedef struct {
    Node *name;
    Node *parameters;   // a list, or NULL
    const Node *list;   // that holds the constructors
    Node *constructors; // the first
    uint32_t arity;
    const Symbol *symbol;
    uint32_t first, end; // where its constructors lie among the command's symbols
} Datatype;

typedef Array(Datatype) Datatypes;

// constructor: name | (name (name sort)*)
static bool check_constructors_shape(Checker *self, const Datatype *datatype) {
    for (Node *node = datatype->constructors; node; node = node_next(datatype->list, node)) {
        if (node->kind == NODE_SYMBOL) continue;
        Reader reader = reader_new(self, node, "", "constructor (field Sort) …");
        if (!read_kind(&reader, NODE_SYMBOL, "the name of a constructor")) return false;
        for (Node *field = reader.next; field; field = node_next(node, field)) {
            Reader pair = reader_new(self, field, "", "field Sort");
            read_kind(&pair, NODE_SYMBOL, "the name of a field");
            read_any(&pair, "a sort");
            if (!read_end(&pair)) return false;
        }
    }
    return true;
}

// (constructor+) | (par (name+) (constructor+))
static bool read_body(Checker *self, Datatype *datatype, Node *body) {
    if (body->size > 1 && syntax_is(self->syntax, body + 1, "par")) {
        Reader reader = reader_new(self, body, "par", " (Parameter …) ((constructor …) …)");
        datatype->parameters = read_filled_list(&reader, "a list of parameters");
        body = read_any(&reader, "a list of constructors");
        if (!read_end(&reader) || !check_names_shape(self, datatype->parameters)) return false;
    }
    Reader reader = reader_new(self, body, "", "(constructor (field Sort) …) …");
    datatype->list = body;
    datatype->constructors = read_any(&reader, "a constructor");
    datatype->arity = datatype->parameters ? node_count(datatype->parameters) : 0;
    return !reader.failed && check_constructors_shape(self, datatype);
}

// (name*) ((name constructor+)+)
static bool read_old_group(Checker *self, Datatypes *group, Node *parameters, Node *bodies) {
    if (!check_names_shape(self, parameters)) return false;
    node_each (body, bodies) {
        Reader reader = reader_new(self, body, "", "Name (constructor (field Sort) …) …");
        Datatype datatype = {
            .parameters = parameters, .list = body, .arity = node_count(parameters)};
        datatype.name = read_kind(&reader, NODE_SYMBOL, "the name of a datatype");
        datatype.constructors = read_any(&reader, "a constructor");
        if (reader.failed || !check_constructors_shape(self, &datatype)) return false;
        array_push(&self->scratch, group, datatype);
    }
    return true;
}

// ((name numeral)+) (body+)
static bool read_group(Checker *self, Reader *reader, Datatypes *group) {
    Node *headings = read_kind(reader, NODE_LIST, "a list of sorts");
    Node *bodies = read_kind(reader, NODE_LIST, "a list of datatypes");
    if (!read_end(reader)) return false;
    if (headings->size == 1 || headings[1].kind != NODE_LIST)
        return read_old_group(self, group, headings, bodies);
    if (node_count(headings) != node_count(bodies)) {
        report(self, CODE_ARITY, bodies,
               "each sort needs one list of constructors: expected %u, but found %u",
               node_count(headings), node_count(bodies));
        return false;
    }
    Node *body = bodies + 1;
    node_each (heading, headings) {
        Reader inner = reader_new(self, heading, "", "Name 0");
        Datatype datatype = {.name = read_kind(&inner, NODE_SYMBOL, "the name of a datatype")};
        Node *arity = read_kind(&inner, NODE_NUMERAL, "the number of its parameters");
        if (!read_end(&inner) || !read_body(self, &datatype, body)) return false;
        if (numeral_value(self, arity) != datatype.arity)
            report(self, CODE_ARITY, arity, "`%s` is defined with %u parameter%s, not %s",
                   show_node(self, datatype.name), datatype.arity, datatype.arity == 1 ? "" : "s",
                   show_node(self, arity));
        array_push(&self->scratch, group, datatype);
        body += body->size;
    }
    return true;
}

static bool read_single(Checker *self, Reader *reader, Datatypes *group) {
    Datatype datatype = {.name = read_kind(reader, NODE_SYMBOL, "a name")};
    Node *body = read_any(reader, "a list of constructors");
    if (!read_end(reader) || !read_body(self, &datatype, body)) return false;
    array_push(&self->scratch, group, datatype);
    return true;
}

static void declare_accessor(Checker *self, Symbol *symbol, const Symbol *constructor) {
    symbol->arity = 1;
    symbol->domain = &constructor->sort;
    symbol->owner = constructor;
    checker_declare(self, symbol);
}

static void declare_constructor(Checker *self, Node *node, const Sort *sort) {
    Node *name = node->kind == NODE_LIST ? node + 1 : node;
    Symbol *constructor = checker_symbol(self, name, SYMBOL_CONSTRUCTOR, sort);
    const Sort **domain = arena_new(self->arena, const Sort *, node_count(node));
    constructor->domain = domain;
    node_each (field, node)
        if (field != name) domain[constructor->arity++] = check_sort(self, field + 2);
    checker_declare(self, constructor);
    node_each (field, node)
        if (field != name)
            declare_accessor(self, checker_symbol(self, field + 1, SYMBOL_SELECTOR, *domain++),
                             constructor);

    Symbol *tester = arena_new(self->arena, Symbol, 1);
    *tester = (Symbol){arena_format(self->arena, "is-%s", constructor->name), SYMBOL_TESTER,
                       .sort = &sort_bool, .command = self->command, .node = constructor->node};
    declare_accessor(self, tester, constructor);
}

static void declare_constructors(Checker *self, Datatype *datatype, const Sort *const *parameters) {
    const Sort *sort = datatype->symbol->sort;
    if (sort != &sort_error) sort = checker_declared_sort(self, datatype->symbol, parameters);
    self->datatype = datatype->name;
    self->datatype_parameters = parameters;
    self->datatype_arity = datatype->arity;
    datatype->first = self->symbols.count;
    for (Node *node = datatype->constructors; node; node = node_next(datatype->list, node))
        declare_constructor(self, node, sort);
    datatype->end = self->symbols.count;
    self->datatype = NULL;
}

// `empty` holds the datatypes of the group that are not yet known to have a value.
static bool can_be_built(const Checker *self, const Datatype *datatype, const Map *empty) {
    for (uint32_t at = datatype->first; at < datatype->end; at++) {
        const Symbol *symbol = self->symbols.items[at];
        bool can = symbol->kind == SYMBOL_CONSTRUCTOR;
        for (uint32_t i = 0; can && i < symbol->arity; i++)
            can = !map_get(empty, (uintptr_t)symbol->domain[i]->symbol);
        if (can) return true;
    }
    return false;
}

static void check_finite_values(Checker *self, const Datatypes *group) {
    Map empty = {.arena = &self->scratch};
    array_each (datatype, group) map_put(&empty, (uintptr_t)datatype->symbol, datatype);
    for (bool changed = true; changed;) {
        changed = false;
        array_each (datatype, group) {
            uint64_t key = (uintptr_t)datatype->symbol;
            if (!map_get(&empty, key) || !can_be_built(self, datatype, &empty)) continue;
            map_put(&empty, key, NULL);
            changed = true;
        }
    }
    array_each (datatype, group)
        if (map_get(&empty, (uintptr_t)datatype->symbol))
            report(self, CODE_SORT, datatype->name,
                   "`%s` has no finite value; add a constructor that is not recursive",
                   show_node(self, datatype->name));
}

void check_datatypes(Checker *self, Reader *reader, bool is_group, bool may_be_infinite) {
    Datatypes group = {0};
    // With a parenthesis lost, even a well-formed reading may have the constructors wrong.
    self->is_malformed |= !(is_group ? read_group : read_single)(self, reader, &group);
    if (self->is_malformed) return;
    array_each (datatype, &group)
        datatype->symbol = checker_declare_sort(self, datatype->name, datatype->arity);

    const Node *bound = NULL; // in the old form, all share one list of parameters
    const Sort *const *parameters = NULL;
    checker_open_binder(self);
    array_each (datatype, &group) {
        if (datatype->parameters != bound) {
            checker_close_binder(self);
            checker_open_binder(self);
            bound = datatype->parameters;
            parameters = bound ? check_sort_parameters(self, datatype->parameters) : NULL;
        }
        declare_constructors(self, datatype, parameters);
    }
    checker_close_binder(self);
    if (!may_be_infinite && !self->problems.count) check_finite_values(self, &group);
}
