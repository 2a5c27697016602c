// Z3 sees the assertions with what it lacks replaced by constants, so its unsat holds for them. Its
// sat holds once the evaluator has seen the model.
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/graph/traits.h"
#include "analysis/term/walk.h"
#include "solver/engines/z3/domains.h"
#include "solver/engines/z3/prepare.h"
#include "solver/engines/z3/reply.h"
#include "solver/engines/z3/values.h"
#include "solver/engines/z3/writer.h"

// If the assertion gives a variable a constant value, folding replaces the variable from now on.
// That takes many an operator that Z3 lacks out of its way.
static bool fix_variable(Fallback *self, const Term *assertion, Model *model) {
    if (assertion->op != OP_EQUAL || assertion->count != 2) return false;
    for (int side = 0; side < 2; side++) {
        const Term *variable = assertion->args[side], *other = assertion->args[!side];
        bool is_regex = variable->sort == &sort_regex;
        if (!term_is_variable(variable) || variable->sort != other->sort ||
            !(is_regex || (sort_is_native(other->sort) && !term_has_variable(other))))
            continue;
        other = prepare_fold(self, other);
        if (term_has_variable(other) || map_find(&self->folder->images, variable->id)) continue;
        Value value = evaluator_value(&self->folder->evaluator, other);
        if (value.kind == VALUE_UNKNOWN) continue;
        map_put(&self->folder->images, variable->id, other);
        model_set(model, variable->symbol, value);
        return true;
    }
    return false;
}

// The result means under total bounds what the assertions mean under those of the options.
static Terms prepare(Fallback *self, const Terms *assertions, Model *model) {
    Terms formulas = {0};
    prepare_folding(self, NULL);
    array_each (assertion, assertions) {
        if (self->options.strict_bounds && survey_of(&self->survey, *assertion) & HAS_ACCESS)
            array_push(&self->arena, &formulas, prepare_definedness(self, *assertion));
        if (!fix_variable(self, *assertion, model)) array_push(&self->arena, &formulas, *assertion);
    }
    array_each (formula, &formulas) *formula = prepare_fold(self, *formula);
    return formulas;
}

static void heed(Fallback *self, const Budget *budget) {
    self->session.deadline = budget->deadline;
    self->session.memory_bytes = budget_room_for_z3(budget);
}

void fallback_assert(Fallback *self, const Terms *assertions, const Budget *budget) {
    heed(self, budget);
    self->model = model_new(&self->arena);
    self->formulas = prepare(self, assertions, &self->model);
    const Terms *formulas = &self->formulas;
    Terms abstractions = {0};
    array_each (formula, formulas)
        array_push(&self->arena, &abstractions, prepare_abstract(self, *formula));
    Buffer request = {.arena = &self->arena};
    buffer_add(&request, "(assert ");
    writer_add(self, &request, "and true", &abstractions);
    buffer_add(&request, ")");

    fallback_ask(self, request.items); // alone, since Z3 goes on after an error
}

// The limit is one of Z3's global settings, so it is lifted again at once.
static Verdict check(Fallback *self, Ticks *units) {
    uint32_t limit = *units < UINT32_MAX ? (uint32_t)*units : 0;
    const char *reply = fallback_ask(self, arena_format(&self->arena,
                                                        "(set-option :rlimit %" PRIu32
                                                        ") (check-sat) (set-option :rlimit 0)"
                                                        "(get-info :rlimit)",
                                                        limit));
    const char *count = reply ? strstr(reply, "(:rlimit ") : NULL;
    Ticks before = self->resources;
    if (count) self->resources = strtoull(count + strlen("(:rlimit "), NULL, 10);
    *units = (uint32_t)(self->resources - before);
    if (count && strncmp(reply, "sat\n", strlen("sat\n")) == 0) return VERDICT_SAT;
    if (count && strncmp(reply, "unsat\n", strlen("unsat\n")) == 0) return VERDICT_UNSAT;
    if (!limit || *units < limit) fallback_fail(self, NULL, "Z3 could not decide it");
    return VERDICT_UNKNOWN;
}

