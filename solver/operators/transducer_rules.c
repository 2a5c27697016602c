// The body becomes a formula over the two heads, with a variable for each call. The plane of the
// heads is then cut into regions until, in each, only a choice between calls is left.
#include "solver/operators/transducer_rules.h"

#include "analysis/term/expand.h"
#include "analysis/term/walk.h"

enum { DIFFERENCE = 2, AXES = 3 };

typedef struct {
    Interval axes[AXES]; // the two heads, and the input's minus the output's
} Region;

typedef struct {
    Rewriter plain;
    const Term *const *strings;
    const Term *axes[AXES];
    Map calls; // from a call's variable to its rule
    Array(Region) regions;
    Rules *rules;
} Reader;

static const Term *call_variable(Reader *self, Rule rule) {
    const Term *variable = term_fresh(self->plain.store, "call", &sort_bool);
    map_put(&self->calls, variable->id, arena_copy(self->plain.arena, &rule, sizeof rule));
    return variable;
}

// For a call, or an equality, of the two strings or their tails.
static const Term *abstract_call(Reader *self, const Term *term, int input) {
    Rule rule = {.then = term->op == OP_EQUAL ? THEN_EQUAL : THEN_CALL};
    if (term->op == OP_APPLY) rule.callee = term->symbol;
    for (int side = INPUT; side <= OUTPUT; side++) {
        const Term *arg = term->args[side ^ input];
        rule.consumes[side] = arg->op == OP_STR_TAIL;
        if ((rule.consumes[side] ? arg->args[0] : arg) != self->strings[side]) return NULL;
    }
    return call_variable(self, rule);
}

static const Term *abstract(Reader *self, const Term *term) {
    Rewriter *plain = &self->plain;
    const Term *zero = make_number(plain, 0), *empty = make_empty(plain, &sort_string);
    for (int side = INPUT; side <= OUTPUT && term->count; side++) {
        const Term *string = self->strings[side], *first = term->args[0];
        const Term *last = term->args[term->count - 1];
        const Term *is_empty = make_below(plain, self->axes[side], zero);
        if (term->op == OP_STR_HEAD && first == string)
            return make_ite(plain, is_empty, zero, self->axes[side]);
        if (term->count != 2 || (term->op != OP_EQUAL && term->op != OP_DISTINCT)) continue;
        if ((first == string && last == empty) || (first == empty && last == string))
            return term->op == OP_EQUAL ? is_empty : make_not(plain, is_empty);
    }
    if (term->count != 2 || term->sort != &sort_bool) return NULL;
    if (term->op == OP_APPLY && term->symbol->kind == SYMBOL_RECURSIVE)
        return abstract_call(self, term, 0);
    if (term->op != OP_EQUAL) return NULL;
    const Term *call = abstract_call(self, term, 0);
    return call ? call : abstract_call(self, term, 1);
}

// NULL if anything but the heads and the calls is left.
static const Term *abstract_body(Reader *self, const Term *body) {
    Arena *arena = self->plain.arena;
    Map images = {.arena = arena};
    Terms args = {0};
    TermWalk walk = term_walk(arena, body, &images);
    for (const Term *term; (term = term_walk_next(&walk));) {
        const Term *image = abstract(self, term);
        bool plain = term->op != OP_APPLY &&
                     (term->sort == &sort_int || term->sort == &sort_bool || term_is_ground(term));
        for (uint32_t i = 0; i < term->count; i++)
            plain &= map_get(&images, term->args[i]->id) != NULL;
        if (!image && plain) image = term_map_args(self->plain.store, term, &images, arena, &args);
        map_put(&images, term->id, image);
    }
    return map_get(&images, body->id);
}

static const Term *within(Reader *self, const Term *formula, Region region) {
    Rewriter *plain = &self->plain;
    Rewriter inside = rewriter_new(plain->work, plain->store, plain->arena, plain->ground);
    for (int axis = 0; axis < AXES; axis++) {
        Interval range = region.axes[axis];
        const Term *low = make_number(plain, range.low), *high = make_number(plain, range.high);
        rewriter_assume(&inside, make_at_most(plain, low, self->axes[axis]));
        rewriter_assume(&inside, make_at_most(plain, self->axes[axis], high));
        if (axis != DIFFERENCE && low == high) map_put(&inside.images, self->axes[axis]->id, low);
    }
    return rewrite(&inside, formula);
}

static void split(Reader *self, Region region, int axis, int64_t last_of_lower) {
    Region lower = region, upper = region;
    lower.axes[axis].high = last_of_lower;
    upper.axes[axis].low = last_of_lower + 1;
    array_push(self->plain.arena, &self->regions, lower);
    array_push(self->plain.arena, &self->regions, upper);
}

