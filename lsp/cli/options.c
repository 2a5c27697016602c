#include "lsp/cli/options.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/describe/text.h"
#include "analysis/format/format.h"
#include "lsp/cli/subcommands.h"
#include "lsp/server.h"
#include "lsp/worker.h"

typedef struct {
    const char *name, *letter;
    const char *subcommand; // NULL if it is for all
    const char *help;
    size_t flag;                  // the offset of what it turns on, unless it has a value
    const char *value, *expected; // with nothing expected, `parse` says what is wrong
    bool (*parse)(Options *self, const char *value);
} Option;

static ExitStatus run_lsp(const Options *options) {
    (void)options;
    return (ExitStatus)server_run();
}

static ExitStatus run_worker(const Options *options) {
    (void)options;
    return (ExitStatus)worker_run();
}

static const Subcommand subcommands[] = {
    {"check", "FILE...", "Report errors, and what leaves the straight-line fragment", run_check},
    {"solve", "FILE", "Run a script and print the SMT-LIB responses", run_solve},
    {"explain", "FILE", "Show the dependency graph, the fragment and the encoding", run_explain},
    {"fmt", "FILE...", "Lay scripts out in lines of at most 100 columns", run_fmt},
    {"lsp", "", "Run the language server on standard input and output", run_lsp},
    {"worker", "", NULL, run_worker},
};

static bool parse_format(Options *self, const char *value) {
    self->json = strcmp(value, "json") == 0;
    return self->json || strcmp(value, "text") == 0;
}

static bool parse_allow(Options *self, const char *value) {
    Code code = code_find(value);
    if (code != CODE_COUNT) self->allowed |= code_set(code);
    return code != CODE_COUNT;
}

static bool parse_timeout(Options *self, const char *value) {
    char *end;
    self->timeout = strtod(value, &end);
    return end != value && !*end && isfinite(self->timeout) && self->timeout >= 0;
}

static bool parse_memory(Options *self, const char *value) {
    self->memory = strtod(value, NULL);
    return *value && !value[strspn(value, "0123456789")] && isfinite(self->memory);
}

static bool parse_scramble(Options *self, const char *value) {
    return tuning_scramble(&self->tuning, value);
}

static bool parse_set(Options *self, const char *value);

static bool parse_indent(Options *self, const char *value) {
    char *end;
    long columns = strtol(value, &end, 10);
    self->indent = (uint32_t)columns;
    return !*end && columns >= 1 && columns <= FORMAT_LARGEST_INDENT;
}

#define FLAG(field) .flag = offsetof(Options, field)

static const Option options[] = {
    {"--format", NULL, "check", "Print as text (the default) or as json", .value = "FORMAT",
     .expected = "text or json", .parse = parse_format},
    {"--allow", NULL, "check", "Leave out the diagnostics with this code; may be repeated",
     .value = "CODE", .expected = "the code of a diagnostic, such as unused", .parse = parse_allow},
    {"--deny-warnings", NULL, "check", "Exit with status 1 on a warning too", FLAG(deny_warnings)},
    {"--timeout", NULL, "solve", "Answer unknown after this long on one check-sat (0: never)",
     .value = "SECONDS", .expected = "a number of seconds, such as 10 or 0.5",
     .parse = parse_timeout},
    {"--memory", NULL, "solve",
     "Answer unknown past this much memory (half the machine's; 0: never)", .value = "MIB",
     .expected = "a whole number of MiB, such as 2048", .parse = parse_memory},
    {"--strict-bounds", NULL, "solve", "Treat a sequence index out of range as undefined",
     FLAG(strict_bounds)},
    {"--no-fallback", NULL, "solve", "Never hand a problem to Z3's own solvers", FLAG(no_fallback)},
    {"--stats", NULL, "solve", "Print the engine, the time and statistics on stderr", FLAG(stats)},
    {"--pretty", NULL, "solve", "Print models for people: parts = [\"a\", \"b\"]", FLAG(pretty)},
    {"--set", NULL, "solve", "Set one of the solver's options, for experiments; may be repeated",
     .value = "NAME=VALUE", .parse = parse_set},
    {"--scramble", NULL, "solve", "Draw all of those options at random, for testing",
     .value = "SEED", .expected = "a whole number", .parse = parse_scramble},
    {"--list-options", NULL, "solve", "List those options with their values, and solve nothing",
     FLAG(list_options)},
    {"--dot", NULL, "explain", "Print the graph in the DOT language of Graphviz", FLAG(dot)},
    {"--check", NULL, "fmt", "List the files that would change, and exit with status 1 if any",
     FLAG(check)},
    {"--write", NULL, "fmt", "Change the files in place of printing them", FLAG(write)},
    {"--indent", NULL, "fmt", "Indent each level by this many spaces (2)", .value = "COLUMNS",
     .expected = "a number from 1 to 16", .parse = parse_indent},
    {"--stdio", NULL, "lsp", "Accepted for editors that pass it; it changes nothing", FLAG(stdio)},
    {"--help", "-h", NULL, "Print this help", FLAG(help)},
    {"--version", "-V", NULL, "Print the version", FLAG(version)},
};

static bool applies(const Option *option, const Subcommand *subcommand) {
    return !option->subcommand || (subcommand && strcmp(option->subcommand, subcommand->name) == 0);
}

