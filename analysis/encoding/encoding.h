// The † encoding: enc([u1, …, um]) = †u1†…†um†, and enc([]) = †.
//
// Each operator on strings or sequences is one step on encoded words. The solver builds its
// pre-images from these steps, hover prints them, and `sl-operand` reads which operands they fix.
#pragma once

#include "analysis/eval/value.h"

typedef enum {
    STEP_NONE, // no pre-image
    STEP_CONCAT,
    STEP_UNIT,
    STEP_ELEM,
    STEP_WINDOW, // substr and subseq; with no count it takes one letter or element
    STEP_WRITE,
    STEP_UPDATE,
    STEP_SPLIT,
    STEP_MATCH_ALL,
    STEP_FILTER,
    STEP_JOIN,
    STEP_REPLACE,
    STEP_REPLACE_ALL,
    STEP_REVERSE,
    STEP_MAP_LETTERS,
    STEP_FROM_CODE,
    STEP_FROM_INT,
    // From words to integers: a register.
    STEP_LENGTH,
    STEP_INDEX_OF,
    STEP_TO_CODE,
    STEP_TO_INT,
    // From words to truth values: a membership.
    STEP_MEMBER,
    STEP_COMPARE, // contains, prefixof, suffixof and the orders; either side may be the ground one
} StepKind;

typedef struct {
    StepKind kind;
    const char *name;        // of the operation on encoded words, such as "splitstr"
    const Term *subject;     // the word that is read; a concatenation reads all of its args
    const Term *pattern;     // the separator, pattern or regex; in the fragment it is ground
    const Term *replacement; // what is written
    bool fixed_replacement;  // whether, in the fragment, that is ground too
    const Term *index, *count;
} Step;

// Operands that the step lacks are NULL. Variables, literals, `ite` and `=` are no steps.
Step encoding_step(const Term *term);

// The word of a string or sequence value. For a sequence it leaves out the leading †, which is the
// same in all of them: concatenating these drops exactly the one † at the seam.
Word encoding_word(Arena *arena, Value value);
Value encoding_decode(Arena *arena, Word word, const Sort *sort);
