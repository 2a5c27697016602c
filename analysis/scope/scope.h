// What each name means at the current point of a script, and what a command has asked about it.
#pragma once

#include "analysis/syntax/syntax.h"

typedef enum { NAMESPACE_FUNCTION, NAMESPACE_SORT } Namespace;

static inline Namespace symbol_namespace(const Symbol *symbol) {
    return symbol->kind == SYMBOL_SORT ? NAMESPACE_SORT : NAMESPACE_FUNCTION;
}

// A global symbol in force.
typedef struct {
    const Symbol *symbol;
    uint32_t name;
    uint32_t hidden;   // the binding that comes back when this one is popped, or 0
    uint32_t overload; // the next symbol that the name may mean, or 0
    uint64_t stamp;    // digests this binding and the hidden ones
    bool is_weak;      // a later declaration replaces it, and is no error
} Binding;

typedef struct {
    const char *text;
    uint32_t binding;     // the latest, or 0
    const Symbol *popped; // the latest that a pop has removed
    const Symbol *local;  // the innermost variable or parameter
    uint32_t era;         // in which that was
    uint32_t asked;       // the last check that depends on it
    Op op;                // OP_COUNT until it is looked up
} Name;

// A command's result stands as long as each name that it has asked about has the same stamp.
typedef struct {
    uint32_t name;
    bool on_popped; // the stamp is then that of the popped symbol
    uint64_t stamp;
} Dependency;

typedef struct {
    uint32_t name;
    const Symbol *hidden;
} Local;

// `Scope scope = {.texts.arena = a}` is empty. It ends with scope_free.
typedef struct {
    Interner texts;
    Array(Name) names;       // for each text, one in each namespace
    Array(Binding) bindings; // numbered from 1
    Array(Local) locals;
    Array(Dependency) dependencies; // of the current check
    uint32_t check;
    uint32_t era;      // how often it has been cleared
    uint32_t weakened; // how many bindings scope_weaken has seen
} Scope;

void scope_free(Scope *self);
void scope_begin_check(Scope *self);
bool scope_agrees(const Scope *self, const Dependency *dependencies, uint32_t count);

// The number of a name, on which the current check then depends.
uint32_t scope_ask(Scope *self, Slice text, Namespace space);
const Symbol *scope_ask_popped(Scope *self, uint32_t name); // or NULL
Op scope_operator(Scope *self, uint32_t name);

static inline const Name *scope_name(const Scope *self, uint32_t name) {
    return &self->names.items[name];
}

static inline const Binding *scope_binding(const Scope *self, uint32_t number) {
    return number ? &self->bindings.items[number - 1] : NULL;
}

// The latest binding of a name, or NULL.
static inline const Binding *scope_global(const Scope *self, uint32_t name) {
    return scope_binding(self, scope_name(self, name)->binding);
}

void scope_bind(Scope *self, uint32_t name, const Symbol *symbol, bool is_weak);
void scope_pop(Scope *self, uint32_t bindings); // leaves so many
void scope_weaken(Scope *self);                 // all that is in force
void scope_clear(Scope *self);

void scope_bind_local(Scope *self, uint32_t name, const Symbol *symbol);
void scope_pop_locals(Scope *self, uint32_t locals); // leaves so many
