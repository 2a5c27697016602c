#include "solver/engines/z3/sorts.h"

#include <string.h>

#include "analysis/describe/describe.h"
#include "analysis/describe/text.h"
#include "analysis/syntax/command.h"
#include "solver/engines/z3/faults.h"

// These bound the recursion here, and the instances of a datatype that nests itself ever deeper.
enum { LARGEST_SORT = 200, LONGEST_CHAIN = 1000 };

static const Sort box = {.name = "box", .kind = SORT_TUPLE};

typedef struct {
    const char *text; // NULL if it could not be declared
    Constructors constructors;
    uint32_t place; // on the stack of the visit, from 1; 0 once it is declared
} Declared;

// Tarjan's algorithm finds the datatypes that must be declared together.
typedef struct {
    Fallback *fallback;
    const Term *user;
    Array(Declared *) stack;
} Visit;

uint32_t names_add(Fallback *self, Name name) {
    array_push(&self->arena, &self->names, name);
    return self->names.count - 1;
}

const char *names_quote(Fallback *self, const char *name) {
    Buffer text = {.arena = &self->arena};
    describe_symbol(&text, name);
    return text.items;
}

static const Sort *refuse(Visit *self, const Sort *sort) {
    Buffer text = {.arena = &self->fallback->arena}, line = text;
    sort_print_within(&text, sort, DESCRIBE_SHORT);
    describe_text(&line, text.items, text.count);
    fallback_fail(self->fallback, self->user, "the Z3 fallback cannot take the sort %s",
                  line.items);
    return &sort_bool;
}

// With the parameters of `generic` replaced by the args of `instance`.
static const Sort *instantiate(Visit *self, const Sort *sort, const Sort *generic,
                               const Sort *instance) {
    for (uint32_t i = 0; generic && i < generic->count; i++)
        if (generic->args[i] == sort) return instance->args[i];
    if (sort->inner > LARGEST_SORT) return refuse(self, sort);
    if (sort->kind == SORT_BASIC) return sort;
    const Sort **args = arena_new(&self->fallback->arena, const Sort *, sort->count);
    for (uint32_t i = 0; i < sort->count; i++)
        args[i] = instantiate(self, sort->args[i], generic, instance);
    return sort_make(&self->fallback->sorts, sort, args, sort->count);
}

static bool is_box(const Sort *sort) {
    return sort->kind == box.kind && strcmp(sort->name, box.name) == 0;
}

// The arg as Z3 has it.
static const Sort *arg_of(Fallback *self, const Sort *sort, uint32_t index) {
    const Sort *arg = sort->args[index];
    bool nests = sort->kind == SORT_SEQUENCE && (arg == &sort_string || arg->kind == SORT_SEQUENCE);
    return nests && fault_is_present(FAULT_NESTED_SEQUENCES)
               ? sort_make(&self->sorts, &box, &arg, 1)
               : arg;
}

static void add_constructor(Fallback *self, Declared *datatype, const Sort *sort, const char *name,
                            const Symbol *symbol) {
    Constructor constructor = {symbol,
                               .name = names_add(self, (Name){name, sort, .is_constructor = true})};
    array_push(&self->arena, &datatype->constructors, constructor);
}

static void add_field(Fallback *self, Declared *datatype, const Sort *sort, const char *name) {
    names_add(self, (Name){.text = name});
    array_push(&self->arena, &array_last(&datatype->constructors).fields, sort);
}

// A command lists the selectors of each constructor after it, in their order.
static void add_user_constructors(Visit *self, Declared *datatype, const Sort *sort) {
    Fallback *fallback = self->fallback;
    array_each (entry, &sort->symbol->command->symbols) {
        const Symbol *symbol = *entry;
        if (symbol->kind == SYMBOL_CONSTRUCTOR && symbol->sort->symbol == sort->symbol)
            add_constructor(fallback, datatype, sort, names_quote(fallback, symbol->name), symbol);
        if (symbol->kind == SYMBOL_SELECTOR && symbol->owner->sort->symbol == sort->symbol)
            add_field(fallback, datatype,
                      instantiate(self, symbol->sort, symbol->owner->sort, sort),
                      names_quote(fallback, symbol->name));
    }
}

