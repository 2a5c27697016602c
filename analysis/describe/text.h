// Makes a user's text safe to show: control characters, marks that reorder text and bytes that are
// not UTF-8 become \u{…}.
#pragma once

#include "analysis/base/word.h"

void describe_text(Buffer *out, const char *text, size_t length);
void describe_lines(Buffer *out, const char *text, size_t length); // keeps tabs and line ends

// A symbol, between bars if it needs them. A long name is cut short.
void describe_name(Buffer *out, const char *name);
// The same in full, so that a tool can read it back.
void describe_symbol(Buffer *out, const char *name);
// For an edit of the document, where an escape would make it another name: not safe to show.
void describe_spelling(Buffer *out, const char *name);
