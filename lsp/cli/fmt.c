// smtseq fmt
#include <string.h>

#include "analysis/describe/text.h"
#include "analysis/document/details.h"
#include "analysis/format/format.h"
#include "lsp/cli/console.h"
#include "lsp/cli/input.h"
#include "lsp/cli/rewrite.h"
#include "lsp/cli/subcommands.h"

// Other errors do not stand in the way: a file is formatted long before its sorts are right.
static bool report_syntax_errors(Document *document, const char *name, Arena *arena) {
    Diagnostics diagnostics = {.arena = arena};
    if (document_source(document)->text.count > DOCUMENT_MAX_BYTES)
        document_diagnostics(document, &diagnostics);
    for (uint32_t i = 0; i < document_command_count(document); i++) {
        const Command *command = document_command(document, i);
        if (command_is_malformed(command))
            document_command_diagnostics(document, command, &diagnostics);
    }
    Console console = console_new(stderr, name, document_source(document));
    array_each (diagnostic, &diagnostics)
        if (diagnostic->code == CODE_SYNTAX || diagnostic->code == CODE_LIMIT)
            console_diagnostic(&console, diagnostic);
    return diagnostics.count;
}

static ExitStatus format_file(const Options *options, const char *path, Document *document,
                              Arena *arena) {
    const char *name = input_name(path);
    if (report_syntax_errors(document, name, arena)) return EXIT_INPUT_ERRORS;
    Edits edits = format_document(document, (FormatStyle){.indent = options->indent}, arena);
    if ((options->check || options->write) && !edits.count) return EXIT_DONE;
    Buffer out = {.arena = arena};
    if (options->check) {
        describe_text(&out, name, strlen(name));
        puts(buffer_text(&out));
        return EXIT_INPUT_ERRORS;
    }
    const Buffer *text = &document_source(document)->text;
    edits_apply(&out, &edits, text->items, (Range){0, text->count});
    if (options->write) return rewrite_file(path, &out) ? EXIT_DONE : EXIT_USAGE;
    fwrite(buffer_text(&out), 1, out.count, stdout);
    return EXIT_DONE;
}

ExitStatus run_fmt(const Options *options) {
    ExitStatus worst = EXIT_DONE;
    array_each (path, &options->files) {
        Arena arena = {0};
        Document *document = input_document(*path);
        ExitStatus status = document ? format_file(options, *path, document, &arena) : EXIT_USAGE;
        if (status > worst) worst = status;
        document_free(document);
        arena_free(&arena);
    }
    return worst;
}
