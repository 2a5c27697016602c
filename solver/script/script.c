#include <string.h>

#include "analysis/describe/text.h"
#include "analysis/graph/analysis.h"
#include "solver/script/arguments.h"
#include "solver/script/state.h"

Script *script_new(Document *document, ScriptSettings settings) {
    Script *self = memory_allocate(sizeof *self);
    self->document = document;
    self->settings = settings;
    return self;
}

void script_free(Script *self) {
    valuation_free(self->fallback);
    arena_free(&self->answer_arena);
    arena_free(&self->arena);
    buffer_free(&self->out);
    memory_free(self);
}

bool script_has_errors(const Script *self) {
    return self->has_errors;
}

static void add_string_literal(Script *self, const char *text) {
    buffer_add_char(&self->out, '"');
    for (;;) {
        size_t length = strcspn(text, "\"");
        describe_text(&self->out, text, length);
        if (!text[length]) break;
        buffer_add(&self->out, "\"\"");
        text += length + 1;
    }
    buffer_add_char(&self->out, '"');
}

void script_fail(Script *self, Range range, const char *format, ...) {
    Position at = source_position(document_source(self->document), range.start, UNIT_CODE_POINT);
    Buffer message = {.arena = &self->arena};
    buffer_format(&message, "%s:%u:%u: ", self->settings.name, at.line + 1, at.column + 1);
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    buffer_truncate(&self->out, 0);
    buffer_add(&self->out, "(error ");
    add_string_literal(self, message.items);
    buffer_add(&self->out, ")\n");
}

static void respond(Script *self) {
    ScriptListener listener = self->settings.listener;
    if (self->out.count && !self->is_silent)
        listener.respond(listener.context, self->out.items, self->out.count);
    buffer_truncate(&self->out, 0);
}

void script_unsupported(Script *self) {
    buffer_truncate(&self->out, 0);
    buffer_add(&self->out, "unsupported\n");
    respond(self);
    if (script_takes_notes(self))
        self->settings.listener.ignored(self->settings.listener.context, self->command);
}

void script_succeed(Script *self) {
    buffer_truncate(&self->out, 0);
    if (script_flag(self, FLAG_PRINT_SUCCESS)) buffer_add(&self->out, "success\n");
}

// One command has one response, so that a tool at the other end of a pipe keeps in step.
static void report_errors(Script *self, const Diagnostics *diagnostics, Range otherwise) {
    ScriptListener listener = self->settings.listener;
    bool first = true;
    array_each (diagnostic, diagnostics) {
        if (diagnostic->severity != SEVERITY_ERROR) continue;
        if (first)
            script_fail(self, diagnostic->range, "%s", diagnostic->message);
        else if (!self->is_silent)
            listener.complain(listener.context, diagnostic);
        respond(self);
        first = false;
    }
    if (first)
        script_fail(self, otherwise,
                    "this uses a symbol whose declaration has errors or is not supported");
    self->has_errors = true;
}

static void forget_answer(Script *self) {
    self->check = NULL;
    self->is_answer_lost = false;
    valuation_free(self->fallback);
    self->fallback = NULL;
    arena_free(&self->answer_arena);
}

void script_begin_work(Script *self, double seconds) {
    ScriptListener listener = self->settings.listener;
    if (listener.begin_work) listener.begin_work(listener.context, self->command, seconds);
}

void script_end_work(Script *self) {
    ScriptListener listener = self->settings.listener;
    if (listener.end_work) listener.end_work(listener.context);
}

bool script_isolate(void *script) {
    const Script *self = script;
    const SolveOptions *options = &self->settings.solve;
    return !self->is_silent && (!options->isolate || options->isolate(options->context));
}

// The running command is abandoned and comes round again, as the first that the copy dealt with.
void script_take_over(Script *self, ScriptFailure failure) {
    self->failure = failure;
    self->is_silent = true;
    self->next = self->command->index;
}

// A core lists only names and assumptions, so the other assertions cost nothing.
static const bool *background_of(Script *self, const Command *check) {
    bool names = script_flag(self, FLAG_UNSAT_CORES) || !script_flag(self, FLAG_UNSAT_ASSUMPTIONS);
    Commands assertions = document_assertions(self->document, check->index, &self->arena);
    bool *background = arena_new(&self->answer_arena, bool, assertions.count + check->terms.count);
    uint32_t premise = 0;
    array_each (assertion, &assertions)
        if (!(*assertion)->has_errors) background[premise++] = !names || !(*assertion)->label;
    return background;
}

Answer script_solve(Script *self, const Command *check, SolveOptions options) {
    if (options.core) options.background = background_of(self, check);
    return answer_solve(&self->answer_arena, self->document, check->index, options);
}

static void give_answer(Script *self, Answer answer) {
    self->answer = answer;
    self->check = self->command;
    buffer_format(&self->out, "%s\n", verdict_name(answer.result.verdict));
    respond(self);
    ScriptListener listener = self->settings.listener;
    if (script_takes_notes(self)) listener.answered(listener.context, self->check, &self->answer);
}

