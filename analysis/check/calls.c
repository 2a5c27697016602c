// Holds arguments against a signature, and says what is wrong with them.
#include "analysis/check/checker.h"

const Term *checker_error(Checker *self, const Sort *sort) {
    return term_make(self->terms, OP_ERROR, sort, NULL, 0);
}

const Term *checker_convert(Checker *self, const Term *term, const Sort *sort) {
    if (term->sort == &sort_int && sort == &sort_real)
        return term_make(self->terms, OP_TO_REAL, sort, &term, 1);
    if (term->sort == &sort_real && sort == &sort_int)
        return term_make(self->terms, OP_TO_INT, sort, &term, 1);
    bool gains = term->sort->flags & SORT_HAS_ANY && !(sort->flags & SORT_HAS_ANY);
    return gains ? term_with_sort(self->terms, term, sort) : term;
}

// The indices that an operator's signature names are numbers in its sorts.
static void assign_indices(Checker *self, const Call *call) {
    const char *letters = operator_info(call->name->op)->indices;
    for (size_t i = 0; i < call->index_count; i++)
        unifier_assign(&self->unifier, signature_variable(&self->sorts, letters[2 * i]),
                       sort_number(&self->sorts, (uint64_t)call->indices[i]->integer.small));
}

static bool start(Checker *self, const Call *call, const Signature *signature) {
    unifier_reset(&self->unifier);
    if (call->index_count) assign_indices(self, call);
    return !call->wanted || unifier_match(&self->unifier, signature->result, call->wanted);
}

bool call_fits(Checker *self, const Call *call, const Signature *signature) {
    return signature_takes(signature, call->count) && start(self, call, signature) &&
           signature_fit(signature, &self->unifier, call->args, call->count, call->conversion) ==
               call->count;
}

bool report_bare_function(Checker *self, const Node *node) {
    const Symbol *symbol = node->symbol;
    if (!symbol || !symbol->arity) return false;
    report_count(self, node, show_node(self, node), symbol->arity, symbol->arity, 0, "argument");
    problem_note(&array_last(&self->problems), symbol, "declared here");
    return true;
}

static const char *show_pattern(Checker *self, const Sort *pattern) {
    if (pattern == &sort_numeric) return "Int or Real";
    return show_sort(self, unifier_instantiate(&self->unifier, pattern, true));
}

static const char *advice(Op op, const Sort *given, const Sort *wanted) {
    if (given == &sort_string && op == OP_ADD) return "; `str.++` joins strings";
    if (given == &sort_regex && op == OP_STR_SPLIT) return "; `str.splitre` splits at a regex";
    if (given == &sort_int && wanted->kind == SORT_BITVECTOR)
        return "; a bit-vector is written as `(_ bv5 8)` or `#x05`";
    if (given == &sort_string && wanted == &sort_regex) return "; wrap it in `str.to_re`";
    if (wanted->kind == SORT_SEQUENCE && wanted->args[0] == given) return "; wrap it in `seq.unit`";
    return "";
}

static void report_argument(Checker *self, const Call *call, uint32_t index, const Sort *pattern,
                            const Symbol *symbol) {
    const Node *node = call->arg_nodes[index];
    const Sort *given = call->args[index]->sort;
    if (report_bare_function(self, node)) return;
    for (uint32_t i = 0; i < index && unifier_is_loose(&self->unifier, pattern); i++)
        if (report_bare_function(self, call->arg_nodes[i])) return;
    Problem *problem =
        report(self, CODE_SORT, node, "`%s` expects %s here, but `%s` has the sort %s%s",
               show_node(self, call->name), show_pattern(self, pattern), show_node(self, node),
               show_sort(self, given),
               advice(call->name->op, given, unifier_instantiate(&self->unifier, pattern, true)));
    problem_note(problem, symbol, "the function is declared here");
}

