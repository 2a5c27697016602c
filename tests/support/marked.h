// Scripts for the front end's tests, with the expected diagnostics marked in the text.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "analysis/document/document.h"

Document *document_of(const char *script);

// The diagnostics are exactly those marked as «code:text», which do not nest.
void expect_marks(const char *marked);

// The same for all diagnostics of the analysis, and not only those of the front end.
void expect_lints(const char *marked);

// The script has one diagnostic, and this is its message.
void expect_message(const char *script, const char *message);

// Where `needle` occurs for the time `nth`, from 0.
Range range_of(const Document *document, const char *needle, uint32_t nth);
