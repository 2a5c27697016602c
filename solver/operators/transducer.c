// A state is a function, with what is known of the next letter of each string: a rule may test a
// head that it does not consume.
//
// Where calls go round without consuming anything, the definition leaves the function's value open,
// so it may be true. The transducer then accepts: it stands for the greatest solution of the
// definition. Only calls that must be true are constrained by it.
#include "solver/operators/transducer.h"

#include "solver/automata/reduce.h"
#include "solver/operators/transducer_rules.h"

typedef struct {
    const Rules *rules;
    Interval heads[2];
} State;

typedef struct {
    Builder builder;
    const Rewriter *rewriter;
    Arena *arena;
    Interner states;
    Map functions;
    Rules equal, anything;
    bool failed;
} Construction;

static const Interval no_head = {NO_HEAD, NO_HEAD}, any_letter = {0, LETTER_MAX};
static const Interval any_head = {NO_HEAD, LETTER_MAX};

static const Rules *rules_after(Construction *self, const Rule *rule) {
    if (rule->then != THEN_CALL) return rule->then == THEN_EQUAL ? &self->equal : &self->anything;
    Rules *rules = map_get(&self->functions, (uintptr_t)rule->callee);
    if (rules) return rules;
    rules = arena_new(self->arena, Rules, 1);
    map_put(&self->functions, (uintptr_t)rule->callee, rules);
    self->failed |= !rules_read(self->rewriter, self->arena, rule->callee, rules);
    return rules;
}

static uint32_t state_of(Construction *self, State state) {
    return builder_state(&self->builder, interner_add(&self->states, &state, sizeof state));
}

static void add_edge(Construction *self, const Rule *rule, Interval in, Interval out) {
    Workspace *work = self->builder.work;
    bool reads = rule->consumes[INPUT] && in.low != NO_HEAD;
    bool writes = rule->consumes[OUTPUT] && out.low != NO_HEAD;
    State next = {rules_after(self, rule), {reads ? any_head : in, writes ? any_head : out}};
    Edge edge = {LETTER_NOTHING, LETTER_NOTHING, state_of(self, next), 0};
    if (reads) edge.low = (uint32_t)in.low, edge.high = (uint32_t)in.high;
    if (writes)
        edge.cost = rule->copies && reads
                        ? action_copy(work, rule->shift, 0)
                        : action_write(work, (uint32_t)out.low, (uint32_t)out.high);
    if (!reads && !writes) edge.low = edge.high = LETTER_SILENT;
    builder_link(&self->builder, self->builder.source, edge);
}

static void apply(Construction *self, State state, const Rule *rule) {
    Interval in = interval_meet(state.heads[INPUT], rule->heads[INPUT]);
    Interval out = interval_meet(state.heads[OUTPUT], rule->heads[OUTPUT]);
    if (rule->copies)
        in = interval_meet(in, (Interval){out.low - rule->shift, out.high - rule->shift});
    if (in.low > in.high || out.low > out.high) return;
    if (rule->then != THEN_CALL && in.low == NO_HEAD && out.low == NO_HEAD) {
        builder_accept(&self->builder, 0);
    } else if (!rule->copies || (rule->consumes[INPUT] && rule->consumes[OUTPUT])) {
        add_edge(self, rule, in, out);
    } else {
        self->failed |= in.high - in.low > self->builder.work->options.transducer_letters;
        for (int64_t letter = in.low; letter <= in.high && !self->failed; letter++)
            add_edge(self, rule, (Interval){letter, letter},
                     (Interval){letter + rule->shift, letter + rule->shift});
    }
}

static void add_built_in_rules(Construction *self) {
    Arena *arena = self->arena;
    Rule end = {.heads = {no_head, no_head}, .then = THEN_ANYTHING};
    array_push(arena, &self->equal, end);
    array_push(arena, &self->equal,
               (Rule){{any_letter, any_letter}, true, 0, {true, true}, THEN_EQUAL, NULL});
    array_push(arena, &self->anything, end);
    array_push(arena, &self->anything,
               (Rule){{any_letter, any_head}, false, 0, {true, false}, THEN_ANYTHING, NULL});
    array_push(arena, &self->anything,
               (Rule){{no_head, any_letter}, false, 0, {false, true}, THEN_ANYTHING, NULL});
}

static void explore(Construction *self) {
    for (uint64_t key; !self->failed && builder_next(&self->builder, &key);) {
        State state = *(const State *)interner_key(&self->states, key_low(key));
        array_each (rule, state.rules) apply(self, state, rule);
    }
}

// From each state on a cycle of silent edges, anything with its heads is accepted.
static void open_silent_cycles(Construction *self) {
    Builder *builder = &self->builder;
    Automaton graph = builder_graph(builder);
    const uint32_t *component = automaton_components(builder->work, &graph, true);
    for (uint32_t source = 0; source < graph.states; source++) {
        Edges edges = automaton_edges(&graph, source);
        array_each (edge, &edges) {
            if (edge->low != LETTER_SILENT || component[edge->target] != component[source])
                continue;
            State open = *(const State *)interner_key(&self->states, source);
            open.rules = &self->anything;
            builder_link(builder, source,
                         (Edge){LETTER_SILENT, LETTER_SILENT, state_of(self, open), 0});
        }
    }
}

static const Transducer *make(Rewriter *rewriter, const Symbol *function) {
    Workspace *work = rewriter->work;
    Construction self = {.builder = builder_start(work, NO_LIMIT),
                         .rewriter = rewriter,
                         .arena = &work->branch,
                         .states = {.arena = &work->branch},
                         .functions = {.arena = &work->branch}};
    add_built_in_rules(&self);
    state_of(&self, (State){rules_after(&self, &(Rule){.callee = function}), {any_head, any_head}});
    explore(&self);
    if (!self.failed) open_silent_cycles(&self);
    explore(&self);
    const Transducer *result = builder_finish(&self.builder);
    return self.failed ? NULL : automaton_copy(&work->lasting, automaton_merge(work, result));
}

const Transducer *defined_transducer(Rewriter *rewriter, const Symbol *function) {
    Workspace *work = rewriter->work;
    if (!map_find(&work->defined_transducers, (uintptr_t)function)) {
        ArenaMark mark = arena_mark(&work->branch);
        const Transducer *transducer = make(rewriter, function);
        arena_release(&work->branch, mark);
        map_put(&work->defined_transducers, (uintptr_t)function, transducer);
    }
    return map_get(&work->defined_transducers, (uintptr_t)function);
}
