// MarkupContent, in Markdown or plain text. What comes from a document goes only into blocks, where
// it stays text whatever it holds.
#pragma once

#include <jansson.h>
#include <stdbool.h>

#include "analysis/base/buffer.h"

typedef struct {
    Buffer text;
    bool markdown;
} Markup;

void markup_block(Markup *self, const char *lines);
void markup_paragraph(Markup *self, const char *prose); // our own words, with `code` in backticks
json_t *markup_json(const Markup *self);

// For an error or a notification. These are plain text, but VS Code makes a link of [a](b) in them,
// and a link may run a command.
const char *markup_notice(Arena *arena, const char *text);
