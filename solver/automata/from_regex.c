#include "solver/automata/from_regex.h"

#include "solver/automata/builder.h"
#include "solver/automata/determinise.h"
#include "solver/automata/lockstep.h"
#include "solver/automata/reduce.h"

enum { STORE_WORK_PER_EDGE = 64 };

// Edges whose targets are the ids of regexes.
typedef Array(Edge) Steps;

static Edges steps_of(Workspace *work, const Regex *regex);

static const Regex *regex_at(const Workspace *work, uint32_t id) {
    return work->regexes->all_nodes.items[id];
}

static void add_step(Workspace *work, Steps *steps, uint32_t low, uint32_t high,
                     const Regex *rest) {
    budget_spend(&work->budget, 1 + rest->count);
    if (rest != work->regexes->none)
        array_push(&work->scratch, steps, (Edge){low, high, rest->id, 0});
}

static void add_followed(Workspace *work, Steps *steps, const Regex *head, const Regex *tail) {
    Edges edges = steps_of(work, head);
    array_each (edge, &edges) {
        size_t before = work->regexes->work;
        const Regex *rest = regex_concat(work->regexes, regex_at(work, edge->target), tail);
        budget_spend(&work->budget, (work->regexes->work - before) / STORE_WORK_PER_EDGE);
        add_step(work, steps, edge->low, edge->high, rest);
    }
}

static void add_concat(Workspace *work, Steps *steps, const Regex *regex) {
    for (; regex->kind == REGEX_CONCAT; regex = regex->args[1]) {
        add_followed(work, steps, regex->args[0], regex->args[1]);
        if (!regex->args[0]->nullable) return;
    }
    add_followed(work, steps, regex, work->regexes->epsilon);
}

static Edges steps_of_all(Workspace *work, const Regex *const *args, uint32_t count);

// By halves, since adding one operand after another would copy the others each time.
static void add_inter(Workspace *work, Steps *steps, const Regex *const *args, uint32_t count) {
    Edges first = steps_of_all(work, args, count / 2);
    for (Lockstep pair = lockstep(first, steps_of_all(work, args + count / 2, count - count / 2));
         lockstep_next(&pair);)
        add_step(work, steps, pair.low, pair.high,
                 regex_inter(work->regexes, REGEXES(regex_at(work, pair.a->target),
                                                    regex_at(work, pair.b->target))));
}

static Edges steps_of_all(Workspace *work, const Regex *const *args, uint32_t count) {
    if (count == 1) return steps_of(work, args[0]);
    Steps steps = {0};
    add_inter(work, &steps, args, count);
    return (Edges){steps.items, edges_normalise(steps.items, steps.count)};
}

static void add_complement(Workspace *work, Steps *steps, const Regex *regex) {
    RegexStore *store = work->regexes;
    Regexes members = {0};
    uint32_t next = 0;
    for (Sweep sweep = sweep_start(&work->scratch, steps_of(work, regex)); sweep_next(&sweep);) {
        if (sweep.low > next) add_step(work, steps, next, sweep.low - 1, store->all);
        members.count = 0;
        array_each (id, &sweep.targets) array_push(&work->scratch, &members, regex_at(work, *id));
        add_step(work, steps, sweep.low, sweep.high,
                 regex_complement(store, regex_union(store, members.items, members.count)));
        next = sweep.high + 1;
    }
    if (next <= LETTER_MAX) add_step(work, steps, next, LETTER_MAX, store->all);
}

static Edges compute_steps(Workspace *work, const Regex *regex) {
    ArenaMark mark = arena_mark(&work->scratch);
    Steps steps = {0};
    switch (regex->kind) {
    case REGEX_RANGE:
        add_step(work, &steps, regex->low, regex->high, work->regexes->epsilon);
        break;
    case REGEX_CONCAT: add_concat(work, &steps, regex); break;
    case REGEX_UNION:
        for (uint32_t i = 0; i < regex->count; i++)
            add_followed(work, &steps, regex->args[i], work->regexes->epsilon);
        break;
    case REGEX_INTER: add_inter(work, &steps, regex->args, regex->count); break;
    case REGEX_COMPLEMENT: add_complement(work, &steps, regex->args[0]); break;
    case REGEX_LOOP:
        add_followed(work, &steps, regex->args[0], regex_loop_rest(work->regexes, regex));
        break;
    default: break;
    }
    Edges edges = {.count = edges_normalise(steps.items, steps.count)};
    edges.items = arena_copy(&work->lasting, steps.items, edges.count * sizeof(Edge));
    map_put(&work->regex_steps, regex->id, arena_copy(&work->lasting, &edges, sizeof edges));
    arena_release(&work->scratch, mark);
    return edges;
}

