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
    const Command *unread; // the first that `constrains`; it links to no other
} InForce;

struct Entry {
    Command command; // first, so that a command leads to its entry
    Parsed parsed;
    uint32_t examined; // how far from its start the text has decided its extent
    bool is_checked;
    bool is_linted;    // when first asked for; it holds while the findings do
    bool is_left_over; // during an update: whether no command has its text any more
    Findings findings;
    const Diagnostics *lints; // NULL if there are none
    InForce before;
    Entry *twin; // during an update: the next with the same text; once freed: the next free one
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

    // The commands whose surroundings may differ from when they were checked. Those after an edit
    // are among them only if the edit has an effect on the scope.
    uint32_t first_doubted, end_doubted;
} Replay;

struct Document {
    Source source;
    Parser *parser;
    Entries entries;
    Arena entry_arena; // keeps them side by side, since many passes go through all
    Entry *free_entries;

    // Since the entries were made, the text in `changed` has replaced what ended at `old_end`.
    bool is_changed;
    Range changed;
    uint32_t old_end;

    // The command that is still arriving.
    bool is_arriving, has_news;
    ExtentGap gap; // before it
    ExtentScan scan;

    // Results pile up as commands are checked again, and are dropped and made anew together.
    Arena arena;
    TermStore terms;
    Scope scope;
    Checker *checker;
    size_t fresh_bytes; // what they took at the first edit after that
    Replay replay;
    DocumentWork work;
};

void document_update(Document *self);
bool document_is_too_large(const Document *self);

void segments_update(Document *self); // after edits
void segments_extend(Document *self); // after appends
void segments_clear(Document *self);

void lints_forget(Entry *entry); // before its nodes change

void replay_restart(Document *self);
// Notes that the commands from `first` up to `end` give way to `count` others.
void replay_splice(Document *self, uint32_t first, uint32_t end, uint32_t count);
void replay_advance(Document *self);
InForce replay_in_force(const Document *self, uint32_t index);