static void read_symbols(Fallback *self, Model *model) {
    reply_fetch_model(self);
    for (uint32_t name = 0; name < self->names.count; name++) {
        const Symbol *symbol = self->names.items[name].symbol;
        if (!symbol || symbol->kind != SYMBOL_DECLARED) continue;
        Value value = reply_symbol(self, name);
        if (value.kind == VALUE_UNKNOWN)
            fallback_fail(self, NULL, "Z3 gave a model that could not be read");
        model_set(model, symbol, value);
    }
}

static void read_open_reads(Fallback *self, const Terms *formulas, Model *model) {
    Terms triples = {0};
    Map seen = {.arena = &self->arena};
    array_each (formula, formulas) {
        if (!((*formula)->flags & TERM_HAS_READ)) continue;
        TermWalk walk = term_walk(&self->arena, *formula, &seen);
        for (const Term *term; (term = term_walk_next(&walk)); map_add(&seen, term->id)) {
            if (term->op != OP_SEQ_NTH || term->sort != &sort_string ||
                survey_of(&self->survey, term) & (HAS_BOUND | HAS_OPAQUE))
                continue;
            array_push(&self->arena, &triples, term->args[0]);
            array_push(&self->arena, &triples, term->args[1]);
            array_push(&self->arena, &triples, term);
        }
    }
    const Value *values = values_ask(self, &triples);
    for (const Value *at = values; at < values + triples.count; at += 3) {
        if (!at[0].kind || !at[1].kind || !at[2].kind) continue;
        OpenRead read = {at[0].sequence, at[1].integer, at[2].word};
        bool inside = read.index.small >= 0 && (size_t)read.index.small < read.sequence.count;
        if (!inside && !model_find_read(model, read.sequence, read.index))
            array_push(model->arena, &model->reads, read);
    }
}

// Z3 is not asked about quantifiers again: it would search a second time.
static void assume_foreign(Fallback *self, const Terms *formulas, Evaluator *evaluator) {
    Terms frontier = values_frontier(self, formulas), asked = {0};
    array_each (term, &frontier) {
        evaluator_assume(evaluator, *term, (Value){0});
        if (!(survey_of(&self->survey, *term) & (HAS_BOUND | HAS_EXTENSIONAL)))
            array_push(&self->arena, &asked, *term);
    }
    const Value *values = values_ask(self, &asked);
    for (uint32_t i = 0; i < asked.count; i++)
        evaluator_assume(evaluator, asked.items[i], values[i]);
}

// Z3's word is taken only for a formula that it saw whole, and that has a foreign part.
static void confirm(Fallback *self, const Terms *formulas, const Model *model) {
    size_t fitting = self->options.memory_bytes / (2 * sizeof(uint32_t));
    size_t allowed = self->options.tuning.ground_letters;
    Evaluator evaluator = evaluator_new(&self->arena, self->regexes, model, false,
                                        fitting && fitting < allowed ? fitting : allowed);
    assume_foreign(self, formulas, &evaluator);
    array_each (formula, formulas) {
        if (fallback_failed(self)) return;
        Value value = evaluator_value(&evaluator, *formula);
        unsigned contents = survey_of(&self->survey, *formula);
        if (value.kind == VALUE_BOOL && value.truth) continue;
        const Term *opaque = contents & HAS_OPAQUE ? prepare_first_opaque(self, *formula) : NULL;
        if (opaque)
            fallback_lacks(self, opaque);
        else if (value.kind == VALUE_BOOL)
            fallback_fail(self, *formula, "the model that Z3 found makes an assertion false");
        else if (!(contents & HAS_FOREIGN) || !evaluator.allowance)
            fallback_fail(self, *formula, "the model that Z3 found could not be confirmed");
    }
}

Verdict fallback_check(Fallback *self, const Budget *budget, Ticks *units, Model *model) {
    heed(self, budget);
    Verdict verdict = check(self, units);
    domains_check_verdict(self, &self->formulas, verdict);
    if (verdict == VERDICT_SAT) {
        read_symbols(self, &self->model);
        read_open_reads(self, &self->formulas, &self->model);
        confirm(self, &self->formulas, &self->model);
        *model = self->model;
    }
    return fallback_failed(self) ? VERDICT_UNKNOWN : verdict;
}
