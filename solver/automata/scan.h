#pragma once

#include "solver/automata/transducer.h"

// How to treat the leftmost non-empty matches of a pattern, and the gaps between them.
typedef struct {
    const Automaton *pattern; // without costs
    bool sequence;            // matches start only where elements do
    bool longest;             // else the shortest
    bool once;                // after the first match, all is a gap
    bool keep_gaps, keep_matches;
    Word after_match, at_end; // written there
} Scan;

const Transducer *scan_transducer(Workspace *work, Scan scan);

// All words, with the register as the number of units before the first match, or -1.
const Automaton *scan_index(Workspace *work, const Automaton *pattern, bool sequence, uint32_t reg);
