// smtseq solve
#include <inttypes.h>
#include <string.h>

#include "analysis/graph/analysis.h"
#include "analysis/lint/allowances.h"
#include "analysis/lint/lint.h"
#include "lsp/cli/console.h"
#include "lsp/cli/input.h"
#include "lsp/cli/subcommands.h"
#include "solver/script/script.h"

enum { MOST_DOUBTS = 10, LONGEST_VALUE = 80 };

typedef struct {
    const Options *options;
    Console errors;
    Document *document;
    uint32_t reviewed; // commands that have been searched for doubts
    uint32_t doubts;   // how many were found
    bool has_skipped;  // whether one of those commands had errors
} Session;

static void respond(void *context, const char *text, size_t length) {
    (void)context;
    fwrite(text, 1, length, stdout);
    fflush(stdout);
}

static void complain(void *context, const Diagnostic *error) {
    console_diagnostic(&((Session *)context)->errors, error);
}

static void print_statistics(const SolveResult *result) {
    fprintf(stderr, "engine: %s\nmilliseconds: %.3f\n", result->engine, 1000 * result->seconds);
    array_each (statistic, &result->statistics)
        fprintf(stderr, "%s: %" PRIu64 "\n", statistic->name, statistic->value);
}

static void ignored(void *context, const Command *command) {
    Buffer note = {0};
    buffer_format(&note, "`%s", command->name);
    if (command->keyword) buffer_format(&note, " %s", command->keyword);
    if (command->value) buffer_format(&note, " %.*s", LONGEST_VALUE, command->value);
    buffer_add(&note, "` is not supported, and has no effect");
    console_note(&((Session *)context)->errors, command->range, note.items);
    buffer_free(&note);
}

static void add_doubts(Session *self, Diagnostics *doubts, const Command *command) {
    uint32_t first = doubts->count;
    lint_escapes(doubts, command);
    for (uint32_t i = first; i < doubts->count; i++)
        doubts->items[i].range = range_shift(doubts->items[i].range, command->range.start);
    if (!command->has_errors) document_command_diagnostics(self->document, command, doubts);
}

// A verdict must not rest in silence on text that was meant otherwise, or on the lack of a command
// that could not be read.
static void review(Session *self, const Command *check) {
    Arena arena = {0};
    Diagnostics doubts = {.arena = &arena};
    for (; self->reviewed <= check->index; self->reviewed++) {
        const Command *command = document_command(self->document, self->reviewed);
        self->has_skipped |= command->has_errors;
        if (self->doubts <= MOST_DOUBTS) add_doubts(self, &doubts, command);
    }
    if (doubts.count) allowances_apply(self->document, &doubts);
    array_each (doubt, &doubts) {
        if (self->doubts < MOST_DOUBTS) console_diagnostic(&self->errors, doubt);
        if (self->doubts++ == MOST_DOUBTS)
            console_note(&self->errors, doubt->range, "`smtseq check` lists more such warnings");
    }
    if (self->has_skipped)
        console_note(&self->errors, check->range,
                     "this answer leaves out the commands that have errors");
    arena_free(&arena);
}

static void compare_status(Session *self, const Command *check, const Answer *answer) {
    Arena arena = {0};
    Diagnostics warnings = {.arena = &arena};
    answer_check_status(&warnings, self->document, check->index, answer->result.verdict,
                        answer->options.strict_bounds);
    if (warnings.count) allowances_apply(self->document, &warnings);
    array_each (warning, &warnings) console_diagnostic(&self->errors, warning);
    arena_free(&arena);
}

static void answered(void *context, const Command *check, const Answer *answer) {
    Session *self = context;
    const SolveResult *result = &answer->result;
    if (result->verdict != VERDICT_UNKNOWN) review(self, check);
    compare_status(self, check, answer);
    array_each (remark, &answer->out_of_range)
        console_diagnostic(&self->errors, &(Diagnostic){CODE_OUT_OF_RANGE, SEVERITY_WARNING,
                                                        remark->range, .message = remark->message});
    Buffer note = {0};
    if (result->verdict == VERDICT_UNKNOWN)
        buffer_format(&note, "the answer is unknown: %s", result->reason);
    else if (strcmp(result->engine, "smtseq") != 0)
        buffer_format(&note, "this answer comes from the fallback engine, %s", result->engine);
    if (note.count) console_note(&self->errors, answer->place, note.items);
    buffer_free(&note);
    if (self->options->stats) print_statistics(result);
}

// Each command runs as soon as it has arrived, so a tool can wait for one response at a time.
static void feed(Script *script, Document *document, Input *input) {
    Buffer chunk = {0};
    bool running = true;
    while (running && !ferror(stdout) && input_read(input, &chunk)) {
        document_append(document, chunk.items, chunk.count);
        buffer_truncate(&chunk, 0);
        running = script_run(script);
    }
    buffer_free(&chunk);
    if (!running || input->failed) return;
    document_finish(document);
    script_run(script);
}

static void note_missing_check(Session *self) {
    uint32_t count = document_command_count(self->document);
    if (document_last_check(self->document) < count) return;
    Range place = count ? document_command(self->document, count - 1)->range : (Range){0, 0};
    console_note(&self->errors, place, "nothing was solved, as the script has no `(check-sat)`");
}

static ExitStatus run_script(const Options *options, Document *document, Input *stream) {
    const char *name = input_name(options->files.items[0]);
    Session session = {options, console_new(stderr, name, document_source(document)),
                       .document = document};
    ScriptSettings settings = {
        .name = name,
        .solve = {.seconds = options->timeout,
                  .strict_bounds = options->strict_bounds,
                  .fallback = !options->no_fallback},
        .pretty = options->pretty,
        .listener = {&session, respond, complain, answered, ignored},
    };
    Script *script = script_new(document, settings);
    if (stream)
        feed(script, document, stream);
    else
        script_run(script);
    ExitStatus status = script_has_errors(script) ? EXIT_INPUT_ERRORS : EXIT_DONE;
    // A tool at the other end of a pipe may well leave without a question.
    if (!stream && status == EXIT_DONE) note_missing_check(&session);
    script_free(script);
    return status;
}

ExitStatus run_solve(const Options *options) {
    Input input;
    if (!input_open(&input, options->files.items[0])) return EXIT_USAGE;
    bool stream = input_is_stream(&input);
    Document *document = stream ? document_new("", 0) : input_read_all(&input);
    ExitStatus status =
        document ? run_script(options, document, stream ? &input : NULL) : EXIT_USAGE;
    if (document) document_free(document);
    input_close(&input);
    return input.failed ? EXIT_USAGE : status;
}
