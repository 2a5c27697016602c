#include "solver/support/solution.h"

#include "analysis/describe/describe.h"

enum { ALLOWANCE = 1 << 26, LONGEST_SHOWN = 2000 };

Solution *solution_new(const Model *model, bool strict) {
    Solution *self = memory_allocate(sizeof *self);
    self->regexes = regex_store_new();
    self->without_reads = *model;
    self->without_reads.reads.count = 0;
    self->input = evaluator_new(&self->arena, self->regexes, model, strict, ALLOWANCE);
    self->lowered =
        evaluator_new(&self->arena, self->regexes, &self->without_reads, false, ALLOWANCE);
    return self;
}

void solution_free(Solution *self) {
    if (!self) return;
    regex_store_free(self->regexes);
    arena_free(&self->arena);
    memory_free(self);
}

static Value value_by(Evaluator *evaluator, const Term *term) {
    evaluator_recover(evaluator);
    evaluator->allowance = ALLOWANCE;
    return evaluator_value(evaluator, term);
}

Value solution_value(Solution *self, const Term *lowered) {
    return self ? value_by(&self->lowered, lowered) : (Value){0};
}

void solution_set(Solution *self, const Term *variable, Value value) {
    if (!self) return;
    evaluator_assume(&self->lowered, variable, value.kind == VALUE_UNDEFINED ? (Value){0} : value);
}

void solution_define(Solution *self, const Term *variable, const Term *lowered) {
    solution_set(self, variable, solution_value(self, lowered));
}

void solution_define_by_input(Solution *self, const Term *variable, const Term *term) {
    if (self) solution_set(self, variable, value_by(&self->input, term));
}

void solution_fail(Solution *self, const char *problem, const Term *term) {
    if (!self || self->fault) return;
    Buffer text = {.arena = &self->arena};
    buffer_format(&text, "%s: %s", self->stage, problem);
    if (term) {
        buffer_add(&text, ": ");
        describe_smtlib(&text, term, LONGEST_SHOWN);
    }
    self->fault = text.items;
}

void solution_check(Solution *self, const Term *formula, const char *what) {
    if (!self || !self->applies) return;
    Value value = solution_value(self, formula);
    self->checks += value.kind == VALUE_BOOL;
    if (value.kind == VALUE_BOOL && !value.truth)
        solution_fail(self, arena_format(&self->arena, "%s loses the solution", what), formula);
}
