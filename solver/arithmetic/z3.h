// libz3, loaded when it is first needed: that takes longer than solving most files does.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <z3.h>

// clang-format off
#define Z3_FUNCTIONS(X) \
    X(mk_config) X(del_config) X(mk_context) X(del_context) X(set_error_handler) X(get_error_code) \
    X(get_estimated_alloc_size) X(mk_params) X(params_inc_ref) X(params_dec_ref) \
    X(params_set_bool) X(params_set_uint) X(mk_string_symbol) X(mk_int_symbol) X(mk_bool_sort) \
    X(mk_int_sort) X(mk_const) X(mk_true) X(mk_false) X(mk_not) X(mk_and) X(mk_or) X(mk_implies) \
    X(mk_eq) X(mk_ite) X(mk_int64) X(mk_numeral) X(mk_add) X(mk_mul) X(mk_div) X(mk_mod) \
    X(mk_le) X(mk_func_decl) X(mk_app) X(mk_simple_solver) X(solver_inc_ref) X(solver_dec_ref) \
    X(solver_set_params) X(solver_push) X(solver_pop) X(solver_assert) \
    X(solver_check_assumptions) X(solver_interrupt) X(solver_get_model) X(solver_get_unsat_core) \
    X(ast_vector_inc_ref) X(ast_vector_dec_ref) X(ast_vector_size) X(ast_vector_get) \
    X(model_inc_ref) X(model_dec_ref) X(model_eval) X(get_bool_value) X(get_numeral_int64) \
    X(get_numeral_string)
// clang-format on

typedef struct {
    Z3_context context; // it keeps every expression alive
    Z3_sort boolean, integer;
#define AS_MEMBER(name) __typeof__(Z3_##name) *(name);
    Z3_FUNCTIONS(AS_MEMBER)
#undef AS_MEMBER
} Z3;

extern Z3 z3;

// Calls Z3_`function` in the context.
#define Z3(function, ...) z3.function(z3.context, __VA_ARGS__)

bool z3_load(void);                  // false if the library is missing
void *z3_function(const char *name); // any other of the loaded library, or NULL

// Drops the context if it has grown large. Nothing of it may be in use.
void z3_forget(void);