static void check_sat(Script *self) {
    SolveOptions options = self->settings.solve;
    options.seconds = script_seconds(self);
    options.strict_bounds = script_flag(self, FLAG_STRICT_BOUNDS);
    options.core = script_flag(self, FLAG_UNSAT_CORES) || script_flag(self, FLAG_UNSAT_ASSUMPTIONS);
    options.keeper = &self->fallback;
    options.isolate = script_isolate;
    options.context = self;
    script_begin_work(self, options.seconds);
    Answer answer = script_solve(self, self->command, options);
    script_end_work(self);
    give_answer(self, answer);
}

// Answers the command in which a copy of the script ended.
static void report_failure(Script *self) {
    const Command *command = self->command;
    ScriptFailure failure = self->failure;
    self->failure = (ScriptFailure){0};
    if (!command_is_check(command)) {
        script_fail(self, command->range, "`%s` could not be answered: %s", command->name,
                    failure.reason);
        return;
    }
    SolveResult result = {.verdict = VERDICT_UNKNOWN,
                          .engine = "smtseq",
                          .seconds = failure.seconds,
                          .reason = failure.reason,
                          .cause = failure.cause,
                          .place = {SOLVE_NO_ASSERTION, NULL}};
    give_answer(self, (Answer){result, self->settings.solve, .place = command->range});
}

static void echo(Script *self) {
    Slice text = syntax_text(&self->command->syntax, command_argument(self->command));
    describe_lines(&self->out, text.bytes, text.length);
    buffer_add_char(&self->out, '\n');
}

// The document has done the work of the commands that only change what is in force.
static void change(Script *self) {
    const Command *command = self->command;
    script_succeed(self);
    if (command->kind == COMMAND_RESET) script_reset_options(self);
    self->ended = command->kind == COMMAND_EXIT;
}

typedef void (*Handler)(Script *);

static const Handler handlers[] = {
    [COMMAND_ECHO] = echo,
    [COMMAND_GET_ASSERTIONS] = script_get_assertions,
    [COMMAND_GET_ASSIGNMENT] = script_get_assignment,
    [COMMAND_GET_INFO] = script_get_info,
    [COMMAND_GET_MODEL] = script_get_model,
    [COMMAND_GET_OPTION] = script_get_option,
    [COMMAND_GET_PROOF] = script_unsupported,
    [COMMAND_GET_UNSAT_ASSUMPTIONS] = script_get_unsat_assumptions,
    [COMMAND_GET_UNSAT_CORE] = script_get_unsat_core,
    [COMMAND_GET_VALUE] = script_get_value,
    [COMMAND_SET_OPTION] = script_set_option,
    [COMMAND_INVALID] = script_unsupported,
};

// Two of Z3's own commands are served too. The tactic of check-sat-using is not looked at.
static Handler handler_of(const Command *command) {
    if (command_is_check(command)) return check_sat;
    if (command->kind != COMMAND_EXTENSION) return handlers[command->kind];
    if (strcmp(command->name, "eval") == 0 && command->terms.count) return script_eval;
    return script_unsupported;
}

static bool outdates_answer(const Command *command) {
    CommandKind kind = command->kind;
    return kind == COMMAND_ASSERT || kind == COMMAND_POP || kind == COMMAND_RESET ||
           kind == COMMAND_RESET_ASSERTIONS || command_is_check(command);
}

// As in the document, these take effect even if they have errors.
static void count_levels(Script *self, const Command *command) {
    if (command->kind == COMMAND_PUSH) self->levels += command->levels;
    if (command->kind == COMMAND_POP && command->levels <= self->levels)
        self->levels -= command->levels;
    if (command->kind == COMMAND_RESET || command->kind == COMMAND_RESET_ASSERTIONS)
        self->levels = 0;
}

static void run_command(Script *self, const Command *command) {
    self->command = command;
    self->is_silent = command->index < self->failure.command;
    if (outdates_answer(command)) forget_answer(self);
    count_levels(self, command);
    if (command->has_errors) {
        Diagnostics diagnostics = {.arena = &self->arena};
        document_command_diagnostics(self->document, command, &diagnostics);
        report_errors(self, &diagnostics, command->range);
    } else if (!handler_of(command)) {
        change(self);
    } else if (!self->failure.reason || command->kind == COMMAND_SET_OPTION) {
        handler_of(command)(self);
    } else if (!self->is_silent) {
        report_failure(self);
    } else if (command_is_check(command)) {
        self->is_answer_lost = true;
    }
}

static void refuse_oversize(Script *self) {
    script_fail(self, (Range){0, 0}, "the script is larger than %d MiB", DOCUMENT_MAX_BYTES >> 20);
    respond(self);
    self->has_errors = self->ended = true;
}

bool script_run(Script *self) {
    if (!self->ended && document_source(self->document)->text.count > DOCUMENT_MAX_BYTES)
        refuse_oversize(self);
    while (!self->ended && self->next < document_command_count(self->document)) {
        ArenaMark mark = arena_mark(&self->arena);
        run_command(self, document_command(self->document, self->next++));
        respond(self);
        arena_release(&self->arena, mark);
    }
    return !self->ended;
}
