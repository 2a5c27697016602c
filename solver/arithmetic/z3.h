// libz3, loaded when it is first needed: that takes longer than solving most files does.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <z3.h>

#include "solver/support/budget.h"

// clang-format off
#define Z3_FUNCTIONS(X) \
    X(mk_config) X(del_config) X(mk_context) X(del_context) X(set_error_handler) X(get_error_code) \
    X(get_estimated_alloc_size) X(update_param_value) X(global_param_set) X(interrupt) \
    X(eval_smtlib2_string) X(mk_params) X(params_inc_ref) X(params_dec_ref) \
    X(params_set_bool) X(params_set_uint) X(mk_string_symbol) X(mk_int_symbol) X(mk_bool_sort) \
    X(mk_int_sort) X(mk_const) X(mk_true) X(mk_false) X(mk_not) X(mk_and) X(mk_or) X(mk_implies) \
    X(mk_eq) X(mk_ite) X(mk_int64) X(mk_numeral) X(mk_add) X(mk_mul) X(mk_div) X(mk_mod) \
    X(mk_le) X(mk_func_decl) X(mk_app) X(mk_simple_solver) X(solver_inc_ref) X(solver_dec_ref) \
    X(solver_set_params) X(solver_push) X(solver_pop) X(solver_assert) \
    X(solver_check_assumptions) X(solver_interrupt) X(solver_get_model) X(solver_get_unsat_core) \
    X(solver_get_statistics) X(stats_inc_ref) X(stats_dec_ref) X(stats_size) X(stats_get_key) \
    X(stats_is_uint) X(stats_get_uint_value) X(stats_get_double_value) \
    X(ast_vector_inc_ref) X(ast_vector_dec_ref) X(ast_vector_size) X(ast_vector_get) \
    X(model_inc_ref) X(model_dec_ref) X(model_eval) X(get_bool_value) X(get_numeral_int64) \
    X(get_numeral_string)
// clang-format on

typedef struct {
    Z3_context context; // for the arithmetic; it keeps every expression alive
    Z3_sort boolean, integer;
    uint32_t users;     // solvers that are open in it
    uint32_t resources; // its resource count when that was last read
#define AS_MEMBER(name) __typeof__(Z3_##name) *(name);
    Z3_FUNCTIONS(AS_MEMBER)
#undef AS_MEMBER
} Z3;

extern Z3 z3;

// Each calls Z3_`function` in the context, and stops the running attempt if that reports an error.
// They are for a result that is a handle, for a number, and for none.
#define Z3(function, ...) z3_handle(z3.function(z3.context, __VA_ARGS__))
#define Z3_NUMBER(function, ...) z3_number(z3.function(z3.context, __VA_ARGS__))
#define Z3_DO(function, ...) (z3.function(z3.context, __VA_ARGS__), z3_stop_on(z3_error()))

Z3_error_code z3_error(void); // of the last call
void z3_stop_on(Z3_error_code error);
void *z3_handle(const void *result);
int64_t z3_number(int64_t result);

bool z3_load(void);              // after false, library_failure says why
Z3_context z3_new_context(void); // it reports errors only by their codes; NULL if memory is short

// Makes `context` ready. If no solver is open and it has grown large, it is a new one.
void z3_start(void);
