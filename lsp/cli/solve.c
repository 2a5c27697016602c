// smtseq solve
#include <inttypes.h>
#include <string.h>

#include "analysis/graph/analysis.h"
#include "analysis/lint/allowances.h"
#include "analysis/lint/lint.h"
#include "lsp/cli/console.h"
#include "lsp/cli/input.h"
#include "lsp/cli/machine.h"
#include "lsp/cli/subcommands.h"
#include "lsp/supervisor.h"
#include "solver/script/script.h"

enum { MOST_DOUBTS = 10, LONGEST_VALUE = 80 };

// What a parent that takes over must know of its child, so as to print nothing twice.
typedef struct {
    uint32_t command;  // the latest that may have used Z3
    uint32_t reviewed; // commands that have been searched for doubts
    uint32_t doubts;   // how many were found
    bool has_skipped;  // whether one of those commands had errors
} Progress;

typedef struct {
    const Options *options;
    Console errors;
    Document *document;
    Input *input;
    Limits limits;
    Supervisor *supervisor;
    Script *script;
    Progress progress;
    const char *failure; // why the last child ended, in the supervisor's words
    Arena failure_arena;
} Session;

static void respond(void *context, const char *text, size_t length) {
    (void)context;
    fwrite(text, 1, length, stdout);
    fflush(stdout);
}

static void complain(void *context, const Diagnostic *error) {
    console_diagnostic(&((Session *)context)->errors, error);
}

static void print_statistics(const Session *self, const SolveResult *result) {
    fprintf(stderr, "engine: %s\nmilliseconds: %.3f\n", result->engine, 1000 * result->seconds);
    array_each (statistic, &result->statistics)
        fprintf(stderr, "%s: %" PRIu64 "\n", statistic->name, statistic->value);
    fprintf(stderr, "memory limit in MiB: %.0f\n", self->limits.memory_mib);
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
    Progress *progress = &self->progress;
    for (; progress->reviewed <= check->index; progress->reviewed++) {
        const Command *command = document_command(self->document, progress->reviewed);
        progress->has_skipped |= command->has_errors;
        if (progress->doubts <= MOST_DOUBTS) add_doubts(self, &doubts, command);
    }
    if (doubts.count) allowances_apply(self->document, &doubts);
    array_each (doubt, &doubts) {
        if (progress->doubts < MOST_DOUBTS) console_diagnostic(&self->errors, doubt);
        if (progress->doubts++ == MOST_DOUBTS)
            console_note(&self->errors, doubt->range, "`smtseq check` lists more such warnings");
    }
    if (progress->has_skipped)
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

// The solver does not know which option sets a limit. The reason for a failed child is complete.
static const char *reason_for_unknown(const Session *self, const SolveResult *result,
                                      Arena *arena) {
    if (result->reason == self->failure) return result->reason;
    return supervisor_advise(self->limits, result->cause, result->reason, arena);
}

static void answered(void *context, const Command *check, const Answer *answer) {
    Session *self = context;
    const SolveResult *result = &answer->result;
    if (result->verdict != VERDICT_UNKNOWN) review(self, check);
    compare_status(self, check, answer);
    array_each (remark, &answer->out_of_range)
        console_diagnostic(&self->errors, &(Diagnostic){CODE_OUT_OF_RANGE, SEVERITY_WARNING,
                                                        remark->range, .message = remark->message});
    Arena arena = {0};
    Buffer note = {.arena = &arena};
    if (result->verdict == VERDICT_UNKNOWN)
        buffer_format(&note, "the answer is unknown: %s", reason_for_unknown(self, result, &arena));
    else if (strcmp(result->engine, "smtseq") != 0)
        buffer_format(&note, "this answer comes from the fallback engine, %s", result->engine);
    if (note.count) console_note(&self->errors, answer->place, note.items);
    arena_free(&arena);
    if (self->options->stats) print_statistics(self, result);
}

static void begin_work(void *context, const Command *command, double seconds) {
    Session *self = context;
    self->progress.command = command->index;
    supervisor_begin_step(self->supervisor, seconds);
}

static void end_work(void *context) {
    supervisor_end_step(((Session *)context)->supervisor);
}

// What the child reads from a pipe is gone from it, so the parent needs a copy.
static void record_input(void *context, const void *bytes, size_t count) {
    supervisor_send(context, bytes, count);
}

// The child runs the rest of the script. If it fails in a command, the parent goes on from there.
static bool isolate(void *context) {
    Session *self = context;
    ChildEnd end;
    if (supervisor_isolate(self->supervisor, &end)) return true;
    input_replay(self->input, end.output);
    arena_free(&self->failure_arena);
    self->failure = supervisor_reason(&end, self->limits, &self->failure_arena);
    script_take_over(self->script, (ScriptFailure){self->progress.command, supervisor_cause(&end),
                                                   self->failure, end.seconds});
    return false;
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

static Limits limits_of(const Options *options) {
    double mib = options->memory;
    if (mib < 0) mib = (double)((machine_memory_bytes("") / 2) >> 20);
    return (Limits){options->timeout, mib, .memory_setting = "--memory"};
}

static ExitStatus run_script(const Options *options, Document *document, Input *input,
                             bool stream) {
    Session session = {options, console_new(stderr, input->name, document_source(document)),
                       document, input, .limits = limits_of(options)};
    session.supervisor = supervisor_new(session.limits, &session.progress, sizeof session.progress);
    input->record = record_input;
    input->context = session.supervisor;
    ScriptSettings settings = {
        .name = input->name,
        .solve = {.seconds = options->timeout,
                  .memory_bytes = supervisor_solver_bytes(session.limits),
                  .tuning = &options->tuning.values,
                  .strict_bounds = options->strict_bounds,
                  .fallback = !options->no_fallback,
                  .isolate = isolate,
                  .context = &session},
        .pretty = options->pretty,
        .listener = {&session, respond, complain, answered, ignored, begin_work, end_work},
    };
    Script *script = session.script = script_new(document, settings);
    if (stream)
        feed(script, document, input);
    else
        script_run(script);
    ExitStatus status = script_has_errors(script) ? EXIT_INPUT_ERRORS : EXIT_DONE;
    // A tool at the other end of a pipe may well leave without a question.
    if (!stream && status == EXIT_DONE) note_missing_check(&session);
    script_free(script);
    supervisor_free(session.supervisor);
    arena_free(&session.failure_arena);
    return status;
}

ExitStatus run_solve(const Options *options) {
    if (options->list_options) {
        tuning_print(options->tuning.values);
        return EXIT_DONE;
    }
    Input input;
    if (!input_open(&input, options->files.items[0])) return EXIT_USAGE;
    bool stream = input_is_stream(&input);
    Document *document = stream ? document_new("", 0) : input_read_all(&input);
    ExitStatus status = document ? run_script(options, document, &input, stream) : EXIT_USAGE;
    if (document) document_free(document);
    input_close(&input);
    return input.failed ? EXIT_USAGE : status;
}
