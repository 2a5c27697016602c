// A command of a script: its syntax, and what checking has made of it.
#pragma once

#include "analysis/syntax/syntax.h"

typedef enum {
#define COMMAND(id, ...) COMMAND_##id,
#include "analysis/syntax/commands.def"
#undef COMMAND
    COMMAND_EXTENSION, // a solver's own command, such as `minimize`
    COMMAND_INVALID,   // an unknown command, or text between commands
} CommandKind;

typedef Array(const Symbol *) Symbols;

typedef struct Command {
    CommandKind kind;
    uint32_t index; // in the document
    Range range;
    Syntax syntax;

    // Also set, with no diagnostic, if it uses a symbol whose declaration has errors. With errors,
    // the fields below hold what could be understood.
    bool has_errors;
    bool constrains;  // whether it is a solver's own command that may add assertions
    const char *name; // "check-sat"; NULL for COMMAND_INVALID
    Terms terms;      // of assert (always one), check-sat-assuming, get-value, eval, minimize, …
    Symbols symbols;  // all that it declares or defines: sorts and `:named` names too
    const Symbol *label; // of assert: the `:named` name of the whole assertion, or NULL
    uint32_t levels;     // of push and pop
    const char *keyword; // of set-option, set-info, get-option and get-info: ":status"
    const char *value;   // of set-option, set-info, set-logic and echo, as written; or NULL
} Command;

typedef Array(const Command *) Commands;

// The range in the document of one of the command's nodes.
static inline Range command_node_range(const Command *self, const Node *node) {
    return range_shift(node->range, self->range.start);
}

// The commands that are known by name: first one for each standard kind, then those of solvers.
typedef struct {
    const char *name;
    CommandKind kind;
    const char *usage; // what follows the name, for people: " name Sort"
} CommandInfo;

const CommandInfo *command_info(uint32_t index); // NULL past the last
const CommandInfo *command_find(Slice name);     // NULL if there is none

// Whether its name starts with "declare-" or "define-".
static inline bool command_kind_declares(CommandKind kind) {
    return kind >= COMMAND_DECLARE_CONST && kind <= COMMAND_DEFINE_SORT;
}
