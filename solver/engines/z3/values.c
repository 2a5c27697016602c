#include "solver/engines/z3/values.h"

#include <string.h>

#include "analysis/graph/traits.h"
#include "solver/engines/z3/prepare.h"
#include "solver/engines/z3/reply.h"
#include "solver/engines/z3/sorts.h"
#include "solver/engines/z3/writer.h"
#include "solver/transform/context.h"

enum { WIDEST_TUPLE = 256 };

static const double SECONDS_WITHOUT_LIMIT = 60; // a recursive function need not end

// Several terms are evaluated as one tuple, so that they share their lets. Gives its first field.
static const Token *ask_tuple(Fallback *self, const Terms *terms) {
    Buffer fields = {.arena = &self->arena}, request = fields;
    uint32_t tuple = names_add(self, (Name){.text = "tuple"});
    for (uint32_t i = 0; i < terms->count; i++)
        buffer_format(&fields, " (f%u_%u %s)", tuple, i,
                      sorts_text(self, terms->items[i]->sort, terms->items[i]));
    buffer_format(&request, "(declare-datatypes ((v%u 0)) (((v%u%s))))\n(eval ", tuple, tuple,
                  fields.items);
    writer_add(self, &request, arena_format(&self->arena, "v%u", tuple), terms);
    buffer_add(&request, " :completion true)");
    const Token *result = reply_parse(self, fallback_ask(self, request.items));
    if (result && result->size > 3 && result[1].text.bytes[0] == 'v') return result + 2;
    fallback_fail(self, NULL, "Z3 gives it no value");
    return NULL;
}

const Value *values_ask(Fallback *self, const Terms *terms) {
    Value *values = arena_new(&self->arena, Value, terms->count);
    for (uint32_t done = 0; done < terms->count && !fallback_failed(self); done += WIDEST_TUPLE) {
        uint32_t count = terms->count - done < WIDEST_TUPLE ? terms->count - done : WIDEST_TUPLE;
        const Token *field = ask_tuple(self, &(Terms){terms->items + done, count, 0});
        for (uint32_t i = done; field && i < done + count && !token_closes(field); i++) {
            values[i] = reply_value(self, field, terms->items[i]->sort);
            field += field->size;
        }
    }
    return values;
}

// Z3 may leave quantifiers, irrational numbers and the recursive functions that no assertion calls.
// Its model is in what it leaves, so that is a problem of its own.
static Value ask_thoroughly(Fallback *self, const Term *term) {
    const Token *rest = ask_tuple(self, &(Terms){&term, 1, 0});
    if (!rest) return (Value){0};
    Value value = reply_value(self, rest, term->sort);
    if (value.kind != VALUE_UNKNOWN || self->survey.recursion & HAS_DECLARED) return value;
    Slice first = rest->text, last = rest[rest->size - 1].text;
    int length = (int)(last.bytes + last.length - first.bytes);
    const char *request =
        term->sort == &sort_bool
            ? arena_format(&self->arena, "(assert %.*s) (check-sat)", length, first.bytes)
            : arena_format(&self->arena,
                           "(declare-const v %s) (assert (= v %.*s)) (check-sat) (eval v)",
                           sorts_text(self, term->sort, term), length, first.bytes);
    const char *reply = fallback_ask_afresh(self, request);
    if (!reply || strncmp(reply, "unknown", strlen("unknown")) == 0) return value;
    if (term->sort == &sort_bool) return value_bool(*reply == 's');
    const Token *result = reply_parse(self, reply + strcspn(reply, "\n"));
    return result ? reply_value(self, result, term->sort) : value;
}

static bool is_for_z3(Fallback *self, const Term *term) {
    if (term_has_symbol(term, SYMBOL_RECURSIVE) && self->survey.recursion & HAS_FOREIGN)
        return true;
    return term_is_foreign(term);
}

Terms values_frontier(Fallback *self, const Terms *terms) {
    Terms frontier = {0}, stack = {0};
    Map seen = {.arena = &self->arena};
    array_each (term, terms) array_push(&self->arena, &stack, *term);
    while (stack.count) {
        const Term *term = array_pop(&stack);
        unsigned contents = survey_of(&self->survey, term);
        if (!(contents & HAS_FOREIGN) || !map_add(&seen, term->id)) continue;
        if (sort_is_native(term->sort) && is_for_z3(self, term) && !(contents & HAS_OPAQUE))
            array_push(&self->arena, &frontier, term);
        else if (!term_is_binder(term))
            for (uint32_t i = 0; i < term->count; i++)
                array_push(&self->arena, &stack, term->args[i]);
    }
    return frontier;
}

static void begin_request(Fallback *self) {
    double seconds = self->options.seconds ? self->options.seconds : SECONDS_WITHOUT_LIMIT;
    self->session.deadline = budget_clock() + seconds;
    self->session.memory_bytes = self->options.memory_bytes ? self->options.memory_bytes : SIZE_MAX;
    self->failure = (Failure){0};
    if (!self->session.context) fallback_ask(self, "(check-sat)");
}

// Z3 computes what is foreign and the evaluator what is opaque, in turns, from the inside out.
static Value compute(Fallback *self, const Term *term) {
    for (bool advanced = true; advanced && !fallback_failed(self);) {
        term = prepare_fold(self, term);
        unsigned contents = survey_of(&self->survey, term);
        if (!(contents & (HAS_FOREIGN | HAS_RECURSION)))
            return evaluator_value(&self->folder->evaluator, term);
        if (!(contents & HAS_OPAQUE)) return ask_thoroughly(self, term);
        Terms frontier = values_frontier(self, &(Terms){&term, 1, 0});
        const Value *values = values_ask(self, &frontier);
        prepare_folding(self, self->folder->evaluator.model);
        advanced = false;
        for (uint32_t i = 0; i < frontier.count; i++) {
            const Term *literal = value_term(self->store, values[i]);
            if (literal) map_put(&self->folder->images, frontier.items[i]->id, literal);
            advanced |= literal != NULL;
        }
    }
    const Term *opaque = prepare_first_opaque(self, term);
    if (opaque) fallback_lacks(self, opaque);
    return (Value){0};
}

Value fallback_value(Fallback *self, const Model *model, const Term *term) {
    begin_request(self);
    prepare_folding(self, model);
    term = expander_expand(&self->survey.expander, term);
    if (!term || term->flags & TERM_HAS_ERROR) return (Value){0};
    Terms variables = variables_of(&self->arena, &(Terms){&term, 1, 0});
    array_each (variable, &variables) // Z3 would make up a value for one that has no literal
        if (model_get(model, (*variable)->symbol).kind == VALUE_ROPE) return (Value){0};
    if (self->options.strict_bounds) {
        Value defined = compute(self, prepare_definedness(self, term));
        if (defined.kind != VALUE_BOOL || fallback_failed(self)) return (Value){0};
        if (!defined.truth) return (Value){.kind = VALUE_UNDEFINED};
    }
    return compute(self, term);
}

void fallback_complete(Fallback *self, Model *model, const Symbol *const *symbols, size_t count) {
    Ids names = {0};
    for (size_t i = 0; i < count; i++) {
        if (model_get(model, symbols[i]).kind != VALUE_UNKNOWN) continue;
        self->failure = (Failure){0};
        uint32_t name = writer_declare(self, symbols[i], NULL);
        if (!fallback_failed(self)) array_push(&self->arena, &names, name);
    }
    if (!names.count) return;
    begin_request(self);
    reply_fetch_model(self);
    array_each (name, &names)
        model_set(model, self->names.items[*name].symbol,
                  value_copy(model->arena, reply_symbol(self, *name)));
}
