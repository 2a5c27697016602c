// Transducers as users define them, over the letters of words.h, each with a way to run it.
#pragma once

#include "analysis/document/document.h"
#include "solver/support/random.h"

enum { TEST_TRANSDUCERS = 4 };

const char *transducers_text(void); // their definitions
Document *transducers_document(void);
const Symbol *transducers_symbol(Document *document, uint32_t which, Arena *arena);

// One of the outputs. False if there is none.
bool transducers_run(uint32_t which, Word input, Random *random, Arena *arena, Word *output);
