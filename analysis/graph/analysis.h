// All that is said about a document: the front end's diagnostics, lints and the straight-line
// rules. It keeps what it has learnt of each assertion, so it should live as long as its document.
#pragma once

#include "analysis/document/document.h"

typedef struct Analysis Analysis;

Analysis *analysis_new(Document *document);
void analysis_free(Analysis *self); // leaves the document

Document *analysis_document(const Analysis *self);

// Adds every diagnostic of the document as it now is, and sorts them by position.
void analysis_diagnostics(Analysis *self, Diagnostics *out);

// For the graph. Valid until the next edit.
struct FactStore *analysis_facts(Analysis *self);

bool command_is_check(const Command *command); // check-sat, check-sat-assuming, check-sat-using

// The index of the first check at or after the command at `index`, and of the last check of all.
// If there is none, both give the number of commands, which stands for the end of the file.
uint32_t document_next_check(Document *document, uint32_t index);
uint32_t document_last_check(Document *document);
