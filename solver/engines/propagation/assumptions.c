#include "solver/engines/propagation/assumptions.h"

Assumptions assumptions_begin(Smt *smt) {
    smt->locals = 0;
    smt_push(smt);
    return (Assumptions){.smt = smt};
}

void assumptions_end(Assumptions *self) {
    smt_pop(self->smt);
}

void assumptions_add(Assumptions *self, Z3_ast formula, Reason *reason) {
    Arena *arena = &self->smt->work->branch;
    Z3_ast flag = smt_local(self->smt, z3.boolean);
    smt_assert(self->smt, Z3(mk_implies, flag, formula));
    array_push(arena, &self->flags, flag);
    array_push(arena, &self->reasons, reason);
}

void assumptions_drop_last(Assumptions *self) {
    self->flags.count--;
    self->reasons.count--;
}

void assumptions_hold(Assumptions *self, Z3_ast formula, Reason *reason) {
    if (reason)
        assumptions_add(self, formula, reason);
    else
        smt_assert(self->smt, formula);
}

void assumptions_add_facts(Assumptions *self, const Network *network) {
    array_each (fact, &network->facts)
        assumptions_hold(self, smt_translate(self->smt, fact->formula), fact->reason);
}

Verdict assumptions_check(Assumptions *self, Ticks most) {
    return smt_check_within(self->smt, self->flags.items, self->flags.count, most);
}

Reason *assumptions_core(Assumptions *self, Arena *arena) {
    Reason *reason = NULL;
    Ids core = smt_core(self->smt, &self->smt->work->branch, self->flags.items, self->flags.count);
    array_each (index, &core) reason = reason_union(arena, reason, self->reasons.items[*index]);
    return reason;
}
