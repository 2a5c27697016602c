// A loop with a large count is not unrolled where it runs at most once: one register counts its
// rounds, and another whether it is entered. The registers are put on automata, never into
// regexes, whose rules hold only for languages.
#include "solver/automata/from_regex.h"
#include "solver/automata/reduce.h"
#include "solver/automata/shapes.h"
#include "solver/operators/membership.h"

typedef struct {
    Preimage result;
    Workspace *work;
    uint32_t role, limit;
    bool too_large;
} Counting;

static const Automaton *plain_automaton(Counting *self, const Regex *regex) {
    static const Automaton empty;
    const Automaton *automaton = regex_language(self->work, regex, self->limit);
    self->too_large |= !automaton;
    return automaton ? automaton : &empty;
}

static const Automaton *count_rounds(Counting *self, const Regex *loop) {
    Preimage *result = &self->result;
    Rewriter *plain = result->plain;
    uint32_t entries = preimage_register(result, self->role++, NULL);
    uint32_t rounds = preimage_register(result, self->role++, NULL);
    const Term *entered = result->encoder->registers.items[entries],
               *count = result->encoder->registers.items[rounds];
    preimage_fact(result,
                  make_at_most(plain, make_scaled(plain, entered, integer_of(loop->low)), count));
    if (loop->high != REGEX_UNBOUNDED)
        preimage_fact(result, make_at_most(plain, count,
                                           make_scaled(plain, entered, integer_of(loop->high))));
    Cost once = cost_of(self->work, entries, 1, 0), per_round = cost_of(self->work, rounds, 1, 0);
    return automaton_star(self->work, plain_automaton(self, loop->args[0]), once, per_round);
}

static Regexes operands_of(Workspace *work, const Regex *regex) {
    Regexes parts = {0};
    bool is_union = regex->kind == REGEX_UNION;
    for (uint32_t i = 0; is_union && i < regex->count; i++)
        array_push(&work->scratch, &parts, regex->args[i]);
    for (; regex->kind == REGEX_CONCAT; regex = regex->args[1])
        array_push(&work->scratch, &parts, regex->args[0]);
    if (!is_union) array_push(&work->scratch, &parts, regex);
    budget_spend(&work->budget, parts.count);
    return parts;
}

// Puts `first` in front of `rest`, which may be NULL, as an operand of the same kind of regex.
static const Automaton *prepend(Workspace *work, RegexKind kind, const Automaton *first,
                                const Automaton *rest) {
    if (!rest) return first;
    return kind == REGEX_UNION ? automaton_either(work, first, rest, 0)
                               : automaton_concat(work, first, rest);
}

static const Automaton *prepend_plain(Counting *self, RegexKind kind, const Regex *const *parts,
                                      uint32_t count, const Automaton *rest) {
    if (!count) return rest;
    RegexStore *store = self->work->regexes;
    const Regex *all = kind == REGEX_UNION ? regex_union(store, parts, count) : store->epsilon;
    while (kind == REGEX_CONCAT && count) all = regex_concat(store, parts[--count], all);
    return prepend(self->work, kind, plain_automaton(self, all), rest);
}

// NULL if the regex has no loop to count.
static const Automaton *count_loops(Counting *self, const Regex *regex, uint32_t depth) {
    const Tuning *options = &self->work->options;
    RegexKind kind = regex->kind;
    if (kind == REGEX_LOOP) {
        uint32_t count = regex->high == REGEX_UNBOUNDED ? regex->low : regex->high;
        return count > options->unrolled_loop ? count_rounds(self, regex) : NULL;
    }
    if (depth == options->counted_loop_depth || (kind != REGEX_CONCAT && kind != REGEX_UNION))
        return NULL;
    Regexes parts = operands_of(self->work, regex);
    const Automaton *rest = NULL;
    uint32_t end = parts.count; // of the parts that `rest` lacks
    for (uint32_t i = parts.count; i-- > 0;) {
        const Automaton *counted = count_loops(self, parts.items[i], depth + 1);
        if (!counted) continue;
        rest = prepend_plain(self, kind, parts.items + i + 1, end - i - 1, rest);
        rest = prepend(self->work, kind, counted, rest);
        end = i;
    }
    return rest ? prepend_plain(self, kind, parts.items, end, rest) : NULL;
}

Preimage preimage_of_regex(Encoder *encoder, const Term *owner, uint32_t *role, const Regex *regex,
                           uint32_t limit) {
    Workspace *work = encoder->plain->work;
    Counting self = {preimage_start(encoder, owner), work, *role, limit, false};
    const Automaton *counted = count_loops(&self, regex, 0);
    self.result.counter = counted ? automaton_reduce(work, counted) : plain_automaton(&self, regex);
    self.result.kind = self.too_large ? PREIMAGE_NONE : PREIMAGE_MEASURE;
    *role = self.role;
    return self.result;
}
