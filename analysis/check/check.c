#include "analysis/check/checker.h"

Checker *checker_new(Arena *arena, TermStore *terms, Scope *scope) {
    Checker *self = memory_allocate(sizeof *self);
    self->arena = self->sorts.keys.arena = arena;
    self->terms = terms;
    self->scope = scope;
    self->unifier.store = &self->sorts;
    return self;
}

void checker_free(Checker *self) {
    arena_free(&self->scratch);
    array_free(&self->unifier.assignments);
    array_free(&self->problems);
    array_free(&self->symbols);
    array_free(&self->tasks);
    array_free(&self->local_marks);
    array_free(&self->args);
    array_free(&self->arg_nodes);
    memory_free(self);
}

// Copies an array that is reused from command to command into the arena, with no room to spare.
#define keep(arena, to, from)                                                                      \
    ((to)->count = (to)->capacity = (from)->count,                                                 \
     (to)->items = (from)->count ? arena_copy(arena, (const void *)(from)->items,                  \
                                              (from)->count * sizeof *(from)->items)               \
                                 : NULL)

static void begin(Checker *self, Command *command) {
    *command =
        (Command){COMMAND_INVALID, command->index, command->range, .syntax = command->syntax};
    for (uint32_t i = 0; i < command->syntax.count; i++) {
        Node *node = &command->syntax.nodes[i];
        *node = (Node){node->range, node->size, .kind = node->kind};
    }
    self->command = command;
    self->syntax = &command->syntax;
    self->problems.count = self->symbols.count = 0;
    arena_release(&self->scratch, (ArenaMark){0});
    self->named = (Map){.arena = &self->scratch};
    scope_begin_check(self->scope);
}

static void mark_errors(Checker *self) {
    Command *command = self->command;
    array_each (problem, &self->problems)
        command->has_errors |= problem->severity == SEVERITY_ERROR;
    array_each (term, &command->terms) command->has_errors |= (*term)->flags & TERM_HAS_ERROR;
    array_each (symbol, &self->symbols)
        command->has_errors |= (*symbol)->sort == &sort_error ||
                               ((*symbol)->body && (*symbol)->body->flags & TERM_HAS_ERROR);
    if (!command->has_errors) return;
    array_each (symbol, &self->symbols)
        if ((*symbol)->kind == SYMBOL_DEFINED || (*symbol)->kind == SYMBOL_RECURSIVE)
            ((Symbol *)*symbol)->has_errors = true;
}

Findings check_command(Checker *self, Command *command, Extent extent, uint64_t levels) {
    const Scope *scope = self->scope;
    uint32_t bound = scope->bindings.count;
    begin(self, command);
    const char *invalid = first_invalid_character(self->syntax);
    self->is_malformed = extent.damage || invalid;
    if (self->syntax->count) check_by_name(self, levels);
    if (extent.damage || invalid) report_damage(self, extent, invalid);
    mark_errors(self);

    Findings findings = {0};
    keep(self->arena, &command->symbols, &self->symbols);
    keep(self->arena, &findings.problems, &self->problems);
    keep(self->arena, &findings.dependencies, &scope->dependencies);
    findings.introductions.items =
        arena_new(self->arena, Introduction, scope->bindings.count - bound);
    for (const Binding *binding; bound < scope->bindings.count; bound++) {
        binding = &scope->bindings.items[bound];
        findings.introductions.items[findings.introductions.count++] =
            (Introduction){binding->symbol, binding->name, binding->is_weak};
    }
    return findings;
}