static void add_constructors(Visit *self, Declared *datatype, const Sort *sort) {
    Fallback *fallback = self->fallback;
    if (sort->kind == SORT_DECLARED) {
        add_user_constructors(self, datatype, sort);
    } else if (sort->kind == SORT_LIST) {
        add_constructor(fallback, datatype, sort, "nil", NULL);
        add_constructor(fallback, datatype, sort, "insert", NULL);
        add_field(fallback, datatype, sort->args[0], "head");
        add_field(fallback, datatype, sort, "tail");
    } else if (is_box(sort)) {
        add_constructor(fallback, datatype, sort, box.name, NULL);
        array_last(&fallback->names).is_box = true;
        add_field(fallback, datatype, sort->args[0], box.name);
        array_last(&fallback->names).is_box = true;
    } else {
        add_constructor(fallback, datatype, sort, sort->count ? "tuple" : "tuple.unit", NULL);
        for (uint32_t i = 0; i < sort->count; i++)
            add_field(fallback, datatype, sort->args[i],
                      arena_format(&fallback->arena, "(_ tuple.select %u)", i));
    }
}

static const Declared *declared_of(const Fallback *self, const Sort *sort) {
    return map_get(&self->declared, (uintptr_t)sort);
}

// Declares the datatypes on the stack from `place` up.
static void declare_group(Visit *self, uint32_t place) {
    Buffer *out = &self->fallback->declarations;
    Declared **first = self->stack.items + place - 1, **end = self->stack.items + self->stack.count;
    buffer_add(out, "(declare-datatypes (");
    for (Declared **each = first; each < end; each++) buffer_format(out, "(%s 0)", (*each)->text);
    buffer_add(out, ") (");
    for (Declared **each = first; each < end; each++) {
        buffer_add(out, "(");
        array_each (constructor, &(*each)->constructors) {
            uint32_t name = constructor->name;
            buffer_format(out, "(n%u", name);
            array_each (field, &constructor->fields)
                buffer_format(out, " (n%u %s)", ++name, declared_of(self->fallback, *field)->text);
            buffer_add(out, ")");
        }
        buffer_add(out, ")");
        (*each)->place = 0;
    }
    buffer_add(out, "))\n");
    self->stack.count = place - 1;
}

// Each of the next three gives the lowest place on the stack that the sort reaches.
static uint32_t visit(Visit *self, const Sort *sort);

static uint32_t visit_named(Visit *self, const Sort *sort, Declared *declared) {
    Fallback *fallback = self->fallback;
    Buffer text = {.arena = &fallback->arena};
    sort_print(&text, is_box(sort) ? sort->args[0] : sort);
    uint32_t name = names_add(fallback, (Name){.text = text.items, .sort = sort});
    declared->text = arena_format(&fallback->arena, "n%u", name);
    add_constructors(self, declared, sort);
    if (!declared->constructors.count) {
        buffer_format(&fallback->declarations, "(declare-sort %s 0)\n", declared->text);
        return UINT32_MAX;
    }
    array_push(&fallback->arena, &self->stack, declared);
    uint32_t lowest = declared->place = self->stack.count;
    array_each (constructor, &declared->constructors)
        array_each (field, &constructor->fields) {
            uint32_t reached = visit(self, *field);
            if (reached < lowest) lowest = reached;
        }
    if (lowest < declared->place || fallback_failed(fallback)) return lowest;
    declare_group(self, lowest);
    return UINT32_MAX;
}

