// Turns the problems of commands into diagnostics of the document.
#include <string.h>

#include "analysis/describe/text.h"
#include "analysis/document/state.h"
#include "analysis/scope/near.h"

// How many names one call may compare, so that a file full of undeclared ones stays quick.
enum { NEAR_NAME_BUDGET = 50000, NEAR_NAMES_EACH = 10000 };
enum { SHORT_NAME = 4 };

typedef struct {
    Diagnostics *out;
    uint32_t budget;
} Collector;

static void offer_declared(Collector *self, Near *near, const Entry *entry, Namespace space) {
    uint32_t offered = 0;
    for (; entry && offered < NEAR_NAMES_EACH; entry = entry->before.declaration) {
        array_each (symbol, &entry->command.symbols) {
            if (((*symbol)->kind == SYMBOL_SORT) == (space == NAMESPACE_SORT))
                near_offer(near, (*symbol)->name);
            offered++;
        }
    }
    offered += OP_COUNT;
    self->budget -= offered < self->budget ? offered : self->budget;
}

// The operator that a programmer means by a name from another language, or NULL.
static const char *translation(const char *name) {
    static const char *const words[][2] = {
        {"==", "="},
        {"<=>", "="},
        {"<->", "="},
        {"!=", "distinct"},
        {"<>", "distinct"},
        {"/=", "distinct"},
        {"&&", "and"},
        {"%", "mod"},
        {"len", "str.len"},
        {"length", "str.len"},
        {"str.concat", "str.++"},
        {"seq.concat", "seq.++"},
        {"re.concat", "re.++"},
        {"re.star", "re.*"},
        {"re.plus", "re.+"},
        {"", "or"}, // `||` is the empty name
    };
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcmp(name, words[i][0]) == 0) return words[i][1];
    return NULL;
}

static const char *nearest(Collector *self, const Entry *entry, const Problem *problem) {
    if (!self->budget) return problem->replacement;
    Near near = near_new(problem->undeclared);
    if (problem->replacement) near_offer(&near, problem->replacement);
    offer_declared(self, &near, entry->command.symbols.count ? entry : entry->before.declaration,
                   problem->space);
    if (problem->space == NAMESPACE_SORT) {
        for (uint32_t i = 0; builtin_sort(i); i++) near_offer(&near, builtin_sort(i)->name);
        return near.best;
    }
    if (!near.best && translation(problem->undeclared)) return translation(problem->undeclared);
    for (Op op = 0; op < OP_COUNT; op++) {
        const Operator *row = operator_info(op);
        // Any short name is near some operator.
        bool is_common = row->dialects & (DIALECT_STANDARD | DIALECT_OSTRICH) && !*row->indices;
        if (is_common || near.length > SHORT_NAME) near_offer(&near, row->name);
    }
    return near.best;
}

static void add_problem(Collector *self, const Entry *entry, const Problem *problem) {
    Arena *arena = self->out->arena;
    uint32_t start = entry->command.range.start;
    const char *replacement =
        problem->undeclared ? nearest(self, entry, problem) : problem->replacement;
    Buffer advice = {.arena = arena}, spelling = {.arena = arena};
    if (replacement && problem->undeclared)
        describe_spelling(&spelling, replacement);
    else if (replacement) // the name of a command, which is no symbol
        buffer_add(&spelling, replacement);
    if (replacement && problem->undeclared) {
        buffer_add(&advice, "; did you mean `");
        describe_name(&advice, replacement);
        buffer_add(&advice, "`?");
    } else if (problem->advice) {
        buffer_format(&advice, "; %s", problem->advice);
    }
    Diagnostic *diagnostic =
        diagnostics_add(self->out, problem->code, range_shift(problem->range, start), "%s%s",
                        problem->message, buffer_text(&advice));
    diagnostic->severity = problem->severity;
    diagnostic->replacement = spelling.items;
    if (!problem->note || (problem->symbol && !problem->symbol->command)) return;
    Range range =
        problem->symbol ? symbol_range(problem->symbol) : range_shift(problem->note_range, start);
    diagnostics_relate(self->out, range, "%s", problem->note);
}

static void add_problems(Collector *self, const Entry *entry) {
    array_each (problem, &entry->findings.problems) add_problem(self, entry, problem);
}

// Sorts what has been added from `first` on.
static void sort_tail(const Diagnostics *list, uint32_t first) {
    if (list->count > first)
        diagnostics_sort(
            &(Diagnostics){.items = list->items + first, .count = list->count - first});
}

void document_command_diagnostics(Document *self, const Command *command, Diagnostics *out) {
    document_update(self);
    uint32_t first = out->count;
    add_problems(&(Collector){out, NEAR_NAME_BUDGET}, (const Entry *)command);
    sort_tail(out, first);
}

static bool is_extra_parenthesis(const Entry *entry) {
    return entry->parsed.extent.damage == DAMAGE_STRAY &&
           memchr(entry->parsed.syntax.text, ')', entry->parsed.extent.length);
}

static bool is_at_margin(const Document *self, const Entry *entry) {
    uint32_t start = entry->command.range.start;
    return !start || self->source.text.items[start - 1] == '\n' ||
           self->source.text.items[start - 1] == '\r';
}

// One `)` too many ends a command early, and leaves its rest as lists and text that are no
// commands, up to a `)` that closes nothing. Returns the index of that, or else `index`.
static uint32_t end_of_debris(const Document *self, uint32_t index, uint32_t *clear_until) {
    uint32_t last = index, at = index + 1;
    for (; at < self->entries.count; at++) {
        const Entry *entry = self->entries.items[at];
        if (entry->command.kind != COMMAND_INVALID) break;
        if (is_extra_parenthesis(entry))
            last = at;
        else if (is_at_margin(self, entry))
            break;
    }
    *clear_until = at;
    return last;
}

void document_diagnostics(Document *self, Diagnostics *out) {
    document_update(self);
    Collector collector = {out, NEAR_NAME_BUDGET};
    uint32_t first = out->count, searched = 0;
    for (uint32_t i = 0; i < self->entries.count; i++) {
        if (!self->entries.items[i]->findings.problems.count) continue;
        uint32_t culprit = i < searched ? i : end_of_debris(self, i, &searched);
        const Entry *entry = self->entries.items[i];
        add_problems(&collector, self->entries.items[culprit]);
        if (culprit != i) {
            Range place =
                range_shift(entry->findings.problems.items[0].range, entry->command.range.start);
            diagnostics_relate(out, place, "the trouble may start here");
        }
        i = culprit;
    }
    if (document_is_too_large(self))
        diagnostics_add(out, CODE_LIMIT, (Range){0, 0},
                        "this document is larger than %d MiB; split it", DOCUMENT_MAX_BYTES >> 20);
    sort_tail(out, first);
}
