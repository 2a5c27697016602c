// A script that is edited or still arriving, and what is known about it.
//
// An edit only changes the text. The first query after it brings the analysis up to date, parsing
// the changed commands and checking those and the ones that depend on them. Commands, nodes, terms
// and symbols are valid until the next document_edit; document_append keeps them valid.
#pragma once

#include "analysis/diagnostics/diagnostic.h"
#include "analysis/document/source.h"
#include "analysis/syntax/command.h"
#include "analysis/term/expand.h"

// Past these there is a `limit` diagnostic. A document that is too large has no commands.
enum { DOCUMENT_MAX_BYTES = 64 << 20, DOCUMENT_MAX_DEPTH = 200000 };

typedef struct Document Document;

Document *document_new(const char *text, size_t length);
void document_free(Document *self);

const Source *document_source(const Document *self);
void document_edit(Document *self, Range range, const char *text, size_t length); // clamps `range`

// For a script that arrives in pieces: from the first append until document_finish, a command is
// listed only once it is complete, and no listed command changes. The total cost is linear.
void document_append(Document *self, const char *text, size_t length);
void document_finish(Document *self);

uint32_t document_command_count(Document *self);
const Command *document_command(Document *self, uint32_t index);
const Command *document_command_at(Document *self, uint32_t offset); // NULL between commands
TermStore *document_terms(Document *self);                           // others may add terms

// What is in force just before the command at `index`, or at the end if `index` is the number of
// commands, in the order of the text. Commands with errors are included.
Commands document_assertions(Document *self, uint32_t index, Arena *arena);
Symbols document_symbols(Document *self, uint32_t index, Arena *arena);
// The first command in force there whose assertions are not read, such as `include`; or NULL.
const Command *document_unread(Document *self, uint32_t index);

// Both add copies, in the order of the text. The first has every error of the document.
void document_diagnostics(Document *self, Diagnostics *out);
void document_command_diagnostics(Document *self, const Command *command, Diagnostics *out);

// Adds the warnings and hints of analysis/lint/, in no order.
void document_lints(Document *self, Diagnostics *out);

// How much has been done since document_new.
typedef struct {
    uint64_t parsed, checked, linted; // commands
    uint64_t generation; // while it stays, terms with their ids and symbols stay valid and the same
    size_t bytes;        // now held for terms, symbols and messages
} DocumentWork;

DocumentWork document_work(Document *self);

// Places

// What stands at an offset. A cursor just after an atom is on it.
typedef struct {
    const Command *command; // NULL between commands, and then so is the rest
    Range range;            // of the atom, or else of the innermost list
    const Symbol *symbol;   // that the atom names or declares, or NULL
    Op op;                  // that the atom names, or OP_ERROR
    const Term *term;       // the innermost around the offset (on an operator: its call), or NULL
    Range term_range;
} Mention;

Mention document_mention(Document *self, uint32_t offset);

// The name in the declaration. `symbol->command` is NULL for a symbol that no text declares.
Range symbol_range(const Symbol *symbol);

// Where `term` is first written in the command, looking only inside `within`. With an expander,
// `term` may come from the expansion of definitions: the result is then the subterm that expands to
// it, or else the innermost call whose expansion contains it. Failing all, it is `within`.
Range command_term_range(const Command *command, Range within, const Term *term,
                         Expander *expander);
