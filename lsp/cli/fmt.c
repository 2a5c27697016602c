// smtseq fmt
#include <string.h>
#include <unistd.h>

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

// A terminal would obey the control characters in a string or a comment.
static void print_text(Buffer *text) {
    Buffer safe = {0};
    if (isatty(STDOUT_FILENO)) {
        array_each (byte, text)
            if (*byte == '\r' && byte[1] != '\n') *byte = '\n';
        describe_lines(&safe, buffer_text(text), text->count);
        text = &safe;
    }
    fwrite(buffer_text(text), 1, text->count, stdout);
    buffer_free(&safe);
}

static ExitStatus format_file(const Options *options, const char *path, Document *document,
                              Charset charset, Arena *arena) {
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
    if (options->write) return rewrite_file(path, &out, charset) ? EXIT_DONE : EXIT_USAGE;
    print_text(&out);
    return EXIT_DONE;
}

ExitStatus run_fmt(const Options *options) {
    ExitStatus worst = EXIT_DONE;
    array_each (path, &options->files) {
        Arena arena = {0};
        Charset charset;
        Document *document = input_document(*path, &charset);
        ExitStatus status =
            document ? format_file(options, *path, document, charset, &arena) : EXIT_USAGE;
        if (status > worst) worst = status;
        document_free(document);
        arena_free(&arena);
    }
    return worst;
}
