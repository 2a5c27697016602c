// The inside of a document, shared by its stages: segments.c keeps the list of parsed commands,
// replay.c runs through them with the scope, and the other files answer queries.
#pragma once

#include "analysis/check/check.h"
#include "analysis/document/document.h"
#include "analysis/syntax/parser.h"

typedef struct Entry Entry;

// The latest commands that are in force. Each links to those before it.
typedef struct {
    const Entry *assertion, *declaration;
} InForce;

struct Entry {
    Command command; // first, so that a command leads to its entry
    Parsed parsed;
    uint32_t examined; // how far from its start the text has decided its extent
    bool is_checked;
    Findings findings;
    struct Lints *lints; // made when first asked for, and valid while the findings are
    InForce before;
    bool is_left_over; // during an update: whether no command has its text any more
    Entry *twin;       // during an update: the next with the same text
};

typedef Array(Entry *) Entries;

// What one `push` has saved.
typedef struct {
    uint32_t levels, bindings;
    InForce in_force;
} Frame;

// The state of the script after the first `count` commands.
typedef struct {
    uint32_t count;
    InForce in_force;
    Array(Frame) frames;
    uint64_t levels;
    bool global_declarations;
} Replay;

struct Document {
    Source source;
    Parser *parser;
    Entries entries;

    // Since the entries were made, the text in `changed` has replaced what ended at `old_end`.
    bool is_changed;
    Range changed;
    uint32_t old_end;

    // The command that is still arriving.
    bool is_arriving, has_news;
    uint32_t scan_start;
    ExtentScan scan;

    // Results pile up as commands are checked again, and are dropped and made anew together.
    Arena arena;
    TermStore terms;
    Scope scope;
    Checker *checker;
    size_t fresh_bytes; // what they took at the first edit after that
    Replay replay;
    DocumentWork work;
    uint32_t lint_passes;
};

void document_update(Document *self);
bool document_is_too_large(const Document *self);

void segments_update(Document *self); // after edits
void segments_extend(Document *self); // after appends
void segments_clear(Document *self);

void replay_restart(Document *self);
void replay_advance(Document *self);
InForce replay_in_force(const Document *self, uint32_t index);
