#include "solver/arithmetic/smt.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "analysis/term/walk.h"
#include "solver/arithmetic/watch.h"

enum { SIMPLEX_ARITHMETIC = 2 };

// What calls of libz3 cost that its resource count leaves out.
enum {
    TICKS_TO_OPEN = 10000,
    TICKS_FOR_A_TERM = 10,
    TICKS_FOR_A_VALUE = 20,
    TERMS_FOR_A_TICK = 256
};

static void configure(Z3_solver handle, SmtUse use) {
    Z3_params params = z3_handle(z3.mk_params(z3.context));
    Z3_DO(params_inc_ref, params);
    Z3_DO(params_set_bool, params, Z3(mk_string_symbol, "ctrl_c"), false);
    Z3_DO(params_set_bool, params, Z3(mk_string_symbol, "auto_config"), false);
    Z3_DO(params_set_uint, params, Z3(mk_string_symbol, "arith.solver"), SIMPLEX_ARITHMETIC);
    if (use == SMT_SUMS) {
        Z3_DO(params_set_uint, params, Z3(mk_string_symbol, "relevancy"), 0);
        Z3_DO(params_set_bool, params, Z3(mk_string_symbol, "arith.propagate_eqs"), false);
    }
    Z3_DO(solver_set_params, handle, params);
    Z3_DO(params_dec_ref, params);
}

Smt *smt_open(Workspace *work, SmtUse use, Smt **holder) {
    if (*holder) return *holder;
    z3_start();
    Z3_solver handle = z3_handle(z3.mk_simple_solver(z3.context));
    Smt *self = *holder = memory_allocate(sizeof *self);
    *self = (Smt){.work = work, .handle = handle, .translations = {.arena = &self->arena}};
    z3.users++;
    Z3_DO(solver_inc_ref, handle);
    configure(handle, use);
    work->budget.ticks += TICKS_TO_OPEN;
    return self;
}

// Releasing cannot fail, and must not jump: it also runs after an attempt has ended.
static void hold(Z3_model *holder, Z3_model model) {
    if (model) Z3_DO(model_inc_ref, model);
    if (*holder) z3.model_dec_ref(z3.context, *holder);
    *holder = model;
}

void smt_save_model(Smt *self) {
    hold(&self->saved, self->model);
}

void smt_restore_model(Smt *self) {
    hold(&self->model, self->saved);
}

