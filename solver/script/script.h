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
    // If set, they enclose each computation that may use Z3, and so each call of `solve.isolate`.
    // Between them there is no output, and their command has had none. `seconds` is its time limit.
    void (*begin_work)(void *context, const Command *command, double seconds);
    void (*end_work)(void *context);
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

// How a copy of the script, in another process, ended in the middle of a command.
typedef struct {
    uint32_t command;           // its index; the document need not have it yet
    const char *cause, *reason; // as in a SolveResult
    double seconds;
} ScriptFailure;

// For `solve.isolate` to call before it returns false. The copy has answered the commands from the
// running one up to the failed one, so those are run with no output and no solving. The failed one
// is answered with `unknown` or an error. The texts must last until the next call.
void script_take_over(Script *self, ScriptFailure failure);

// Whether some command was ill-formed. Asking for a model that is not there is no such error.
bool script_has_errors(const Script *self);
