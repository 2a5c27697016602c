#include "analysis/scope/scope.h"

#include <assert.h>
#include <string.h>

#include "analysis/base/hash.h"

void scope_free(Scope *self) {
    array_free(&self->names);
    array_free(&self->bindings);
    array_free(&self->locals);
    array_free(&self->dependencies);
}

void scope_begin_check(Scope *self) {
    self->check++;
    self->dependencies.count = 0;
}

static const Symbol *popped_of(const Scope *self, uint32_t name) {
    return scope_name(self, name)->era == self->era ? scope_name(self, name)->popped : NULL;
}

static uint64_t stamp_of(const Scope *self, uint32_t name, bool on_popped) {
    if (on_popped) return (uintptr_t)popped_of(self, name);
    const Binding *latest = scope_global(self, name);
    return latest ? latest->stamp : 0;
}

static void depend(Scope *self, uint32_t name, bool on_popped) {
    array_push(NULL, &self->dependencies,
               (Dependency){name, on_popped, stamp_of(self, name, on_popped)});
}

bool scope_agrees(const Scope *self, const Dependency *dependencies, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        Dependency dependency = dependencies[i];
        if (stamp_of(self, dependency.name, dependency.on_popped) != dependency.stamp) return false;
    }
    return true;
}

uint32_t scope_ask(Scope *self, Slice text, Namespace space) {
    uint32_t number = interner_add(&self->texts, text.bytes, text.length);
    while (self->names.count < 2 * (number + 1))
        array_push(NULL, &self->names, (Name){self->texts.keys.items[number].data, .op = OP_COUNT});
    number = 2 * number + space;
    Name *name = &self->names.items[number];
    if (name->asked != self->check) depend(self, number, false);
    name->asked = self->check;
    return number;
}

const Symbol *scope_ask_popped(Scope *self, uint32_t name) {
    depend(self, name, true);
    return popped_of(self, name);
}

Op scope_operator(Scope *self, uint32_t name) {
    Name *entry = &self->names.items[name];
    if (entry->op == OP_COUNT) entry->op = operator_find(entry->text, strlen(entry->text));
    return entry->op;
}

// The addresses of symbols are not reused while the scope lives, so they can go into stamps.
void scope_bind(Scope *self, uint32_t name, const Symbol *symbol, bool is_weak) {
    Name *entry = &self->names.items[name];
    const Binding *latest = scope_global(self, name);
    uint32_t overload = latest && !latest->is_weak ? entry->binding : 0;
    uint64_t stamp = hash_mix(stamp_of(self, name, false), (uintptr_t)symbol);
    assert(!self->bindings.capacity || self->bindings.items);
    array_push(NULL, &self->bindings,
               (Binding){symbol, name, entry->binding, overload, stamp, is_weak});
    entry->binding = self->bindings.count;
}

void scope_pop(Scope *self, uint32_t bindings) {
    while (self->bindings.count > bindings) {
        Binding binding = array_pop(&self->bindings);
        Name *entry = &self->names.items[binding.name];
        entry->binding = binding.hidden;
        entry->popped = binding.symbol;
        entry->era = self->era;
    }
    if (self->weakened > bindings) self->weakened = bindings;
}

void scope_weaken(Scope *self) {
    for (; self->weakened < self->bindings.count; self->weakened++) {
        Binding *binding = &self->bindings.items[self->weakened];
        binding->is_weak = true;
        binding->stamp = hash_mix(binding->stamp, 1);
    }
}

void scope_clear(Scope *self) {
    scope_pop(self, 0);
    self->era++;
}

void scope_bind_local(Scope *self, uint32_t name, const Symbol *symbol) {
    array_push(NULL, &self->locals, (Local){name, scope_name(self, name)->local});
    self->names.items[name].local = symbol;
}

void scope_pop_locals(Scope *self, uint32_t locals) {
    while (self->locals.count > locals) {
        Local local = array_pop(&self->locals);
        self->names.items[local.name].local = local.hidden;
    }
}
