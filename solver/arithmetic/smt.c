#include "solver/arithmetic/smt.h"

#include <math.h>
#include <string.h>

#include "analysis/term/walk.h"
#include "solver/arithmetic/watch.h"

enum { SIMPLEX_ARITHMETIC = 2, REHEARSED_FROM = 50000, TERMS_FOR_ONE_WORK = 256 };

static void configure(Z3_solver handle) {
    Z3_params params = z3.mk_params(z3.context);
    Z3(params_inc_ref, params);
    Z3(params_set_bool, params, Z3(mk_string_symbol, "ctrl_c"), false);
    Z3(params_set_bool, params, Z3(mk_string_symbol, "auto_config"), false);
    Z3(params_set_uint, params, Z3(mk_string_symbol, "arith.solver"), SIMPLEX_ARITHMETIC);
    // Flows need no relevancy filter and no equalities.
    Z3(params_set_uint, params, Z3(mk_string_symbol, "relevancy"), 0);
    Z3(params_set_bool, params, Z3(mk_string_symbol, "arith.propagate_eqs"), false);
    Z3(solver_set_params, handle, params);
    Z3(params_dec_ref, params);
}

Smt *smt_open(Solver *solver) {
    if (!solver->smt) z3_forget();
    if (!z3_load()) {
        solver_give_up(solver, "this needs libz3, which is not installed", NULL);
        return NULL;
    }
    Smt *self = memory_allocate(sizeof *self);
    *self =
        (Smt){.solver = solver, .outer = solver->smt, .handle = z3.mk_simple_solver(z3.context)};
    self->translations.arena = &self->arena;
    Z3(solver_inc_ref, self->handle);
    configure(self->handle);
    solver->smt = self;
    return self;
}

static void hold(Z3_model *holder, Z3_model model) {
    if (model) Z3(model_inc_ref, model);
    if (*holder) Z3(model_dec_ref, *holder);
    *holder = model;
}

void smt_save_model(Smt *self) {
    hold(&self->saved, self->model);
}

void smt_restore_model(Smt *self) {
    hold(&self->model, self->saved);
}

void smt_close(Smt *self) {
    self->solver->smt = self->outer;
    hold(&self->model, NULL);
    hold(&self->saved, NULL);
    Z3(solver_dec_ref, self->handle);
    arena_free(&self->arena);
    memory_free(self);
}

// Terms have the even names, and locals the odd ones.
Z3_ast smt_local(Smt *self, Z3_sort sort) {
    self->unchecked++;
    return Z3(mk_const, Z3(mk_int_symbol, (int)(2 * self->locals++ + 1)), sort);
}

Z3_ast smt_number(int64_t number) {
    return Z3(mk_int64, number, z3.integer);
}

Z3_ast smt_sum(const Z3_ast *summands, uint32_t count) {
    return count == 0 ? smt_number(0) : count == 1 ? summands[0] : Z3(mk_add, count, summands);
}

bool smt_interprets(const Term *term) {
    switch (term->op) {
    case OP_EQUAL: return term->args[0]->sort == &sort_int || term->args[0]->sort == &sort_bool;
    case OP_APPLY: return term->count == 1; // the letters of a word
    case OP_TRUE:
    case OP_FALSE:
    case OP_NOT:
    case OP_AND:
    case OP_OR:
    case OP_ITE:
    case OP_INTEGER:
    case OP_ADD:
    case OP_MULTIPLY:
    case OP_DIV:
    case OP_MOD:
    case OP_LESS_EQUAL: return true;
    default: return false;
    }
}

static Z3_ast numeral(Smt *self, Integer value) {
    if (!value.big) return smt_number(value.small);
    Buffer digits = {.arena = &self->arena};
    integer_print(&digits, value);
    return Z3(mk_numeral, digits.items, z3.integer);
}

static Z3_ast translate(Smt *self, const Term *term, const Z3_ast *args) {
    if (!smt_interprets(term)) {
        array_push(&self->arena, &self->opaque, term);
        return Z3(mk_const, Z3(mk_int_symbol, (int)(2 * term->id)),
                  term->sort == &sort_bool ? z3.boolean : z3.integer);
    }
    switch (term->op) {
    case OP_APPLY: {
        Z3_symbol name = Z3(mk_string_symbol, term->symbol->name);
        return Z3(mk_app, Z3(mk_func_decl, name, 1, &z3.integer, z3.integer), 1, args);
    }
    case OP_TRUE: return z3.mk_true(z3.context);
    case OP_FALSE: return z3.mk_false(z3.context);
    case OP_NOT: return Z3(mk_not, args[0]);
    case OP_AND: return Z3(mk_and, term->count, args);
    case OP_OR: return Z3(mk_or, term->count, args);
    case OP_ITE: return Z3(mk_ite, args[0], args[1], args[2]);
    case OP_EQUAL: return Z3(mk_eq, args[0], args[1]);
    case OP_ADD: return Z3(mk_add, term->count, args);
    case OP_MULTIPLY: return Z3(mk_mul, term->count, args);
    case OP_DIV: return Z3(mk_div, args[0], args[1]);
    case OP_MOD: return Z3(mk_mod, args[0], args[1]);
    case OP_LESS_EQUAL: return Z3(mk_le, args[0], args[1]);
    default: return numeral(self, term->integer);
    }
}

