#include "solver/arithmetic/parikh.h"

#include "solver/automata/builder.h"
#include "solver/automata/reduce.h"

uint32_t parikh_label(Parikh *self, const Edge *edge) {
    if (!edge->cost) return LETTER_SILENT;
    EdgeCost edge_cost = {edge->cost, 0, 0};
    if (cost_reads_letter(self->smt->work, edge->cost))
        edge_cost = (EdgeCost){edge->cost, edge->low, edge->high};
    return LETTER_UNUSED + 2 * interner_add(&self->costs, &edge_cost, sizeof edge_cost);
}

// States that reach each other at no cost are merged before the edges with no cost are removed.
static const Automaton *erase_labels(Parikh *self, Workspace *work) {
    Builder builder = builder_start(work, NO_LIMIT);
    Automaton erased = *self->automaton;
    erased.edges = arena_copy(&work->scratch, erased.edges, automaton_size(&erased) * sizeof(Edge));
    for (Edge *edge = erased.edges; edge < erased.edges + automaton_size(&erased); edge++)
        edge->low = parikh_label(self, edge);
    const uint32_t *component = automaton_components(work, &erased, true);
    builder_state(&builder, component[0]);
    uint32_t end = builder.source = builder_fresh(&builder);
    builder_accept(&builder, 0);
    for (uint32_t state = 0; state < erased.states; state++) {
        builder.source = builder_state(&builder, component[state]);
        Edges edges = automaton_edges(&erased, state);
        array_each (edge, &edges)
            builder_edge(
                &builder, edge->low, edge->low,
                edge->target == NO_STATE ? end : builder_state(&builder, component[edge->target]),
                0);
    }
    return automaton_reduce(work, builder_finish(&builder));
}

static Z3_ast is_used(Z3_ast flow) {
    return Z3(mk_not, Z3(mk_le, flow, smt_number(0)));
}

static Z3_ast times(int64_t factor, Z3_ast term) {
    return factor == 1 ? term : Z3(mk_mul, 2, ((Z3_ast[]){smt_number(factor), term}));
}

// The flow is 0 or 1, since such an edge is on no cycle.
static Z3_ast letter_of(Smt *smt, EdgeCost edge_cost, Z3_ast flow) {
    if (edge_cost.low == edge_cost.high) return times(edge_cost.low, flow);
    Z3_ast letter = smt_local(smt, z3.integer);
    Z3_ast within[] = {Z3(mk_le, smt_number(edge_cost.low), letter),
                       Z3(mk_le, letter, smt_number(edge_cost.high))};
    smt_assert(smt, Z3(mk_le, smt_number(0), letter));
    smt_assert(smt, Z3(mk_ite, is_used(flow), Z3(mk_and, 2, within), Z3(mk_not, is_used(letter))));
    return letter;
}

static void add_cost(Parikh *self, uint32_t index, Map *totals) {
    EdgeCost edge_cost = parikh_edge_cost(self, self->reduced->edges[index].low);
    Workspace *work = self->smt->work;
    Z3_ast flow = self->flows[index];
    if (cost_reads_letter(work, edge_cost.cost))
        self->letters[index] = letter_of(self->smt, edge_cost, flow);
    Updates updates = cost_updates(work, edge_cost.cost);
    array_each (update, &updates) {
        MapValue *slot = map_slot(totals, (uint64_t)update->reg);
        if (!slot->pointer) slot->pointer = arena_new(totals->arena, Summands, 1);
        Summands *total = slot->pointer;
        if (update->amount) array_push(totals->arena, total, times(update->amount, flow));
        if (update->per_letter)
            array_push(totals->arena, total, times(update->per_letter, self->letters[index]));
    }
}

// For each group of states but that of the initial one: no flow inside it unless some enters it.
static void require_entry(Parikh *self, const uint32_t *group) {
    const Automaton *reduced = self->reduced;
    Arena *arena = &self->smt->work->scratch;
    Summands *inside = arena_new(arena, Summands, reduced->states);
    Summands *entering = arena_new(arena, Summands, reduced->states);
    for (uint32_t state = 0; state < reduced->states; state++)
        for (uint32_t i = reduced->first[state]; i < reduced->first[state + 1]; i++) {
            uint32_t target = reduced->edges[i].target;
            if (target == NO_STATE || group[target] == NO_STATE) continue;
            Summands *list = &(group[target] == group[state] ? inside : entering)[group[target]];
            array_push(arena, list, self->flows[i]);
        }
    for (uint32_t i = 0; i < reduced->states; i++) {
        if (!inside[i].count || i == group[0]) continue;
        smt_assert(self->smt, Z3(mk_implies, is_used(smt_sum(inside[i].items, inside[i].count)),
                                 is_used(smt_sum(entering[i].items, entering[i].count))));
    }
}

