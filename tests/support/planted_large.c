// Makes one part of a problem large. A solver changes its method where a size passes a threshold,
// and the method beyond it is the less tried one.
#include "tests/support/planted_parts.h"

enum { LARGEST_NESTED_VALUE = 64 };

// Thresholds tend to be powers of two, so most sizes lie around or just past one. The
// greatest has a larger share, since it is past all the others too.
static uint32_t some_size(Planted *self, uint32_t least, uint32_t most) {
    if (planted_one_in(self, 3)) return least + planted_below(self, most - least + 1);
    uint32_t power = 1;
    while (2 * power <= most) power *= 2;
    while (power / 2 >= least && planted_one_in(self, 2)) power /= 2;
    uint32_t size = power - 1 + planted_below(self, planted_one_in(self, 4) ? 4 : power / 4);
    return size < least ? least : size > most ? most : size;
}

static const Term *some_parts(Planted *self) {
    const Term *parts[3];
    uint32_t count = 1 + planted_below(self, COUNT_OF(parts));
    for (uint32_t i = 0; i < count; i++)
        parts[i] = planted_one_in(self, 3)
                       ? planted_make(self, OP_RE_ALL, &sort_regex, NULL, 0)
                       : planted_ground_term(self, &sort_regex, planted_one_in(self, 3));
    return count == 1 ? parts[0] : planted_make(self, OP_RE_CONCAT, &sort_regex, parts, count);
}

// The counts mean nothing if the body has no letters to read or is itself unbounded repetition, so
// most such bodies are drawn again.
static const Term *some_loop_body(Planted *self) {
    for (;;) {
        const Term *body = some_parts(self);
        Value value = planted_value(self, body);
        if (value.kind != VALUE_REGEX) continue;
        const Regex *regex = value.regex;
        bool idle = regex->kind == REGEX_NONE || regex->kind == REGEX_EPSILON ||
                    (regex->kind == REGEX_LOOP && regex->high == REGEX_UNBOUNDED);
        if (!idle || planted_one_in(self, 8)) return body;
    }
}

static void add_loop(Planted *self) {
    uint32_t high = some_size(self, 100, 2000), form = planted_below(self, 8);
    uint32_t low = form < 2 ? high : planted_below(self, form == 2 ? high : 10);
    const Term *args[3] = {some_loop_body(self)};
    args[1] = planted_number(self, low);
    args[2] = planted_number(self, high);
    const Term *regex = planted_make(self, form == 0 ? OP_RE_POWER : OP_RE_LOOP, &sort_regex, args,
                                     form < 2 ? 2 : 3);
    if (planted_one_in(self, 3)) {
        const Shape *shape =
            planted_shape(self, (ShapeQuery){.result = &sort_regex, .variadic = true});
        const Term *operands[] = {regex, regex};
        uint32_t side = planted_below(self, 2);
        operands[side] = planted_ground_term(self, &sort_regex, 1);
        regex = planted_make(self, shape->op, &sort_regex, operands, 2);
    }
    planted_add_member(self, regex);
}

// A window that leaves out little at either end, and so is still long.
static const Term *wide_window(Planted *self, const Term *text) {
    int64_t start = planted_below(self, 5);
    int64_t count = planted_length(self, text) - start + 2 - planted_below(self, 8);
    const Term *args[3] = {text};
    for (int i = 1; i < 3; i++)
        args[i] = (planted_one_in(self, 6) ? planted_integer_worth
                                           : planted_number)(self, i == 1 ? start : count);
    return planted_make(self, text->sort == &sort_string ? OP_STR_SUBSTR : OP_SEQ_EXTRACT,
                        text->sort, args, 3);
}

static void add_uses(Planted *self, const Term *text) {
    if (!planted_one_in(self, 4)) text = wide_window(self, text);
    if (planted_one_in(self, 6)) text = wide_window(self, text);
    if (planted_one_in(self, 3))
        planted_add_fact_about(self, text);
    else
        planted_add_reads(self, text);
}

static void add_long_string(Planted *self) {
    Value value = planted_long_value(self, &sort_string, some_size(self, 300, 10000));
    const Term *text = planted_constant(self, value);
    if (planted_one_in(self, 3)) {
        const Term *variable = planted_declare(self, &sort_string, value);
        Op op = (Op[]){OP_EQUAL, OP_STR_PREFIXOF, OP_STR_CONTAINS}[planted_below(self, 3)];
        planted_assert(self, planted_make(self, op, &sort_bool, TERMS(text, variable)));
        text = variable;
    }
    add_uses(self, text);
}

