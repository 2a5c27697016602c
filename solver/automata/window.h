#pragma once

#include "solver/automata/transducer.h"

typedef enum {
    BOUND_FIXED,    // `amount` units: after the start of the word, or after the start of the window
    BOUND_FROM_END, // `amount` units before the end of the word
    BOUND_COUNTED,  // as the register `amount` says
} BoundKind;

typedef struct {
    BoundKind kind;
    uint32_t amount;
} Bound;

typedef enum {
    WINDOW_KEEP,    // substr, subseq: the window is the result
    WINDOW_ELEMENT, // elem: likewise, without its †
    WINDOW_PATCH,   // write, update: the units of `patch` overwrite those of the window
} WindowUse;

typedef struct {
    bool sequence; // whether the units are elements or letters
    // A start from the end needs a fixed stop, or one at the very end. A patch needs a fixed stop.
    Bound start, stop;
    WindowUse use;
    Word patch;
} Window;

const Transducer *window_transducer(Workspace *work, Window window);