static bool refuse(const Options *self, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

static bool refuse(const Options *self, const char *format, ...) {
    Buffer message = {0}, safe = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    describe_text(&safe, message.items, message.count);
    fprintf(stderr, "smtseq: %s\nTry 'smtseq %s%s--help'.\n", buffer_text(&safe),
            self->subcommand ? self->subcommand->name : "", self->subcommand ? " " : "");
    buffer_free(&message);
    buffer_free(&safe);
    return false;
}

static bool parse_set(Options *self, const char *value) {
    Buffer problem = {0};
    bool parsed =
        tuning_choose(&self->tuning, value, &problem) || refuse(self, "%s", problem.items);
    buffer_free(&problem);
    return parsed;
}

static const Option *find_option(const char *argument) {
    size_t length = strcspn(argument, "=");
    for (const Option *option = options; option < options + COUNT_OF(options); option++) {
        if (option->letter && strcmp(option->letter, argument) == 0) return option;
        if (strlen(option->name) == length && !strncmp(option->name, argument, length))
            return option;
    }
    return NULL;
}

// `*cursor` points at the option in the NULL-terminated arguments, and moves on to its value.
static bool parse_option(Options *self, char ***cursor) {
    const Option *option = find_option(**cursor);
    if (!option) return refuse(self, "unknown option '%s'", **cursor);
    if (!applies(option, self->subcommand))
        return refuse(self, "%s is an option of 'smtseq %s'", option->name, option->subcommand);
    const char *equals = strchr(**cursor, '=');
    if (!option->value) {
        *(bool *)((char *)self + option->flag) = true;
        return !equals || refuse(self, "%s takes no value", option->name);
    }
    const char *value = equals ? equals + 1 : *++*cursor;
    if (!value)
        return refuse(self, "%s needs a value: %s", option->name,
                      option->expected ? option->expected : option->value);
    if (option->parse(self, value)) return true;
    return option->expected &&
           refuse(self, "%s takes %s, not '%s'", option->name, option->expected, value);
}

static bool parse_subcommand(Options *self, const char *name) {
    for (size_t i = 0; i < COUNT_OF(subcommands); i++)
        if (strcmp(subcommands[i].name, name) == 0) self->subcommand = &subcommands[i];
    if (self->subcommand) return true;
    if (strcmp(name, "help") == 0) return self->help = true;
    if (strchr(name, '.') || strchr(name, '/') || strcmp(name, "-") == 0)
        return refuse(self, "a command comes first, as in 'smtseq solve %s'", name);
    return refuse(self, "unknown command '%s'", name);
}

static bool check_operands(const Options *self) {
    if (!self->subcommand) return refuse(self, "give a command: check, solve, explain, fmt or lsp");
    const char *name = self->subcommand->name, *operands = self->subcommand->operands;
    if (!*operands) return !self->files.count || refuse(self, "%s takes no file", name);
    if (!self->files.count) return refuse(self, "%s needs a file, or - for standard input", name);
    if (self->check && self->write) return refuse(self, "give --check or --write, not both");
    array_each (path, &self->files)
        if (self->write && strcmp(*path, "-") == 0)
            return refuse(self, "--write needs a file, not standard input");
    return self->files.count == 1 || strstr(operands, "...") ||
           refuse(self, "%s takes one file, not %u", name, self->files.count);
}

bool options_parse(Options *self, Arena *arena, int count, char **arguments) {
    *self = (Options){
        .indent = FORMAT_USUAL_INDENT, .memory = -1, .tuning = {.values = tuning_default()}};
    bool only_files = false;
    for (char **cursor = arguments + 1; cursor < arguments + count; cursor++) {
        const char *argument = *cursor;
        if (!only_files && strcmp(argument, "--") == 0) {
            only_files = true;
        } else if (!only_files && argument[0] == '-' && argument[1]) {
            if (!parse_option(self, &cursor)) return false;
        } else if (self->subcommand) {
            array_push(arena, &self->files, argument);
        } else if (!parse_subcommand(self, argument)) {
            return false;
        }
    }
    return self->help || self->version || self->list_options || check_operands(self);
}

static void print_row(const char *first, const char *separator, const char *second,
                      const char *help) {
    enum { HELP_COLUMN = 21 };
    int width = printf("  %s%s%s", first, second ? separator : "", second ? second : "");
    printf("%*s%s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "", help);
}

static void print_overview(void) {
    puts("A language server and a solver for SMT-LIB files with strings and string sequences.\n\n"
         "Usage: smtseq COMMAND [OPTION...] [FILE...]\n\nCommands:");
    for (const Subcommand *row = subcommands; row < subcommands + COUNT_OF(subcommands); row++)
        if (row->summary) print_row(row->name, " ", row->operands, row->summary);
}

void options_print_help(const Subcommand *subcommand) {
    if (subcommand && !subcommand->summary) subcommand = NULL;
    if (subcommand)
        printf("%s.\n\nUsage: smtseq %s [OPTION...]%s%s\n", subcommand->summary, subcommand->name,
               *subcommand->operands ? " " : "", subcommand->operands);
    else
        print_overview();
    puts("\nOptions:");
    for (const Option *option = options; option < options + COUNT_OF(options); option++) {
        if (!applies(option, subcommand)) continue;
        if (option->letter)
            print_row(option->letter, ", ", option->name, option->help);
        else
            print_row(option->name, " ", option->value, option->help);
    }
    if (!subcommand) puts("\n'smtseq COMMAND --help' lists the options of a command.");
    if (subcommand && !*subcommand->operands) return;
    puts("\nA FILE of - is standard input.\n"
         "Exit status: 0 done, 1 the input has errors, 2 wrong usage or cannot read or write.");
}
