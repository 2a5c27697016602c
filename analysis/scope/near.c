#include "analysis/scope/near.h"

#include <string.h>

// A change of case, or between the separators that solvers disagree on, is the lesser slip.
enum { LONGEST = 48, SLIP = 1, EDIT = 8, MOST_EDITS = 3 };

Near near_new(const char *wanted) {
    size_t length = strlen(wanted), edits = length / 3;
    if (edits > MOST_EDITS) edits = MOST_EDITS;
    uint32_t bound = edits ? (uint32_t)edits * EDIT + 1 : EDIT;
    return (Near){wanted, length, NULL, length > LONGEST ? 0 : bound};
}

static int folded(char byte) {
    if (byte == '_' || byte == '-') return '.';
    return byte >= 'A' && byte <= 'Z' ? byte | 0x20 : byte;
}

static uint32_t least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

// Edit distance with swaps of neighbours, or `bound` as soon as it cannot be less.
static uint32_t distance(const Near *self, const char *name, uint32_t length) {
    uint32_t rows[3][LONGEST + 1];
    const char *wanted = self->wanted;
    for (uint32_t j = 0; j <= self->length; j++) rows[0][j] = j * EDIT;
    for (uint32_t i = 1; i <= length; i++) {
        uint32_t *row = rows[i % 3], *above = rows[(i + 2) % 3], *before = rows[(i + 1) % 3];
        uint32_t lowest = row[0] = i * EDIT;
        for (uint32_t j = 1; j <= self->length; j++) {
            char a = name[i - 1], b = wanted[j - 1];
            uint32_t change = a == b ? 0 : folded(a) == folded(b) ? SLIP : EDIT;
            row[j] = least(above[j - 1] + change, least(above[j], row[j - 1]) + EDIT);
            if (i > 1 && j > 1 && a == wanted[j - 2] && b == name[i - 2])
                row[j] = least(row[j], before[j - 2] + EDIT);
            lowest = least(lowest, row[j]);
        }
        if (lowest >= self->bound) return self->bound;
    }
    return rows[length % 3][self->length];
}

void near_offer(Near *self, const char *name) {
    size_t length = strnlen(name, LONGEST + 1);
    size_t gap = length > self->length ? length - self->length : self->length - length;
    if (length > LONGEST || gap * EDIT >= self->bound) return;
    uint32_t cost = distance(self, name, (uint32_t)length);
    if (cost == 0 || cost >= self->bound) return;
    self->best = name;
    self->bound = cost;
}
