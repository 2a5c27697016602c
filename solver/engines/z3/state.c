#include "solver/engines/z3/state.h"

#include "solver/arithmetic/library.h"

Fallback *fallback_new(TermStore *store, FallbackOptions options) {
    Fallback *self = memory_allocate(sizeof *self);
    Arena *arena = &self->arena;
    self->store = store;
    self->options = options;
    self->regexes = regex_store_new();
    self->survey = survey_new(arena, store, options.tuning.expansion_terms);
    self->declarations.arena = self->sorts.keys.arena = arena;
    self->symbols = self->instances = self->declared = self->definedness = self->abstractions =
        self->rounds = self->definitions = (Map){.arena = arena};
    return self;
}

void fallback_free(Fallback *self) {
    if (!self) return;
    session_end(&self->session);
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

static const char *ask(Fallback *self, Session *session, uint32_t *sent, const char *request) {
    if (!fallback_failed(self) && !z3_load()) fallback_fail(self, NULL, "%s", library_failure());
    if (fallback_failed(self)) return NULL;
    Buffer text = {.arena = &self->arena}, reply = text;
    buffer_add(&text, buffer_text(&self->declarations) + *sent);
    buffer_add(&text, request);
    *sent = self->declarations.count;
    Stop stop = session_ask(session, buffer_text(&text), &reply);
    if (stop == STOP_NONE) return buffer_text(&reply);
    self->failure = stop_failure(stop);
    if (stop == STOP_FAULT) self->failure.reason = "Z3 does not take these terms";
    return NULL;
}

const char *fallback_ask(Fallback *self, const char *request) {
    return ask(self, &self->session, &self->sent, request);
}

const char *fallback_ask_afresh(Fallback *self, const char *request) {
    Session session = {NULL, self->session.deadline, self->session.memory_bytes};
    const char *reply = ask(self, &session, &(uint32_t){0}, request);
    session_end(&session);
    return reply;
}
