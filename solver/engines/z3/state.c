#include "solver/engines/z3/state.h"

#include "solver/arithmetic/z3.h"

Fallback *fallback_new(TermStore *store, SolveOptions options) {
    Fallback *self = memory_allocate(sizeof *self);
    Arena *arena = &self->arena;
    self->store = store;
    self->options = options;
    self->regexes = regex_store_new();
    self->survey = survey_new(arena, store);
    self->declarations.arena = self->sorts.keys.arena = arena;
    self->symbols = self->instances = self->declared = self->definedness = self->abstractions =
        self->rounds = self->definitions = (Map){.arena = arena};
    return self;
}

void fallback_free(Fallback *self) {
    if (!self) return;
    process_stop(&self->process);
    regex_store_free(self->regexes);
    arena_free(&self->arena);
    memory_free(self);
}

Failure fallback_failure(const Fallback *self) {
    return self->failure;
}

void fallback_fail(Fallback *self, const Term *culprit, const char *format, ...) {
    if (fallback_failed(self)) return;
    Buffer reason = {.arena = &self->arena};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&reason, format, arguments);
    va_end(arguments);
    self->failure = (Failure){CAUSE_INCOMPLETE, reason.items, culprit};
}

void fallback_lacks(Fallback *self, const Term *opaque) {
    if (opaque->op == OP_APPLY || opaque->op == OP_EQUAL || opaque->op == OP_DISTINCT ||
        opaque->op == OP_ITE)
        fallback_fail(self, opaque, "the Z3 fallback takes only regexes that are written out");
    else
        fallback_fail(self, opaque, "the Z3 fallback cannot take this `%s`",
                      operator_name(opaque->op));
}

static void start(Fallback *self, Process *process) {
    if (fallback_failed(self)) return;
    if (!z3_load())
        fallback_fail(self, NULL, "the Z3 fallback needs libz3, which is not installed");
    else if (!process_start(process, self->options.memory_bytes))
        fallback_fail(self, NULL, "no process could be started for the Z3 fallback");
}

static const char *ask(Fallback *self, Process *process, uint32_t *sent, const char *request) {
    static const Failure failures[] = {
        [PROCESS_OBJECTED] = {CAUSE_INCOMPLETE, "Z3 does not take these terms", NULL},
        [PROCESS_OVERDUE] = {CAUSE_TIME, "the time limit was reached", NULL},
        [PROCESS_OVERGROWN] = {CAUSE_MEMORY, "the memory limit was reached", NULL},
        [PROCESS_CRASHED] = {CAUSE_INCOMPLETE, "Z3 crashed", NULL},
    };
    if (fallback_failed(self)) return NULL;
    Buffer text = {.arena = &self->arena}, reply = text;
    buffer_add(&text, buffer_text(&self->declarations) + *sent);
    buffer_add(&text, request);
    *sent = self->declarations.count;
    ProcessStatus status = process_ask(process, &text, &reply);
    if (status == PROCESS_ANSWERED) return buffer_text(&reply);
    self->failure = failures[status];
    return NULL;
}

const char *fallback_ask(Fallback *self, const char *request) {
    if (!self->started) start(self, &self->process);
    self->started = true;
    return ask(self, &self->process, &self->sent, request);
}

const char *fallback_ask_afresh(Fallback *self, const char *request) {
    Process process = {.deadline = self->process.deadline};
    start(self, &process);
    const char *reply = ask(self, &process, &(uint32_t){0}, request);
    process_stop(&process);
    return reply;
}
