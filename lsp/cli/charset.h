// The encodings of files. Everything else in the program sees UTF-8 with no byte-order mark.
#pragma once

#include <stdbool.h>

#include "analysis/base/buffer.h"

typedef struct {
    const char *name; // for iconv and for people
    const char *mark;
    uint32_t mark_size; // 0 if the file has none
    uint32_t unit;      // in bytes
} Charset;

// By the mark, or else by the NUL bytes around a first character that is ASCII. The name is NULL
// while more bytes could change the result.
Charset charset_detect(const Buffer *start, bool is_whole);

// What the file is if it is plainly no text, such as "compressed with gzip"; else NULL.
const char *charset_foreign_format(const Buffer *start);

// Moves the whole characters of `bytes` to `text`. False if it stops at one that is not valid.
// UTF-8 is passed on as it is, for the analysis to judge.
bool charset_decode(Charset self, Buffer *bytes, Buffer *text);

// Appends the mark and the text. False, with errno set, if the system cannot convert it.
bool charset_encode(Charset self, const Buffer *text, Buffer *bytes);