static void add_long_sequence(Planted *self) {
    Value value = planted_long_value(self, &sort_sequence, some_size(self, 300, 5000));
    const Term *sequence = planted_constant(self, value);
    for (uint32_t i = 2 + planted_below(self, 4); i > 0; i--) add_uses(self, sequence);
}

// A variable that is measured and read far from its start.
static void add_far_positions(Planted *self) {
    const Sort *sort = planted_text_sort(self);
    uint32_t threshold = (uint32_t[]){16, 128, 512}[planted_below(self, 3)];
    Value value = planted_long_value(self, sort, threshold + planted_below(self, threshold));
    const Term *variable = planted_declare(self, sort, value);
    Op measure = sort == &sort_string ? OP_STR_LEN : OP_SEQ_LEN;
    if (planted_below(self, 2))
        planted_add_value(self, planted_make(self, measure, &sort_int, &variable, 1));
    add_uses(self, variable);
}

// One random operand would settle a junction, so all are made true for `and`, and all but one false
// for `or`.
static const Term *wide_junction(Planted *self, Op op, uint32_t count) {
    const Term **args = arena_new(&self->arena, const Term *, count);
    uint32_t witness = planted_below(self, count);
    for (uint32_t i = 0; i < count;) {
        const Term *atom = planted_call(self, &sort_bool, -1);
        Value value = planted_value(self, atom);
        if (value.kind != VALUE_BOOL) continue;
        bool wanted = op == OP_AND || i == witness;
        args[i++] = value.truth == wanted ? atom : planted_make(self, OP_NOT, &sort_bool, &atom, 1);
    }
    return planted_make(self, op, &sort_bool, args, count);
}

// A concatenation, sum or junction, or less often any other call that takes many operands.
static void add_wide_call(Planted *self) {
    static const Op usual[] = {OP_STR_CONCAT, OP_ADD, OP_AND, OP_OR, OP_ERROR};
    Op op = usual[planted_below(self, COUNT_OF(usual))];
    const Shape *shape = planted_shape(self, (ShapeQuery){.op = op, .variadic = true});
    uint32_t count = 257 + planted_below(self, 64);
    const Term *call = op == OP_AND || op == OP_OR ? wide_junction(self, op, count)
                                                   : planted_call_of(self, shape, count, NULL, -1);
    if (call->sort != &sort_regex)
        planted_add_value(self, call);
    else if (self->kind.outside || !(call->flags & TERM_HAS_VARIABLE))
        planted_add_member(self, call);
}

// Two operators take turns, so the nest cannot just be flattened. A level is drawn again if its
// value is undefined or too large.
static void add_deep_nest(Planted *self) {
    const Sort *sort = planted_below(self, 2)   ? planted_text_sort(self)
                       : planted_below(self, 2) ? &sort_int
                                                : &sort_bool;
    const Shape *shapes[2];
    for (int i = 0; i < 2; i++)
        shapes[i] = planted_shape(self, (ShapeQuery){.result = sort, .takes = sort});
    const Term *nest = planted_term(self, sort, 0);
    uint32_t depth = 401 + planted_below(self, 200);
    for (uint32_t level = 0, tries = 0; level < depth && tries < 4 * depth; tries++) {
        const Shape *shape = shapes[tries % 2];
        uint32_t count = shape->signature.count +
                         (shape->signature.count < 2 && shape->signature.most == UINT32_MAX);
        const Term *outer = planted_call_of(self, shape, count, nest, -1);
        Value value = planted_value(self, outer);
        if (!has_value(value) || value_size(value) > LARGEST_NESTED_VALUE) continue;
        nest = outer;
        level++;
    }
    planted_add_value(self, nest);
}

void planted_add_large(Planted *self) {
    // Those that need sequences come last.
    static void (*const kinds[])(Planted *) = {add_loop,          add_loop,         add_long_string,
                                               add_far_positions, add_wide_call,    add_deep_nest,
                                               add_long_sequence, add_long_sequence};
    kinds[planted_below(self, COUNT_OF(kinds) - (self->kind.strings_only ? 2 : 0))](self);
}