// Of the arguments that must agree with each other, only the first that does not is to blame.
static void report_arguments(Checker *self, const Call *call, const Signature *signature,
                             const Symbol *symbol) {
    bool blamed = false;
    for (int variables = 0; variables <= 1; variables++) {
        for (uint32_t i = 0; i < call->count; i++) {
            const Sort *pattern = signature_parameter(signature, i, call->count);
            bool is_shared = pattern->flags & SORT_HAS_VARIABLE && pattern != &sort_numeric;
            if ((pattern->kind == SORT_VARIABLE) != variables || (is_shared && blamed) ||
                unifier_match_argument(&self->unifier, pattern, call->args[i]->sort,
                                       call->conversion))
                continue;
            report_argument(self, call, i, pattern, symbol);
            blamed |= is_shared;
        }
    }
}

static bool fits_swapped(Checker *self, Call call, const Signature *signature) {
    if (call.count != 2 || call.args[0]->sort == &sort_error || call.args[1]->sort == &sort_error)
        return false;
    const Term *swapped[] = {call.args[1], call.args[0]};
    call.args = swapped;
    return call_fits(self, &call, signature);
}

static void report_misfit(Checker *self, const Call *call, const Signature *signature,
                          const Symbol *symbol) {
    const char *name = show_node(self, call->name);
    if (!signature_takes(signature, call->count)) {
        report_count(self, call->node, name, signature->least, signature->most, call->count,
                     "argument");
        problem_note(&array_last(&self->problems), symbol, "declared here");
    } else if (fits_swapped(self, *call, signature)) {
        report(self, CODE_SORT, call->node, "`%s` takes the %s first and the %s second; swap them",
               name, show_sort(self, call->args[1]->sort), show_sort(self, call->args[0]->sort));
        problem_note(&array_last(&self->problems), symbol, "declared here");
    } else if (!start(self, call, signature)) {
        report(self, CODE_SORT, call->node, "`%s` has the sort %s, not %s", name,
               show_pattern(self, signature->result), show_sort(self, call->wanted));
    } else {
        report_arguments(self, call, signature, symbol);
    }
}

const Sort *call_check(Checker *self, Call *call, const Signature *signature,
                       const Symbol *symbol) {
    if (!call_fits(self, call, signature)) {
        report_misfit(self, call, signature, symbol);
        return NULL;
    }
    bool has_error = call->wanted == &sort_error;
    for (uint32_t i = 0; i < call->count; i++) {
        const Sort *given = call->args[i]->sort;
        const Sort *pattern = signature_parameter(signature, i, call->count);
        bool is_number = given == &sort_int || given == &sort_real;
        has_error |= given == &sort_error;
        if (is_number ? !unifier_is_loose(&self->unifier, pattern) : given->flags & SORT_HAS_ANY)
            call->args[i] = checker_convert(self, call->args[i],
                                            unifier_instantiate(&self->unifier, pattern, false));
    }
    if (!signature->result->flags) return signature->result;
    if (has_error) return &sort_error;
    return call->wanted ? call->wanted
                        : unifier_instantiate(&self->unifier, signature->result, false);
}

const Term *call_failure(Checker *self, const Signature *signature) {
    return checker_error(self, signature->result->flags ? &sort_error : signature->result);
}

// A function may be given fewer arguments than it takes, and an array may not.
static Signature value_signature(Checker *self, const Sort *sort, uint32_t count) {
    if (sort->kind == SORT_ARRAY)
        return signature_fixed(sort->args, sort->count - 1, sort->args[sort->count - 1]);
    Array(const Sort *) parameters = {0};
    do {
        array_push(&self->scratch, &parameters, sort->args[0]);
        sort = sort_after_argument(&self->sorts, sort);
    } while (parameters.count < count && sort->kind == SORT_FUNCTION);
    return signature_fixed(parameters.items, parameters.count, sort);
}

const Term *check_value_call(Checker *self, Call *call, const Term *function, const Sort *pattern) {
    Signature signature = value_signature(self, pattern, call->count);
    const Sort *result = call_check(self, call, &signature, NULL);
    if (!result) return call_failure(self, &signature);
    Terms args = {0};
    const Sort *instance = unifier_instantiate(&self->unifier, pattern, false);
    array_push(&self->scratch, &args, checker_convert(self, function, instance));
    for (uint32_t i = 0; i < call->count; i++) array_push(&self->scratch, &args, call->args[i]);
    Op op = pattern->kind == SORT_FUNCTION ? OP_CALL : OP_SELECT;
    return term_make(self->terms, op, result, args.items, args.count);
}
