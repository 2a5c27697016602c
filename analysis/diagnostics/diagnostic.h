// What a pass has to say about a place in the text.
#pragma once

#include "analysis/base/buffer.h"
#include "analysis/syntax/range.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_INFORMATION, SEVERITY_HINT } Severity;

typedef enum {
#define CODE(id, ...) CODE_##id,
#include "analysis/diagnostics/codes.def"
#undef CODE
    CODE_COUNT
} Code;

typedef struct {
    const char *name; // "sl-cycle"
    Severity severity;
    const char *summary;
} CodeInfo;

const CodeInfo *code_info(Code code);
Code code_find(const char *name);             // CODE_COUNT if there is none
const char *severity_name(Severity severity); // "error"

typedef uint64_t CodeSet;

static inline CodeSet code_set(Code code) {
    return (CodeSet)1 << code;
}

typedef struct {
    Range range;
    const char *message;
} Related;

typedef struct {
    Code code;
    Severity severity; // that of the code, unless the pass changes it
    Range range;
    const char *message;     // one line, with symbols between backticks
    const char *replacement; // a likely correction of the text in `range`, or NULL
    Array(Related) related;
} Diagnostic;

// `Diagnostics list = {.arena = a}` is empty. All of it lives in the arena.
typedef struct {
    Arena *arena;
    Diagnostic *items;
    uint32_t count, capacity;
} Diagnostics;

// The result is valid until the next addition.
Diagnostic *diagnostics_add(Diagnostics *self, Code code, Range range, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
// Adds a related location to the last diagnostic.
void diagnostics_relate(Diagnostics *self, Range range, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

void diagnostics_sort(Diagnostics *self); // by position
uint32_t diagnostics_count(const Diagnostics *self, Severity severity);

void diagnostics_drop(Diagnostics *self, CodeSet dropped);
// For a listing: keeps the first few hints of each code, of which the last says how many follow.
void diagnostics_condense_hints(Diagnostics *self);