static void conserve(Parikh *self, Workspace *work, Map *totals) {
    const Automaton *reduced = self->reduced;
    Summands *in = arena_new(&work->scratch, Summands, reduced->states);
    Summands *out = arena_new(&work->scratch, Summands, reduced->states);
    array_push(&work->scratch, &in[0], smt_number(1));
    for (uint32_t state = 0; state < reduced->states; state++)
        for (uint32_t i = reduced->first[state]; i < reduced->first[state + 1]; i++) {
            uint32_t target = reduced->edges[i].target;
            budget_spend(&work->budget, 1);
            self->flows[i] = smt_local(self->smt, z3.integer);
            smt_assert(self->smt, Z3(mk_le, smt_number(0), self->flows[i]));
            if (target != state) array_push(&work->scratch, &out[state], self->flows[i]);
            if (target == NO_STATE) continue;
            if (target != state) array_push(&work->scratch, &in[target], self->flows[i]);
            add_cost(self, i, totals);
        }
    for (uint32_t state = 0; state < reduced->states; state++)
        smt_assert(self->smt, Z3(mk_eq, smt_sum(in[state].items, in[state].count),
                                 smt_sum(out[state].items, out[state].count)));
}

static void require_one(Smt *smt, Z3_ast condition, Summands options) {
    smt_assert(smt, Z3(mk_implies, condition, Z3(mk_or, options.count, options.items)));
    for (uint32_t i = 0; options.count <= smt->work->options.pairwise_edges && i < options.count;
         i++)
        for (uint32_t k = 0; k < i; k++)
            smt_assert(smt, Z3(mk_implies, options.items[i], Z3(mk_not, options.items[k])));
}

// A run is one path through the strongly connected components. Saying so in clauses lets Z3 choose
// the path by Boolean search, which is far quicker than branching on fractional flows.
static void choose_path(Parikh *self, Workspace *work) {
    const Automaton *reduced = self->reduced;
    const uint32_t *component = automaton_components(work, reduced, false);
    Summands *in = arena_new(&work->scratch, Summands, reduced->states);
    Summands *out = arena_new(&work->scratch, Summands, reduced->states);
    Z3_ast *visited = arena_new(&work->scratch, Z3_ast, reduced->states);
    for (uint32_t state = 0; state < reduced->states; state++)
        if (component[state] == state) visited[state] = smt_local(self->smt, z3.boolean);
    smt_assert(self->smt, visited[component[0]]);
    for (uint32_t state = 0; state < reduced->states; state++)
        for (uint32_t i = reduced->first[state]; i < reduced->first[state + 1]; i++) {
            uint32_t target = reduced->edges[i].target;
            Z3_ast used = is_used(self->flows[i]);
            smt_assert(self->smt, Z3(mk_implies, used, visited[component[state]]));
            if (target != NO_STATE && component[target] == component[state]) continue;
            smt_assert(self->smt, Z3(mk_le, self->flows[i], smt_number(1)));
            array_push(&work->scratch, &out[component[state]], used);
            if (target == NO_STATE) continue;
            smt_assert(self->smt, Z3(mk_implies, used, visited[component[target]]));
            array_push(&work->scratch, &in[component[target]], used);
        }
    for (uint32_t state = 0; state < reduced->states; state++) {
        if (out[state].count) require_one(self->smt, visited[state], out[state]);
        if (in[state].count) require_one(self->smt, visited[state], in[state]);
    }
}

Parikh parikh_assert(Smt *smt, const Automaton *automaton, Map *totals) {
    Workspace *work = smt->work;
    Parikh self = {.smt = smt, .automaton = automaton, .costs = {.arena = &work->branch}};
    work->counters[COUNTER_PARIKH_IMAGES]++;
    self.reduced = erase_labels(&self, work);
    uint32_t size = automaton_size(self.reduced);
    self.flows = arena_new(&work->branch, Z3_ast, size);
    self.letters = arena_new(&work->branch, Z3_ast, size);
    self.counts = arena_new(&work->branch, uint64_t, size);
    ArenaMark mark = arena_mark(&work->scratch);
    conserve(&self, work, totals);
    choose_path(&self, work);
    arena_release(&work->scratch, mark);
    return self;
}

uint64_t parikh_read(Parikh *self) {
    uint64_t steps = 0;
    for (uint32_t i = 0; i < automaton_size(self->reduced); i++) {
        int64_t count = smt_integer(self->smt, &self->smt->work->branch, self->flows[i]).small;
        self->counts[i] = count < UINT32_MAX ? (uint64_t)count : UINT32_MAX;
        steps += self->counts[i];
    }
    return steps < UINT32_MAX ? steps : UINT32_MAX;
}

bool parikh_connect(Parikh *self) {
    const Automaton *reduced = self->reduced;
    Arena *arena = &self->smt->work->scratch;
    ArenaMark mark = arena_mark(arena);
    uint32_t *group = arena_new(arena, uint32_t, reduced->states), groups = 0;
    for (uint32_t state = 0; state < reduced->states; state++) group[state] = NO_STATE;
    // What the path does not reach is made of cycles, so a search from any state finds its part.
    Ids stack = {0};
    for (uint32_t root = 0; root < reduced->states; root++) {
        if (group[root] != NO_STATE) continue;
        for (uint32_t state = root;; state = array_pop(&stack)) {
            for (uint32_t i = reduced->first[state]; i < reduced->first[state + 1]; i++) {
                uint32_t target = reduced->edges[i].target;
                if (self->counts[i]) group[state] = root;
                if (!self->counts[i] || target == NO_STATE || group[target] != NO_STATE) continue;
                group[target] = root;
                array_push(arena, &stack, target);
            }
            if (!stack.count) break;
        }
        groups += group[root] != NO_STATE;
    }
    if (groups > 1) require_entry(self, group);
    arena_release(arena, mark);
    return groups <= 1;
}
