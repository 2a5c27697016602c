// set-option, get-option and get-info.
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/base/version.h"
#include "solver/script/state.h"

typedef struct {
    const char *keyword;
    const char *preset; // also says what kind of value it takes
    const char *only;   // if set, values other than this one and the preset are unsupported
} ScriptOption;

enum { OPTION_TIMEOUT = FLAG_UNSAT_ASSUMPTIONS + 1, OPTION_DIAGNOSTICS };

// Those with no index change nothing here: what they ask for is always on, or makes no difference.
// No channel can be a file.
static const ScriptOption options[] = {
    [FLAG_PRINT_SUCCESS] = {":print-success", "false", NULL},
    [FLAG_STRICT_BOUNDS] = {":strict-bounds", "false", NULL},
    [FLAG_UNSAT_CORES] = {":produce-unsat-cores", "false", NULL},
    [FLAG_UNSAT_ASSUMPTIONS] = {":produce-unsat-assumptions", "false", NULL},
    [OPTION_TIMEOUT] = {":timeout", "0", NULL},
    [OPTION_DIAGNOSTICS] = {":diagnostic-output-channel", "\"stderr\"", "\"stdout\""},
    {":regular-output-channel", "\"stdout\"", "\"stdout\""},
    {":produce-proofs", "false", "false"},
    {":reproducible-resource-limit", "0", "0"},
    {":model", "true", NULL},
    {":produce-models", "true", NULL},
    {":produce-assignments", "true", NULL},
    {":produce-assertions", "true", NULL},
    {":interactive-mode", "true", NULL},
    {":incremental", "true", NULL},
    {":parse-transducers", "true", NULL},
    {":global-declarations", "false", NULL}, // the document follows this one
    {":global-decls", "false", NULL},        // and this, its name in Z3
    {":random-seed", "0", NULL},
    {":verbosity", "0", NULL},
};

_Static_assert(COUNT_OF(options) <= SCRIPT_MOST_OPTIONS, "Script.options is too short");

static size_t find_option(const char *keyword) {
    size_t index = 0;
    while (index < COUNT_OF(options) && strcmp(options[index].keyword, keyword) != 0) index++;
    return index;
}

static const char *value_of(const Script *self, size_t index) {
    if (self->options[index]) return self->options[index];
    if (index == FLAG_STRICT_BOUNDS && self->settings.solve.strict_bounds) return "true";
    return options[index].preset;
}

bool script_flag(const Script *self, Flag flag) {
    return strcmp(value_of(self, flag), "true") == 0;
}

// A script can shorten the time that it is given, but not lengthen it.
double script_seconds(const Script *self) {
    double given = self->settings.solve.seconds;
    double asked = strtod(value_of(self, OPTION_TIMEOUT), NULL) / 1000;
    return asked > 0 && (given == 0 || asked < given) ? asked : given;
}

// A tool that sends diagnostics to standard output reads no standard error, which would fill up.
// Nor does it expect notes among the responses.
bool script_takes_notes(const Script *self) {
    return !self->is_silent &&
           strcmp(value_of(self, OPTION_DIAGNOSTICS), options[OPTION_DIAGNOSTICS].preset) == 0;
}

void script_reset_options(Script *self) {
    for (size_t i = 0; i < COUNT_OF(options); i++) self->options[i] = NULL;
}

static bool is_numeral(const char *text) {
    return *text && !text[strspn(text, "0123456789")];
}

static bool is_truth(const char *text) {
    return strcmp(text, "true") == 0 || strcmp(text, "false") == 0;
}

static bool supports(const ScriptOption *option, const char *value) {
    return !option->only ||
           (value && (strcmp(value, option->preset) == 0 || strcmp(value, option->only) == 0));
}

void script_set_option(Script *self) {
    const Command *command = self->command;
    size_t index = find_option(command->keyword);
    if (index == COUNT_OF(options) || !supports(&options[index], command->value)) {
        script_unsupported(self);
        return;
    }
    bool numeric = is_numeral(options[index].preset);
    if (options[index].only ||
        (command->value && (numeric ? is_numeral : is_truth)(command->value))) {
        self->options[index] = command->value;
        script_succeed(self);
        return;
    }
    script_fail(self, command->range, "`%s` takes %s", command->keyword,
                numeric ? "a numeral" : "true or false");
    self->has_errors = true;
}

void script_get_option(Script *self) {
    size_t index = find_option(self->command->keyword);
    if (index == COUNT_OF(options))
        script_unsupported(self);
    else
        buffer_format(&self->out, "%s\n", value_of(self, index));
}

static void give_reason(Script *self) {
    if (self->check && self->answer.result.verdict == VERDICT_UNKNOWN)
        buffer_format(&self->out, "(:reason-unknown %s)\n", self->answer.result.cause);
    else
        script_fail(self, self->command->range,
                    "there is no reason to give: it needs a check-sat that answered unknown");
}

static void give_statistics(Script *self) {
    const SolveResult *result = &self->answer.result;
    buffer_add_char(&self->out, '(');
    if (self->check) {
        buffer_format(&self->out, ":engine \"%s\" :time %.3f", result->engine, result->seconds);
        array_each (statistic, &result->statistics) {
            buffer_add(&self->out, " :");
            for (const char *letter = statistic->name; *letter; letter++)
                buffer_add_char(&self->out, (char)(*letter == ' ' ? '-' : *letter));
            buffer_format(&self->out, " %" PRIu64, statistic->value);
        }
    }
    buffer_add(&self->out, ")\n");
}

void script_get_info(Script *self) {
    static const char *const facts[][2] = {
        {":name", "\"smtseq\""},
        {":version", "\"" SMTSEQ_VERSION "\""},
        {":authors", "\"The smtseq authors\""},
        {":error-behavior", "continued-execution"},
    };
    const char *keyword = self->command->keyword;
    for (size_t i = 0; i < COUNT_OF(facts); i++)
        if (strcmp(keyword, facts[i][0]) == 0)
            buffer_format(&self->out, "(%s %s)\n", keyword, facts[i][1]);
    if (strcmp(keyword, ":assertion-stack-levels") == 0)
        buffer_format(&self->out, "(%s %" PRIu64 ")\n", keyword, self->levels);
    if (strcmp(keyword, ":reason-unknown") == 0) give_reason(self);
    if (strcmp(keyword, ":all-statistics") == 0) give_statistics(self);
    if (!self->out.count) script_unsupported(self);
}