static bool halve(Reader *self, Region region) {
    int axis = region.axes[INPUT].low < region.axes[INPUT].high ? INPUT : OUTPUT;
    Interval range = region.axes[axis];
    if (range.low < range.high) split(self, region, axis, range.low + (range.high - range.low) / 2);
    return range.low < range.high;
}

static bool split_at(Reader *self, Region region, const Term *atom) {
    for (int axis = 0; axis < AXES; axis++) {
        if (atom->args[0] != self->axes[axis]) continue;
        int64_t bound = atom->args[1]->integer.small;
        split(self, region, axis, bound - (atom->op == OP_EQUAL && bound > region.axes[axis].low));
        return true;
    }
    return halve(self, region);
}

static const Term *first_comparison(Reader *self, const Term *formula) {
    Map seen = {.arena = self->plain.arena};
    TermWalk walk = term_walk(seen.arena, formula, &seen);
    for (const Term *term; (term = term_walk_next(&walk)); map_add(&seen, term->id))
        if ((term->op == OP_LESS_EQUAL || term->op == OP_EQUAL) && term->args[0]->sort == &sort_int)
            return term;
    return NULL;
}

static bool add_rules(Reader *self, Region region, const Term *choice) {
    uint32_t count = choice->op == OP_OR ? choice->count : 1;
    for (uint32_t i = 0; i < count; i++) {
        const Term *option = choice->op == OP_OR ? choice->args[i] : choice;
        const Rule *call = map_get(&self->calls, option->id);
        if (!call && option->op != OP_TRUE) return false;
        Rule rule = call ? *call : (Rule){.then = THEN_ANYTHING};
        rule.heads[INPUT] = region.axes[INPUT];
        rule.heads[OUTPUT] = region.axes[OUTPUT];
        rule.copies = region.axes[INPUT].low < region.axes[INPUT].high &&
                      region.axes[DIFFERENCE].low == region.axes[DIFFERENCE].high;
        rule.shift = (int32_t)-region.axes[DIFFERENCE].low;
        array_push(self->plain.arena, self->rules, rule);
    }
    return true;
}

// Shrinks each axis to what the other two allow, and tells whether the region has a point.
static bool tighten(Region *region) {
    Interval *in = &region->axes[INPUT], *out = &region->axes[OUTPUT],
             *gap = &region->axes[DIFFERENCE];
    *in = interval_meet(*in, (Interval){out->low + gap->low, out->high + gap->high});
    *out = interval_meet(*out, (Interval){in->low - gap->high, in->high - gap->low});
    *gap = interval_meet(*gap, (Interval){in->low - out->high, in->high - out->low});
    return in->low <= in->high && out->low <= out->high && gap->low <= gap->high;
}

static bool read_region(Reader *self, const Term *formula, Region region) {
    if (!tighten(&region)) return true;
    const Term *rest = within(self, formula, region), *atom = first_comparison(self, rest);
    if (rest->op == OP_FALSE) return true;
    if (atom) return split_at(self, region, atom);
    Interval in = region.axes[INPUT], out = region.axes[OUTPUT], gap = region.axes[DIFFERENCE];
    bool is_box = gap.low == in.low - out.high && gap.high == in.high - out.low;
    return is_box || gap.low == gap.high ? add_rules(self, region, rest) : halve(self, region);
}

bool rules_read(const Rewriter *rewriter, Arena *arena, const Symbol *function, Rules *rules) {
    if (function->kind != SYMBOL_RECURSIVE || function->arity != 2 || !function->body ||
        function->sort != &sort_bool || function->parameters[INPUT]->sort != &sort_string ||
        function->parameters[OUTPUT]->sort != &sort_string)
        return false;
    const Tuning *options = &rewriter->work->options;
    Reader self = {.plain = rewriter_new(rewriter->work, rewriter->store, arena, rewriter->ground),
                   .strings = function->parameters,
                   .calls = {.arena = arena},
                   .rules = rules};
    self.axes[INPUT] = term_fresh(rewriter->store, "input", &sort_int);
    self.axes[OUTPUT] = term_fresh(rewriter->store, "output", &sort_int);
    self.axes[DIFFERENCE] = make_subtract(&self.plain, self.axes[INPUT], self.axes[OUTPUT]);
    Expander expander = expander_new(rewriter->store, arena, options->expansion_terms);
    const Term *body = expander_expand(&expander, function->body);
    const Term *formula = body ? abstract_body(&self, body) : NULL;
    if (!formula) return false;

    // No region has both an empty string and others.
    static const Interval cases[] = {{NO_HEAD, NO_HEAD}, {0, LETTER_MAX}};
    for (int i = 0; i < 4; i++)
        array_push(arena, &self.regions,
                   (Region){{cases[i / 2], cases[i % 2], {-LETTER_MAX - 1, LETTER_MAX + 1}}});
    for (uint32_t done = 0; self.regions.count; done++)
        if (done > options->transducer_regions ||
            !read_region(&self, formula, array_pop(&self.regions)))
            return false;
    return true;
}