// A function is an array to Z3.
static uint32_t visit_builtin(Visit *self, const Sort *sort, Declared *declared) {
    Buffer text = {.arena = &self->fallback->arena};
    uint32_t lowest = UINT32_MAX;
    if (sort->count) buffer_add(&text, sort_kind_is_indexed(sort->kind) ? "(_ " : "(");
    buffer_add(&text, sort->kind == SORT_FUNCTION ? "Array" : sort->name);
    for (uint32_t i = 0; i < sort->count && !fallback_failed(self->fallback); i++) {
        const Sort *arg = arg_of(self->fallback, sort, i);
        uint32_t reached = visit(self, arg);
        if (reached < lowest) lowest = reached;
        if (!fallback_failed(self->fallback))
            buffer_format(&text, " %s", declared_of(self->fallback, arg)->text);
    }
    if (sort->count) buffer_add(&text, ")");
    declared->text = text.items;
    return lowest;
}

static bool suits_z3(const Sort *sort) {
    if (sort->flags || sort->inner > LARGEST_SORT) return false;
    switch (sort->kind) {
    case SORT_BASIC: return sort != &sort_regex && sort != &sort_character && sort != &sort_error;
    case SORT_DECLARED: // the others are codatatypes
        return sort->symbol->command->kind != COMMAND_EXTENSION &&
               !sort->symbol->command->has_errors;
    case SORT_SET: // finite in cvc5, and any predicate in Z3
    case SORT_BAG:
    case SORT_FINITE_FIELD: return false;
    default: return true;
    }
}

static uint32_t visit(Visit *self, const Sort *sort) {
    if (!suits_z3(sort) || self->stack.count > LONGEST_CHAIN) refuse(self, sort);
    if (fallback_failed(self->fallback)) return UINT32_MAX;
    bool named = sort->kind == SORT_DECLARED || sort->kind == SORT_LIST || sort->kind == SORT_TUPLE;
    const Declared *known = declared_of(self->fallback, sort);
    if (known && known->text && named) return known->place ? known->place : UINT32_MAX;
    Declared *declared = arena_new(&self->fallback->arena, Declared, 1);
    map_put(&self->fallback->declared, (uintptr_t)sort, declared);
    return (named ? visit_named : visit_builtin)(self, sort, declared);
}

static const Declared *declare(Fallback *self, const Sort *sort, const Term *user) {
    static const Declared failed = {.text = "Bool"};
    const Declared *known = map_get(&self->instances, (uintptr_t)sort);
    if (known) return known;
    Visit walk = {self, .user = user};
    const Sort *instance = instantiate(&walk, sort, NULL, NULL);
    visit(&walk, instance);
    if (fallback_failed(self)) {
        array_each (unfinished, &walk.stack) (*unfinished)->text = NULL;
        return &failed;
    }
    map_put(&self->instances, (uintptr_t)sort, declared_of(self, instance));
    return declared_of(self, instance);
}

const char *sorts_text(Fallback *self, const Sort *sort, const Term *user) {
    return declare(self, sort, user)->text;
}

Constructors sorts_constructors(Fallback *self, const Sort *sort, const Term *user) {
    return declare(self, sort, user)->constructors;
}

const Constructor *sorts_box(Fallback *self, const Sort *sequence, const Term *user) {
    const Sort *element = arg_of(self, sequence, 0);
    return is_box(element) ? sorts_constructors(self, element, user).items : NULL;
}

uint32_t sorts_reader(Fallback *self, const Sort *sequence, const Term *user) {
    const MapValue *known = map_find(&self->symbols, (uintptr_t)sequence);
    if (known) return (uint32_t)known->number;
    const char *whole = sorts_text(self, sequence, user);
    const char *element = sorts_text(self, arg_of(self, sequence, 0), user);
    if (fallback_failed(self)) return 0;
    uint32_t name = names_add(self, (Name){.text = operator_name(OP_SEQ_NTH)});
    map_slot(&self->symbols, (uintptr_t)sequence)->number = name;
    buffer_format(&self->declarations, "(declare-fun n%u (%s Int) %s)\n", name, whole, element);
    return name;
}
