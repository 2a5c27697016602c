// smtseq check
#include <jansson.h>
#include <string.h>
#include <unistd.h>

#include "analysis/describe/text.h"
#include "analysis/graph/analysis.h"
#include "lsp/cli/console.h"
#include "lsp/cli/input.h"
#include "lsp/cli/subcommands.h"

enum { MOST_ON_A_TERMINAL = 100 }; // for each file

typedef struct {
    const Options *options;
    size_t printed, errors, warnings;
} Tally;

// A file's name need not be UTF-8.
static json_t *json_text(const char *text) {
    json_t *string = json_string(text);
    if (string) return string;
    Buffer safe = {0};
    describe_text(&safe, text, strlen(text));
    string = json_string(buffer_text(&safe));
    buffer_free(&safe);
    return string;
}

static json_t *json_place(const Console *file, Range range, const char *message) {
    Position start = source_position(file->source, range.start, UNIT_CODE_POINT);
    Position end = source_position(file->source, range.end, UNIT_CODE_POINT);
    return json_pack("{so si si si si so}", "file", json_text(file->name), "line", start.line + 1,
                     "column", start.column + 1, "endLine", end.line + 1, "endColumn",
                     end.column + 1, "message", json_text(message));
}

static void print_json(const Console *file, const Diagnostic *diagnostic, bool first) {
    json_t *object = json_place(file, diagnostic->range, diagnostic->message);
    json_t *related = json_array();
    array_each (place, &diagnostic->related)
        json_array_append_new(related, json_place(file, place->range, place->message));
    json_object_set_new(object, "severity", json_string(severity_name(diagnostic->severity)));
    json_object_set_new(object, "code", json_string(code_info(diagnostic->code)->name));
    json_object_set_new(object, "related", related);
    fputs(first ? "\n  " : ",\n  ", stdout);
    json_dumpf(object, stdout, JSON_ENSURE_ASCII);
    json_decref(object);
}

static void print_text(const Console *file, const Diagnostics *list) {
    uint32_t most = file->excerpts ? MOST_ON_A_TERMINAL : UINT32_MAX;
    for (uint32_t i = 0; i < list->count && i < most; i++)
        console_diagnostic(file, &list->items[i]);
    if (list->count > most)
        printf("… and %u more; send the output to a file or a pager to see all.\n",
               list->count - most);
}

static bool check_file(Tally *self, const char *path) {
    Document *document = input_document(path, NULL);
    if (!document) return false;
    Analysis *analysis = analysis_new(document);
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    analysis_diagnostics(analysis, &diagnostics);
    diagnostics_drop(&diagnostics, self->options->allowed);
    if (!self->options->json) diagnostics_condense_hints(&diagnostics);
    Console console = console_new(stdout, input_name(path), document_source(document));
    if (self->options->json)
        array_each (diagnostic, &diagnostics)
            print_json(&console, diagnostic, self->printed++ == 0);
    else
        print_text(&console, &diagnostics);
    self->errors += diagnostics_count(&diagnostics, SEVERITY_ERROR);
    self->warnings += diagnostics_count(&diagnostics, SEVERITY_WARNING);
    arena_free(&arena);
    analysis_free(analysis);
    document_free(document);
    return true;
}

static void print_summary(const Tally *self) {
    if (!self->errors && !self->warnings)
        puts("No errors or warnings.");
    else
        printf("%zu error%s, %zu warning%s.\n", self->errors, self->errors == 1 ? "" : "s",
               self->warnings, self->warnings == 1 ? "" : "s");
}

ExitStatus run_check(const Options *options) {
    Tally tally = {.options = options};
    bool readable = true;
    if (options->json) fputs("[", stdout);
    array_each (path, &options->files) readable &= check_file(&tally, *path);
    if (options->json)
        puts(tally.printed ? "\n]" : "]");
    else if (readable && isatty(STDOUT_FILENO))
        print_summary(&tally);
    if (!readable) return EXIT_USAGE;
    return tally.errors || (options->deny_warnings && tally.warnings) ? EXIT_INPUT_ERRORS
                                                                      : EXIT_DONE;
}
