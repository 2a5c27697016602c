// Comments are not in the syntax: they are found in the gaps between its atoms.
#pragma once

#include "analysis/document/document.h"

typedef Array(Range) Ranges;

// The first comment in a gap: from `;` up to the line end, or Z3's `#| … |#`. If there is none, the
// empty range at the end of the gap.
Range comment_in(const char *text, Range gap);

// In order, those of the commands that `range` touches and of the gaps around them.
Ranges document_comments(Document *document, Range range, Arena *arena);