static Edges steps_of(Workspace *work, const Regex *regex) {
    const Edges *known = map_get(&work->regex_steps, regex->id);
    if (known) return *known;
    Edges edges = {0};
    for (const Regex *next = NULL; next != regex;) {
        next = regex_next_deep(work->regexes, next ? NULL : regex, &work->regex_steps, 0);
        edges = compute_steps(work, next);
    }
    return edges;
}

const Automaton *automaton_of_regex(Workspace *work, const Regex *regex, uint32_t limit) {
    Builder builder = builder_start(work, limit);
    builder_state(&builder, regex->id);
    for (uint64_t key; builder_next(&builder, &key);) {
        const Regex *state = regex_at(work, key_low(key));
        Edges edges = steps_of(work, state);
        array_each (edge, &edges)
            builder_edge(&builder, edge->low, edge->high, builder_state(&builder, edge->target), 0);
        if (state->nullable) builder_accept(&builder, 0);
    }
    return builder_finish(&builder);
}

const Automaton *regex_language(Workspace *work, const Regex *regex, uint32_t limit) {
    const Automaton *automaton = map_get(&work->languages, regex->id);
    if (automaton) return automaton;
    ArenaMark mark = arena_mark(&work->branch);
    automaton = automaton_of_regex(work, regex, limit);
    if (automaton) automaton = automaton_copy(&work->lasting, automaton_reduce(work, automaton));
    arena_release(&work->branch, mark);
    map_put(&work->languages, regex->id, automaton);
    return automaton;
}

typedef struct {
    const Regex *rest;
    uint32_t parent, letter, length;
} Visit;

typedef struct {
    Arena *arena;
    Array(Visit) visits;
    Ids heap; // of indices into `visits`
} Frontier;

// Nearest to acceptance first, as far as the regex tells; then the oldest, which keeps words short.
static bool before(const Frontier *self, uint32_t a, uint32_t b) {
    return map_pair(self->visits.items[a].rest->shortest, a) <
           map_pair(self->visits.items[b].rest->shortest, b);
}

static void frontier_push(Frontier *self, Visit visit) {
    uint32_t index = self->visits.count, at = self->heap.count;
    array_push(self->arena, &self->visits, visit);
    array_push(self->arena, &self->heap, index);
    for (; at && before(self, index, self->heap.items[(at - 1) / 2]); at = (at - 1) / 2)
        self->heap.items[at] = self->heap.items[(at - 1) / 2];
    self->heap.items[at] = index;
}

static uint32_t frontier_pop(Frontier *self) {
    uint32_t *heap = self->heap.items, top = heap[0], last = array_pop(&self->heap), at = 0;
    for (uint32_t child; (child = 2 * at + 1) < self->heap.count; at = child) {
        child += child + 1 < self->heap.count && before(self, heap[child + 1], heap[child]);
        if (!before(self, heap[child], last)) break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return top;
}

static void expand(Workspace *work, Frontier *frontier, Map *seen, uint32_t index) {
    Visit visit = frontier->visits.items[index];
    Edges edges = steps_of(work, visit.rest);
    for (uint32_t rank = 0; rank < LETTER_RANKS; rank++)
        array_each (edge, &edges) {
            uint32_t letter = letter_choose(edge->low, edge->high);
            if (letter_rank(letter) == rank && map_add(seen, edge->target))
                frontier_push(frontier, (Visit){regex_at(work, edge->target), index, letter,
                                                visit.length + 1});
        }
}

bool regex_witness(Workspace *work, const Regex *regex, Word *word) {
    ArenaMark mark = arena_mark(&work->scratch);
    Frontier frontier = {.arena = &work->scratch};
    Map seen = {.arena = &work->scratch};
    bool found = false;
    frontier_push(&frontier, (Visit){.rest = regex});
    while (frontier.heap.count && !found) {
        uint32_t index = frontier_pop(&frontier);
        Visit visit = frontier.visits.items[index];
        found = visit.rest->nullable;
        if (!found) {
            expand(work, &frontier, &seen, index);
            continue;
        }
        uint32_t *letters = arena_new(&work->branch, uint32_t, visit.length);
        *word = (Word){letters, visit.length};
        for (; visit.length; visit = frontier.visits.items[visit.parent])
            letters[visit.length - 1] = visit.letter;
    }
    arena_release(&work->scratch, mark);
    return found;
}
