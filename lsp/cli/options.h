// The command line, parsed.
#pragma once

#include <stdbool.h>
#include <stdio.h>

#include "analysis/diagnostics/diagnostic.h"
#include "lsp/cli/tuning.h"

typedef enum { EXIT_DONE = 0, EXIT_INPUT_ERRORS = 1, EXIT_USAGE = 2 } ExitStatus;

typedef struct Options Options;

typedef struct {
    const char *name;
    const char *operands; // for the usage line: "FILE", "FILE..." or ""
    const char *summary;  // NULL hides it from the help
    ExitStatus (*run)(const Options *options);
} Subcommand;

struct Options {
    const Subcommand *subcommand; // NULL only with `help` or `version`
    Array(const char *) files;
    bool help, version, stdio;
    bool json, deny_warnings;
    CodeSet allowed;
    bool strict_bounds, no_fallback, stats, pretty, list_options;
    TuningChoice tuning;
    bool dot;
    bool check, write;
    uint32_t indent;
    double timeout; // in seconds; 0 for none
    double memory;  // in MiB; 0 for no limit, and negative for the default
};

// On wrong usage it says what is wrong, on stderr, and returns false.
bool options_parse(Options *self, Arena *arena, int count, char **arguments);
void options_print_help(const Subcommand *subcommand); // the overview if it is NULL
