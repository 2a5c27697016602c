// substr, subseq, elem, write and update: the transducer passes the units before the window, those
// in it, and those after it. A fixed number of units is a chain of states, and any other a loop.
//
// A counted start's register is the number of units before the window, or -1 if the index is
// negative or past the length. A counted stop's register is the number of units in the window.
// Out of range the window is empty, so the transducer is total.
#include "solver/automata/window.h"

typedef struct {
    Builder builder;
    Window window;
    size_t patched; // letters of the patch written so far
} Construction;

typedef enum { OUTSIDE, INSIDE } Side;

static void jump(Construction *self, uint32_t from, uint32_t to) {
    transducer_write(&self->builder, from, (Word){0}, to);
}

static void accept(Construction *self, uint32_t state, Cost cost) {
    self->builder.source = state;
    builder_accept(&self->builder, action_drop(self->builder.work, cost));
}

static Word next_patch(Construction *self) {
    Word patch = self->window.patch;
    size_t start = self->patched++;
    while (self->window.sequence && patch.letters[self->patched - 1] != LETTER_DAGGER)
        self->patched++;
    return word_slice(patch, start, self->patched - start);
}

static void pass_unit(Construction *self, uint32_t from, uint32_t to, Side side, Cost cost) {
    Builder *builder = &self->builder;
    Workspace *work = builder->work;
    bool patches = self->window.use == WINDOW_PATCH, copies = patches == (side == OUTSIDE);
    if (patches && side == INSIDE) {
        uint32_t read = builder_fresh(builder);
        transducer_write(builder, read, next_patch(self), to);
        to = read;
    }
    Action last = copies && self->window.use != WINDOW_ELEMENT ? action_copy(work, 0, cost)
                                                               : action_drop(work, cost);
    if (!self->window.sequence) {
        builder_link(builder, from, (Edge){0, LETTER_MAX, to, last});
        return;
    }
    uint32_t inner = builder_fresh(builder);
    jump(self, from, inner);
    builder_link(builder, inner,
                 (Edge){0, LETTER_MAX, inner, copies ? action_copy(work, 0, 0) : 0});
    builder_link(builder, inner, (Edge){LETTER_DAGGER, LETTER_DAGGER, to, last});
}

// Each of these returns the state after the units.
static uint32_t pass_any(Construction *self, uint32_t from, Side side, Cost cost) {
    uint32_t loop = builder_fresh(&self->builder);
    jump(self, from, loop);
    pass_unit(self, loop, loop, side, cost);
    return loop;
}

static uint32_t pass_some(Construction *self, uint32_t from, Side side, uint32_t count,
                          bool may_end) {
    for (; count > 0; count--) {
        uint32_t next = builder_fresh(&self->builder);
        if (may_end) accept(self, from, 0);
        pass_unit(self, from, next, side, 0);
        from = next;
    }
    return from;
}

static void pass_from_end(Construction *self, uint32_t initial) {
    Window window = self->window;
    uint32_t rest = window.start.amount;
    uint32_t taken =
        window.stop.kind == BOUND_FIXED && window.stop.amount < rest ? window.stop.amount : rest;
    pass_some(self, initial, OUTSIDE, rest, true); // too short
    uint32_t state = pass_some(self, pass_any(self, initial, OUTSIDE, 0), INSIDE, taken, false);
    accept(self, pass_some(self, state, OUTSIDE, rest - taken, false), 0);
}

static uint32_t pass_start(Construction *self, uint32_t initial) {
    Bound start = self->window.start;
    Workspace *work = self->builder.work;
    if (start.kind == BOUND_FIXED) return pass_some(self, initial, OUTSIDE, start.amount, true);
    accept(self, pass_any(self, initial, OUTSIDE, 0), cost_of(work, start.amount, -1, 0));
    return pass_any(self, initial, OUTSIDE, cost_of(work, start.amount, 1, 0));
}

static void pass_rest(Construction *self, uint32_t state) {
    Bound stop = self->window.stop;
    if (stop.kind == BOUND_FROM_END) {
        pass_some(self, state, OUTSIDE, stop.amount, true); // too short
        state = pass_some(self, pass_any(self, state, INSIDE, 0), OUTSIDE, stop.amount, false);
    } else {
        state = stop.kind == BOUND_FIXED
                    ? pass_some(self, state, INSIDE, stop.amount, true)
                    : pass_any(self, state, INSIDE, cost_of(self->builder.work, stop.amount, 1, 0));
        state = pass_any(self, state, OUTSIDE, 0);
    }
    accept(self, state, 0);
}

const Transducer *window_transducer(Workspace *work, Window window) {
    Construction construction = {builder_start(work, NO_LIMIT), window, 0};
    uint32_t initial = builder_fresh(&construction.builder);
    if (window.start.kind == BOUND_FROM_END)
        pass_from_end(&construction, initial);
    else
        pass_rest(&construction, pass_start(&construction, initial));
    return builder_finish(&construction.builder);
}
