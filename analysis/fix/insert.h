// Edits that add lines to a script, in its own line ends and indentation.
#pragma once

#include "analysis/document/document.h"
#include "analysis/format/edit.h"

// Before the command, and before the comment lines that lead up to it.
Edit insert_before(Document *document, const Command *command, const char *line, Arena *arena);

// `lines` are separated by "\n". They become comments after what ends at `offset`.
Edit insert_comment_after(Document *document, uint32_t offset, const char *lines, Arena *arena);
