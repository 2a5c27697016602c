#include "analysis/completion/ranking.h"

#include "analysis/completion/match.h"

// The sort matters more than where in a name the typed text stands, but less than whether it is
// there in one piece.
static uint32_t rank_of(Match match, Fit fit, Origin origin) {
    uint32_t closeness = match == MATCH_EXACT ? 0 : match == MATCH_SCATTERED ? 2 : 1;
    return ((closeness * (FIT_NONE + 1) + fit) * MATCH_NONE + match) * ORIGIN_COUNT + origin;
}

Candidate *ranking_offer(Ranking *self, CandidateKind kind, const char *name, Fit fit,
                         Origin origin) {
    Match match = match_name(self->probe->cursor.typed, name);
    if (match == MATCH_NONE) return NULL;
    uint32_t rank = rank_of(match, fit, origin);
    __typeof__(self->result.best) *best = &self->result.best;
    if (best->count == MOST_CANDIDATES) {
        self->result.is_cut = true;
        if (rank >= array_last(best).rank) return NULL;
        best->count--;
    }
    array_reserve(self->probe->arena, best, MOST_CANDIDATES);
    Candidate *place = &best->items[best->count++];
    for (; place > best->items && place[-1].rank > rank; place--) *place = place[-1];
    *place = (Candidate){kind, name, .rank = rank};
    return place;
}
