// Finds where a command ends, so that each is parsed alone and an edit or a mistake stays local.
//
// A command ends where its parentheses balance. If the text ends first, or shows beyond doubt that
// other commands have begun, it is damaged, and ends before the first list that looks like one.
#pragma once

#include <stddef.h>

#include "analysis/syntax/range.h"

// Parentheses that may be open at once: the promised depth of terms, and some for their context.
enum { EXTENT_PROMISED_DEPTH = 200000, EXTENT_MAX_DEPTH = EXTENT_PROMISED_DEPTH + 100 };

typedef enum {
    DAMAGE_NONE,
    DAMAGE_UNCLOSED, // a `)` is missing
    DAMAGE_UNOPENED, // the first `(` is missing
    DAMAGE_LITERAL,  // the string or quoted symbol at `readable` does not end
    DAMAGE_COMMENT,  // the `#|` comment at `readable` does not end
    DAMAGE_DEPTH,    // nested too deeply
    DAMAGE_STRAY,    // not a list at all
} Damage;

// Offsets count from the start of the command.
typedef struct {
    Damage damage;
    uint32_t length;
    uint32_t readable; // how much of it is worth parsing
    uint32_t open;     // parentheses that are open there
} Extent;

// A zeroed scan is at the start of a command.
typedef struct {
    Extent extent;     // the result
    uint32_t examined; // the result depends on no byte from here on

    uint32_t at, depth, deepest;
    uint32_t token_end;    // of the last token
    uint32_t first_nested; // where the first inner list starts
    uint32_t data_depth;   // of the open attribute value, in which any list is fine; or 0
    uint32_t doubt, doubt_depth;
    char closer; // what ends the current literal, or '\n' in a comment
    bool unopened, line_start, after_keyword;
    Extent literal; // the result if the current literal, or an earlier long one, is to blame
    bool literal_is_long;
    Extent cut; // the result if the command turns out to be damaged
} ExtentScan;

// The first offset from `at` that is neither blank nor in a comment, or else `length`.
uint32_t extent_skip(const char *text, uint32_t at, uint32_t length);

// Where extent_skip has come to, in a text that may grow.
typedef struct {
    uint32_t at;
    bool in_line_comment;
    uint32_t searched; // for the end of a block comment that starts at `at`
} ExtentGap;

uint32_t extent_skip_on(ExtentGap *self, const char *text, uint32_t length);

// The offset after the `#| … |#` comment that starts at `at`; 0 if none does, or if it never ends.
uint32_t extent_block_comment_end(const char *text, uint32_t at, uint32_t length);

// `text` starts with the command. If more text may follow, the result is false while that could
// change the extent, and a later call goes on from where this one stopped.
bool extent_scan(ExtentScan *self, const char *text, uint32_t length, bool is_final);
