#include "solver/automata/cost.h"

Cost cost_of(Workspace *work, uint32_t reg, int64_t amount, int64_t per_letter) {
    Update update = {reg, amount, per_letter};
    return amount || per_letter ? interner_add(&work->costs, &update, sizeof update) : 0;
}

Updates cost_updates(const Workspace *work, Cost self) {
    Interned key = work->costs.keys.items[self];
    return (Updates){key.data, key.size / sizeof(Update)};
}

static Cost merge(Workspace *work, Updates a, Updates b) {
    Update *sum = arena_new(&work->scratch, Update, a.count + b.count);
    uint32_t count = 0;
    for (uint32_t i = 0, k = 0; i < a.count || k < b.count;) {
        bool from_a = k == b.count || (i < a.count && a.items[i].reg <= b.items[k].reg);
        Update next = from_a ? a.items[i++] : b.items[k++];
        if (from_a && k < b.count && b.items[k].reg == next.reg) {
            next.amount += b.items[k].amount;
            next.per_letter += b.items[k++].per_letter;
        }
        if (next.amount || next.per_letter) sum[count++] = next;
    }
    return interner_add(&work->costs, sum, count * sizeof *sum);
}

Cost cost_add(Workspace *work, Cost a, Cost b) {
    if (!a || !b) return a + b;
    uint64_t key = a < b ? map_pair(a, b) : map_pair(b, a);
    MapValue *known = map_find(&work->cost_sums, key);
    if (known) return (Cost)known->number;
    ArenaMark mark = arena_mark(&work->scratch);
    Cost sum = merge(work, cost_updates(work, a), cost_updates(work, b));
    arena_release(&work->scratch, mark);
    map_slot(&work->cost_sums, key)->number = sum;
    return sum;
}

bool cost_reads_letter(const Workspace *work, Cost self) {
    Updates updates = cost_updates(work, self);
    for (uint32_t i = 0; i < updates.count; i++)
        if (updates.items[i].per_letter) return true;
    return false;
}

Cost cost_through(Workspace *work, Cost self, int64_t scale, int64_t shift) {
    if (!self || (scale == 1 && shift == 0) || !cost_reads_letter(work, self)) return self;
    Updates updates = cost_updates(work, self);
    Cost result = 0;
    for (const Update *update = updates.items; update < updates.items + updates.count; update++)
        result = cost_add(work, result,
                          cost_of(work, (uint32_t)update->reg,
                                  update->amount + update->per_letter * shift,
                                  update->per_letter * scale));
    return result;
}