void smt_close(Smt *self) {
    if (!self) return;
    hold(&self->model, NULL);
    hold(&self->saved, NULL);
    z3.solver_dec_ref(z3.context, self->handle);
    z3.users--;
    self->work->budget.z3_bytes = 0; // until the next check measures it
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
    case OP_TRUE: return z3_handle(z3.mk_true(z3.context));
    case OP_FALSE: return z3_handle(z3.mk_false(z3.context));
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
    Arena *scratch = &self->work->scratch;
    ArenaMark mark = arena_mark(scratch);
    TermWalk walk = term_walk(scratch, term, &self->translations);
    walk.descends = smt_interprets;
    for (const Term *next; (next = term_walk_next(&walk));) {
        assert(next->sort == &sort_bool || next->sort == &sort_int);
        budget_spend(&self->work->budget, TICKS_FOR_A_TERM);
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
    assert(formula);
    self->work->budget.ticks += TICKS_FOR_A_TERM;
    array_push(&self->arena, &self->additions, formula);
}

void smt_push(Smt *self) {
    array_push(&self->arena, &self->additions, NULL);
    self->scopes++;
}

void smt_pop(Smt *self) {
    assert(self->scopes);
    self->scopes--;
    while (self->additions.count)
        if (!array_pop(&self->additions)) return;
    Z3_DO(solver_pop, self->handle, 1);
}

Verdict smt_check(Smt *self, const Z3_ast *assumptions, uint32_t count) {
    return smt_check_within(self, assumptions, count, TICKS_UNLIMITED);
}

typedef struct {
    Smt *smt;
    const Z3_ast *assumptions;
    uint32_t count;
    Z3_lbool answer;
    Z3_error_code error;
} Check;

static void run_check(void *context) {
    Check *self = context;
    Z3_solver handle = self->smt->handle;
    array_each (formula, &self->smt->additions) {
        if (*formula)
            z3.solver_assert(z3.context, handle, *formula);
        else
            z3.solver_push(z3.context, handle);
        self->error = z3_error();
        if (self->error != Z3_OK) return;
    }
    self->smt->additions.count = 0;
    self->answer = z3.solver_check_assumptions(z3.context, handle, self->count, self->assumptions);
    self->error = z3_error();
}

// Z3 counts its work in units of its own, which are the same on every machine. 0 is no limit.
static void limit_resources(Ticks units) {
    char text[sizeof "4294967295"];
    snprintf(text, sizeof text, "%" PRIu32, units < UINT32_MAX ? (uint32_t)units : 0);
    Z3_DO(update_param_value, "rlimit", text);
}

// The units that Z3 has used since the last call.
static uint32_t used_resources(Smt *self) {
    Z3_stats statistics = Z3(solver_get_statistics, self->handle);
    Z3_DO(stats_inc_ref, statistics);
    uint32_t before = z3.resources;
    for (unsigned i = (unsigned)Z3_NUMBER(stats_size, statistics); i-- > 0;) {
        if (strcmp(Z3(stats_get_key, statistics, i), "rlimit count") != 0) continue;
        z3.resources = (uint32_t)(Z3_NUMBER(stats_is_uint, statistics, i)
                                      ? Z3_NUMBER(stats_get_uint_value, statistics, i)
                                      : z3_number((int64_t)z3.stats_get_double_value(
                                            z3.context, statistics, i)));
        break;
    }
    Z3_DO(stats_dec_ref, statistics);
    return z3.resources - before;
}

Verdict smt_check_within(Smt *self, const Z3_ast *assumptions, uint32_t count, Ticks most) {
    Budget *budget = &self->work->budget;
    const Tuning *options = &self->work->options;
    budget_check(budget);
    self->work->counters[COUNTER_Z3_CHECKS]++;
    Ticks left = ticks_left(budget->limit, budget->ticks);
    Ticks units = ticks_least(most, left) / options->z3_unit_ticks + 1;
    limit_resources(units);
    Check check = {self, assumptions, count, Z3_L_UNDEF, Z3_OK};
    Stop stop =
        watch_run((Z3Call){z3.context, self->handle, budget->deadline, budget_room_for_z3(budget),
                           self->unchecked >= options->z3_large_check},
                  run_check, &check);
    if (stop != STOP_NONE) budget_stop(stop);
    z3_stop_on(check.error);
    Ticks used = used_resources(self);
    budget->ticks += used * options->z3_unit_ticks + options->z3_check_ticks;
    budget->z3_bytes = z3.get_estimated_alloc_size();
    if (check.answer == Z3_L_UNDEF) {
        if (used >= units && left <= most) budget_stop(STOP_TICKS);
        return VERDICT_UNKNOWN;
    }
    self->unchecked = 0;
    if (check.answer == Z3_L_FALSE) return VERDICT_UNSAT;
    hold(&self->model, Z3(solver_get_model, self->handle));
    return VERDICT_SAT;
}

Ids smt_core(Smt *self, Arena *arena, const Z3_ast *assumptions, uint32_t count) {
    Z3_ast_vector core = Z3(solver_get_unsat_core, self->handle);
    Z3_DO(ast_vector_inc_ref, core);
    Map members = {.arena = arena};
    for (unsigned i = (unsigned)Z3_NUMBER(ast_vector_size, core); i-- > 0;)
        map_add(&members, (uintptr_t)Z3(ast_vector_get, core, i));
    Z3_DO(ast_vector_dec_ref, core);
    Ids indices = {0};
    for (uint32_t i = 0; i < count; i++)
        if (map_find(&members, (uintptr_t)assumptions[i])) array_push(arena, &indices, i);
    if (indices.count < members.count) budget_stop(STOP_FAULT); // the conflict would lack a reason
    return indices;
}

static Z3_ast evaluate(Smt *self, Z3_ast term) {
    budget_spend(&self->work->budget,
                 TICKS_FOR_A_VALUE + self->translations.count / TERMS_FOR_A_TICK);
    Z3_ast value = NULL;
    if (!Z3_NUMBER(model_eval, self->model, term, true, &value)) budget_stop(STOP_FAULT);
    return value;
}

bool smt_truth(Smt *self, Z3_ast formula) {
    return Z3_NUMBER(get_bool_value, evaluate(self, formula)) == Z3_L_TRUE;
}

Integer smt_integer(Smt *self, Arena *arena, Z3_ast term) {
    Z3_ast value = evaluate(self, term);
    int64_t number = 0;
    if (Z3_NUMBER(get_numeral_int64, value, &number) && number > INT32_MIN && number < INT32_MAX)
        return integer_of(number);
    const char *digits = Z3(get_numeral_string, value);
    return integer_parse(arena, digits, strlen(digits), 10);
}

Value smt_value(Smt *self, Arena *arena, const Term *term) {
    Z3_ast translation = smt_translate(self, term);
    return term->sort == &sort_bool ? value_bool(smt_truth(self, translation))
                                    : value_int(smt_integer(self, arena, translation));
}
