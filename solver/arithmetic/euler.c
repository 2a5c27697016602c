// From a flow to a word: an Euler path gives the costs in order, and a search of the full automaton
// finds a short run that pays exactly those.
#include "solver/arithmetic/parikh.h"

// Hierholzer's algorithm. Gives the indices of the edges, last first, and uses up the counts.
static Ids euler_path(Parikh *self, Workspace *work) {
    const Automaton *reduced = self->reduced;
    uint32_t *next = arena_copy(&work->scratch, reduced->first, reduced->states * sizeof *next);
    Ids trail = {0}, path = {0};
    size_t steps = 0;
    for (uint32_t i = 0; i < automaton_size(reduced); i++) steps += self->counts[i];
    array_reserve(&work->scratch, &trail, steps);
    array_reserve(&work->scratch, &path, steps);
    for (;;) {
        budget_spend(&work->budget, 1);
        uint32_t state = trail.count ? reduced->edges[array_last(&trail)].target : 0;
        uint32_t end = reduced->first[state + 1], *at = &next[state];
        while (*at < end && (!self->counts[*at] || reduced->edges[*at].target == NO_STATE)) ++*at;
        if (*at < end) {
            self->counts[*at]--;
            array_push(&work->scratch, &trail, *at);
        } else if (trail.count) {
            array_push(&work->scratch, &path, array_pop(&trail));
        } else {
            return path;
        }
    }
}

typedef struct {
    uint32_t state, parent, letter;
} Visit;

typedef struct {
    Workspace *work;
    const Automaton *automaton;
    const uint32_t *labels; // of each edge's cost
    Array(Visit) visits;
    uint32_t layer;   // where the visits after the same number of costs start
    uint32_t *latest; // each state's last visit; one more entry stands for acceptance
} Search;

// Follows the edges with this cost from the visits in [from, until).
static void follow(Search *self, uint32_t from, const uint32_t *until, uint32_t label,
                   uint32_t letter) {
    const Automaton *automaton = self->automaton;
    for (; from < *until; from++) {
        uint32_t state = self->visits.items[from].state;
        if (state == automaton->states) continue;
        for (uint32_t i = automaton->first[state]; i < automaton->first[state + 1]; i++) {
            Edge edge = automaton->edges[i];
            budget_spend(&self->work->budget, 1);
            if (self->labels[i] != label) continue;
            Visit visit = {edge.target == NO_STATE ? automaton->states : edge.target, from,
                           letter != UINT32_MAX ? letter : letter_choose(edge.low, edge.high)};
            uint32_t *latest = &self->latest[visit.state];
            if (*latest == UINT32_MAX || *latest < self->layer) {
                *latest = self->visits.count;
                array_push(&self->work->scratch, &self->visits, visit);
            } else if (self->visits.items[*latest].parent == from &&
                       letter_rank(visit.letter) <
                           letter_rank(self->visits.items[*latest].letter)) {
                self->visits.items[*latest] = visit;
            }
        }
    }
}

static Word spell(const Search *self, uint32_t last) {
    size_t length = 0;
    for (uint32_t at = last; at; at = self->visits.items[at].parent)
        length += self->visits.items[at].letter <= LETTER_DAGGER;
    uint32_t *letters = arena_new(&self->work->branch, uint32_t, length), *end = letters + length;
    for (uint32_t at = last; at; at = self->visits.items[at].parent)
        if (self->visits.items[at].letter <= LETTER_DAGGER) *--end = self->visits.items[at].letter;
    return (Word){letters, length};
}

Word parikh_word(Parikh *self) {
    Workspace *work = self->smt->work;
    const Automaton *automaton = self->automaton;
    ArenaMark mark = arena_mark(&work->scratch);
    Ids path = euler_path(self, work);
    uint32_t *labels = arena_new(&work->scratch, uint32_t, automaton_size(automaton));
    for (uint32_t i = 0; i < automaton_size(automaton); i++)
        labels[i] = parikh_label(self, &automaton->edges[i]);
    Search search = {work, automaton, labels,
                     .latest = arena_new(&work->scratch, uint32_t, automaton->states + 1)};
    for (uint32_t state = 1; state <= automaton->states; state++) search.latest[state] = UINT32_MAX;
    array_push(&work->scratch, &search.visits, (Visit){0, UINT32_MAX, LETTER_SILENT});
    for (;;) {
        follow(&search, search.layer, &search.visits.count, LETTER_SILENT, UINT32_MAX);
        if (!path.count) break;
        uint32_t edge = array_pop(&path), from = search.layer, letter = UINT32_MAX;
        if (self->letters[edge])
            letter = (uint32_t)smt_integer(self->smt, &work->scratch, self->letters[edge]).small;
        search.layer = search.visits.count;
        follow(&search, from, &search.layer, self->reduced->edges[edge].low, letter);
    }
    Word word = spell(&search, search.latest[automaton->states]);
    arena_release(&work->scratch, mark);
    return word;
}
