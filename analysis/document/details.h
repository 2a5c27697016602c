// What a document keeps about its commands beside their meaning, for the tools that edit text.
#pragma once

#include "analysis/document/document.h"
#include "analysis/scope/scope.h"
#include "analysis/syntax/extent.h"

// How many commands start before the offset.
uint32_t document_commands_before(Document *self, uint32_t offset);
const SortStore *document_sorts(Document *self);

Extent command_extent(const Command *command);
bool command_is_malformed(const Command *command); // damaged, or with a syntax error

// The global symbol that the command gives this name to, or NULL. Unlike `command->symbols`, this
// covers the names that a malformed command or a solver's own is only taken to declare.
const Symbol *command_introduces(const Command *command, Slice name, Namespace space);
