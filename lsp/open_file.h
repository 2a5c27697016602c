// A document that the editor has open, and what has been worked out for its present text.
#pragma once

#include <jansson.h>

#include "analysis/graph/graph.h"
#include "lsp/outcome.h"

typedef struct OpenFile {
    Arena arena;
    const char *uri;
    json_int_t version;
    ColumnUnit unit;
    Document *document;
    Analysis *analysis;

    bool unpublished;              // whether diagnostics are due
    uint64_t publish_milliseconds; // what they took last time
    uint64_t report;               // names the present diagnostics; 0 until they are pulled
    bool pulled;                   // whether the client asks for its diagnostics
    bool has_pushed;               // whether the last list that was pushed had any

    bool awaits_idle; // whether the next pause in typing starts automatic solves
    Checks due;       // the automatic solves to come, the next one last

    Array(Outcome *) outcomes; // at most one for each check, oldest first
    Map stale;                 // the ordinals of the checks that have lost their outcome

    Arena diagnostics_arena;
    const Diagnostics *diagnostics; // once they have been asked for

    Arena graph_arena;
    const Graph *graph; // the last that was asked for
    uint32_t graph_check;
} OpenFile;

OpenFile *open_file_new(const char *uri, const char *text, size_t length, ColumnUnit unit);
void open_file_free(OpenFile *self);
void open_file_edit(OpenFile *self, Range range, const char *text, size_t length);

// Why the text is not analysed, or NULL. Such a document seems to have no command.
const char *open_file_refusal(const OpenFile *self);

Checks open_file_checks(const OpenFile *self, Arena *arena);
// The first check that ends at or after `offset`, else the last, else the end of the file.
Check open_file_check_for(const OpenFile *self, uint32_t offset, Arena *arena);

// Those of the analysis, by position. Valid until the next edit.
const Diagnostics *open_file_diagnostics(OpenFile *self);

// Before the command at `index`. Valid until the next call or edit.
const Graph *open_file_graph(OpenFile *self, uint32_t index);

void open_file_add_outcome(OpenFile *self, Outcome *outcome); // takes it over
const Outcome *open_file_outcome(const OpenFile *self, Check check);
const Outcome *open_file_last_model(const OpenFile *self); // the newest sat one, or NULL
void open_file_drop_outcomes(OpenFile *self);              // and marks their checks stale
bool open_file_is_stale(const OpenFile *self, Check check);
