// Runs through the commands in order, keeping the scope and the assertion stack. A command is
// checked only if it is new or a name that it asked about has changed; any other just repeats its
// effect, which costs a few nanoseconds.
#include <string.h>

#include "analysis/document/state.h"

static void reset(Document *self) {
    Replay *replay = &self->replay;
    replay->in_force = (InForce){0};
    replay->frames.count = 0;
    replay->levels = 0;
    replay->global_declarations = false;
    scope_clear(&self->scope);
}

void replay_restart(Document *self) {
    reset(self);
    self->replay.count = 0;
}

static bool affects_scope(const Entry *entry) {
    CommandKind kind = entry->command.kind;
    return entry->findings.introductions.count || kind == COMMAND_PUSH || kind == COMMAND_POP ||
           kind == COMMAND_RESET || kind == COMMAND_RESET_ASSERTIONS || kind == COMMAND_SET_OPTION;
}

void replay_splice(Document *self, uint32_t first, uint32_t end, uint32_t count) {
    self->replay.first_doubted = first;
    self->replay.end_doubted = first + count;
    for (uint32_t i = first; i < end; i++)
        if (affects_scope(self->entries.items[i])) self->replay.end_doubted = UINT32_MAX;
}

static void push(Document *self, uint32_t levels) {
    Replay *replay = &self->replay;
    if (!levels) return;
    array_push(NULL, &replay->frames,
               (Frame){levels, self->scope.bindings.count, replay->in_force});
    replay->levels += levels;
}

static void pop(Document *self, uint64_t levels) {
    Replay *replay = &self->replay;
    while (levels) {
        Frame *frame = &array_last(&replay->frames);
        uint32_t taken = levels < frame->levels ? (uint32_t)levels : frame->levels;
        replay->in_force.assertion = frame->in_force.assertion;
        replay->in_force.unread = frame->in_force.unread;
        if (!replay->global_declarations) {
            replay->in_force.declaration = frame->in_force.declaration;
            scope_pop(&self->scope, frame->bindings);
        }
        levels -= taken;
        replay->levels -= taken;
        frame->levels -= taken;
        if (!frame->levels) replay->frames.count--;
    }
}

// Z3 keeps the declarations of the first level and cvc5 drops them, so they may be used or redone.
static void reset_assertions(Document *self) {
    pop(self, self->replay.levels);
    self->replay.in_force.assertion = NULL;
    self->replay.in_force.unread = NULL;
    if (!self->replay.global_declarations) scope_weaken(&self->scope);
}

static void set_option(Replay *replay, const Command *command) {
    if (!command->keyword || !command->value) return;
    if (strcmp(command->keyword, ":global-declarations") == 0 ||
        strcmp(command->keyword, ":global-decls") == 0)
        replay->global_declarations = strcmp(command->value, "true") == 0;
}

static void take_effect(Document *self, const Entry *entry) {
    Replay *replay = &self->replay;
    const Command *command = &entry->command;
    if (command->symbols.count) replay->in_force.declaration = entry;
    if (command->constrains && !replay->in_force.unread) replay->in_force.unread = command;
    switch (command->kind) {
    case COMMAND_ASSERT: replay->in_force.assertion = entry; break;
    case COMMAND_PUSH: push(self, command->levels); break;
    case COMMAND_POP:
        if (command->levels <= replay->levels) pop(self, command->levels);
        break;
    case COMMAND_RESET: reset(self); break;
    case COMMAND_RESET_ASSERTIONS: reset_assertions(self); break;
    case COMMAND_SET_OPTION: set_option(replay, command); break;
    default: break;
    }
}

static bool is_doubted(const Replay *replay) {
    return replay->count >= replay->first_doubted && replay->count < replay->end_doubted;
}

static bool still_holds(const Document *self, const Entry *entry) {
    const Command *command = &entry->command;
    if (!entry->is_checked) return false;
    if (!is_doubted(&self->replay)) return true;
    if (command->kind == COMMAND_POP)
        return !command->has_errors && command->levels <= self->replay.levels;
    return scope_agrees(&self->scope, entry->findings.dependencies.items,
                        entry->findings.dependencies.count);
}

void replay_advance(Document *self) {
    Replay *replay = &self->replay;
    for (; replay->count < self->entries.count; replay->count++) {
        Entry *entry = self->entries.items[replay->count];
        entry->command.index = replay->count;
        entry->before = replay->in_force;
        if (still_holds(self, entry)) {
            array_each (one, &entry->findings.introductions)
                scope_bind(&self->scope, one->name, one->symbol, one->is_weak);
        } else {
            lints_forget(entry);
            entry->findings =
                check_command(self->checker, &entry->command, entry->parsed.extent, replay->levels);
            entry->is_checked = true;
            self->work.checked++;
        }
        if (is_doubted(replay) && affects_scope(entry)) replay->end_doubted = UINT32_MAX;
        take_effect(self, entry);
    }
}

InForce replay_in_force(const Document *self, uint32_t index) {
    return index < self->entries.count ? self->entries.items[index]->before : self->replay.in_force;
}
