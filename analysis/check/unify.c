#include "analysis/check/unify.h"

const Sort sort_numeric = {.name = "Num", .kind = SORT_VARIABLE, .flags = SORT_HAS_VARIABLE};

static Assignment *find(const Unifier *self, const Sort *variable) {
    array_each (assignment, &self->assignments)
        if (assignment->variable == variable) return assignment;
    return NULL;
}

void unifier_assign(Unifier *self, const Sort *variable, const Sort *value) {
    array_push(NULL, &self->assignments, (Assignment){variable, value, false});
}

bool unifier_is_loose(const Unifier *self, const Sort *pattern) {
    const Assignment *assignment = find(self, pattern);
    return assignment && assignment->is_loose;
}

bool sort_is_callable(const Sort *self) {
    return self->kind == SORT_FUNCTION || self->kind == SORT_ARRAY || self->kind == SORT_SET;
}

const Sort *sort_after_argument(SortStore *store, const Sort *callable) {
    if (callable->kind == SORT_SET) return &sort_bool;
    if (callable->count == 2) return callable->args[1];
    return sort_builtin(store, callable->kind, callable->args + 1, callable->count - 1);
}

static bool is_unknown(const Sort *sort) {
    return sort == &sort_error || sort == &sort_any;
}

static bool match(Unifier *self, const Sort *pattern, const Sort *sort, bool assigns);

static bool match_variable(Unifier *self, const Sort *variable, const Sort *sort) {
    Assignment *assignment = find(self, variable);
    if (!assignment) {
        unifier_assign(self, variable, sort);
        return true;
    }
    if (!match(self, assignment->value, sort, false)) return false;
    if (assignment->value->flags & SORT_HAS_ANY) assignment->value = sort;
    return true;
}

static bool match_callable(Unifier *self, const Sort *pattern, const Sort *sort, bool assigns) {
    if (!match(self, pattern->args[0], sort->args[0], assigns)) return false;
    if (pattern->kind != SORT_ARRAY || sort->kind != SORT_ARRAY)
        return match(self, sort_after_argument(self->store, pattern),
                     sort_after_argument(self->store, sort), assigns);
    // The table's (Array K V) also stands for an array with several indices.
    return assigns && pattern->flags & SORT_HAS_VARIABLE &&
           match(self, pattern->args[pattern->count - 1], sort->args[sort->count - 1], assigns);
}

static bool match(Unifier *self, const Sort *pattern, const Sort *sort, bool assigns) {
    if (is_unknown(pattern) || is_unknown(sort)) return true;
    if (assigns && pattern->kind == SORT_VARIABLE) return match_variable(self, pattern, sort);
    if (pattern == sort && !(assigns && pattern->flags & SORT_HAS_VARIABLE)) return true;
    if (!pattern->count || !self->fuel) return false;
    self->fuel--;
    if (pattern->kind != sort->kind || pattern->count != sort->count)
        return sort_is_callable(pattern) && sort_is_callable(sort) &&
               match_callable(self, pattern, sort, assigns);
    if (pattern->symbol != sort->symbol) return false;
    for (uint32_t i = 0; i < pattern->count; i++)
        if (!match(self, pattern->args[i], sort->args[i], assigns)) return false;
    return true;
}

bool unifier_match(Unifier *self, const Sort *pattern, const Sort *sort) {
    self->fuel = 2 * PATTERN_MAX_SIZE;
    return match(self, pattern, sort, true);
}

bool unifier_agrees(Unifier *self, const Sort *a, const Sort *b) {
    self->fuel = 2 * PATTERN_MAX_SIZE;
    return match(self, a, b, false);
}

bool sort_converts(const Sort *from, const Sort *to, Conversion conversion) {
    if (conversion == CONVERT_NOTHING) return false;
    if (from == &sort_int) return to == &sort_real || to == &sort_character;
    return to == &sort_int &&
           (from == &sort_character || (from == &sort_real && conversion == CONVERT_BOTH_WAYS));
}

bool unifier_match_argument(Unifier *self, const Sort *pattern, const Sort *sort,
                            Conversion conversion) {
    if (is_unknown(sort)) return true;
    if (pattern->kind != SORT_VARIABLE)
        return sort_converts(sort, pattern, conversion) || unifier_match(self, pattern, sort);
    if (pattern == &sort_numeric) {
        if (sort == &sort_character) sort = &sort_int;
        if (sort != &sort_int && sort != &sort_real) return false;
    }
    Assignment *assignment = find(self, pattern);
    if (!assignment) {
        array_push(NULL, &self->assignments, (Assignment){pattern, sort, true});
        return true;
    }
    if (assignment->is_loose && sort == &sort_real && assignment->value == &sort_int)
        assignment->value = sort;
    return sort_converts(sort, assignment->value, conversion) || unifier_match(self, pattern, sort);
}

const Sort *unifier_instantiate(Unifier *self, const Sort *pattern, bool keep) {
    if (!(pattern->flags & SORT_HAS_VARIABLE)) return pattern;
    if (pattern->kind == SORT_VARIABLE) {
        const Assignment *assignment = find(self, pattern);
        return assignment ? assignment->value : keep ? pattern : &sort_any;
    }
    if (pattern->inner > PATTERN_MAX_SIZE) return &sort_any;
    const Sort **args = memory_allocate(pattern->count * sizeof *args);
    for (uint32_t i = 0; i < pattern->count; i++)
        args[i] = unifier_instantiate(self, pattern->args[i], keep);
    const Sort *sort = sort_make(self->store, pattern, args, pattern->count);
    memory_free((void *)args);
    return sort;
}