Z3_ast smt_translate(Smt *self, const Term *term) {
    Z3_ast known = map_get(&self->translations, term->id);
    if (known) return known;
    Arena *scratch = &self->solver->work.scratch;
    ArenaMark mark = arena_mark(scratch);

    TermWalk walk = term_walk(scratch, term, &self->translations);
    walk.descends = smt_interprets;
    for (const Term *next; (next = term_walk_next(&walk));) {
        budget_spend(&self->solver->work.budget, 1);
        self->unchecked += 1 + next->count;
        Z3_ast *args = arena_new(scratch, Z3_ast, next->count);
        for (uint32_t i = 0; i < next->count; i++)
            args[i] = map_get(&self->translations, next->args[i]->id);
        map_put(&self->translations, next->id, translate(self, next, args));
    }
    arena_release(scratch, mark);
    return map_get(&self->translations, term->id);
}

void smt_assert(Smt *self, Z3_ast formula) {
    if (!formula) memory_exhausted();
    array_push(&self->arena, &self->additions, formula);
}

void smt_push(Smt *self) {
    array_push(&self->arena, &self->additions, NULL);
}

void smt_pop(Smt *self) {
    while (self->additions.count)
        if (!array_pop(&self->additions)) return;
    Z3(solver_pop, self->handle, 1);
}

Verdict smt_check(Smt *self, const Z3_ast *assumptions, uint32_t count) {
    return smt_check_within(self, assumptions, count, INFINITY);
}

Verdict smt_check_within(Smt *self, const Z3_ast *assumptions, uint32_t count, double seconds) {
    Budget *budget = &self->solver->work.budget;
    budget_check(budget);
    self->solver->counters[COUNTER_Z3_CHECKS]++;
    Z3Check check = {self->handle,
                     self->additions.items,
                     self->additions.count,
                     assumptions,
                     count,
                     fmin(budget_deadline(budget), budget_clock() + seconds),
                     budget->memory_bytes};
    Z3Outcome outcome = self->unchecked >= REHEARSED_FROM ? watch_rehearse(&check) : Z3_FINISHED;
    Z3_lbool answer = Z3_L_UNDEF;
    if (outcome == Z3_FINISHED) {
        self->additions.count = 0;
        answer = watch_check(&check, &outcome);
    }
    if (outcome == Z3_FINISHED) self->unchecked = 0;
    if (answer == Z3_L_FALSE && outcome == Z3_FINISHED) return VERDICT_UNSAT;
    if (outcome == Z3_OUT_OF_MEMORY) budget_stop(budget, STOP_MEMORY);
    if (outcome == Z3_OUT_OF_TIME) budget_check(budget);
    Z3_model model = answer == Z3_L_TRUE ? Z3(solver_get_model, self->handle) : NULL;
    if (!model) return solver_give_up(self->solver, "Z3 could not decide the arithmetic", NULL);
    hold(&self->model, model);
    return VERDICT_SAT;
}

Ids smt_core(Smt *self, Arena *arena, const Z3_ast *assumptions, uint32_t count) {
    Z3_ast_vector core = Z3(solver_get_unsat_core, self->handle);
    if (!core) memory_exhausted();
    Z3(ast_vector_inc_ref, core);
    Map members = {.arena = arena};
    for (unsigned i = 0; i < Z3(ast_vector_size, core); i++)
        map_add(&members, (uintptr_t)Z3(ast_vector_get, core, i));
    Z3(ast_vector_dec_ref, core);
    Ids indices = {0};
    for (uint32_t i = 0; i < count; i++)
        if (map_find(&members, (uintptr_t)assumptions[i])) array_push(arena, &indices, i);
    return indices;
}

static Z3_ast evaluate(Smt *self, Z3_ast term) {
    budget_spend(&self->solver->work.budget, self->translations.count / TERMS_FOR_ONE_WORK);
    Z3_ast value = NULL;
    if (!Z3(model_eval, self->model, term, true, &value)) memory_exhausted();
    return value;
}

bool smt_truth(Smt *self, Z3_ast formula) {
    return Z3(get_bool_value, evaluate(self, formula)) == Z3_L_TRUE;
}

Integer smt_integer(Smt *self, Arena *arena, Z3_ast term) {
    Z3_ast value = evaluate(self, term);
    int64_t number = 0;
    if (Z3(get_numeral_int64, value, &number) && number > INT32_MIN && number < INT32_MAX)
        return integer_of(number);
    const char *digits = Z3(get_numeral_string, value);
    return integer_parse(arena, digits, strlen(digits), 10);
}

Value smt_value(Smt *self, Arena *arena, const Term *term) {
    Z3_ast translation = smt_translate(self, term);
    return term->sort == &sort_bool ? value_bool(smt_truth(self, translation))
                                    : value_int(smt_integer(self, arena, translation));
}
