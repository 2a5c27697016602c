// Runs a document's commands and gives the standard SMT-LIB responses. Whatever the script says,
// nothing is read, written or started: all output goes to the listener.
#pragma once

#include "solver/script/answer.h"

typedef struct {
    void *context;
    // A whole response, with its final newline.
    void (*respond)(void *context, const char *text, size_t length);
    // An error that came after the one that its command responded with.
    void (*complain)(void *context, const Diagnostic *error);
    // After the response to a check-sat, and after `unsupported`, unless the script has turned
    // diagnostics away.
    void (*answered)(void *context, const Command *check, const Answer *answer);
    void (*ignored)(void *context, const Command *command);
} ScriptListener;

typedef struct {
    const char *name; // of the file, for errors
    SolveOptions solve;
    bool pretty; // whether models are for people
    ScriptListener listener;
} ScriptSettings;

typedef struct Script Script;

// The document may grow by document_append, but must not be edited.
Script *script_new(Document *document, ScriptSettings settings);
void script_free(Script *self);

// Runs the commands that have not run yet. Returns false once the script has ended early.
bool script_run(Script *self);

// Whether some command was ill-formed. Asking for a model that is not there is no such error.
bool script_has_errors(const Script *self);
