#include <errno.h>
#include <string.h>

#include "analysis/base/version.h"
#include "lsp/cli/allocators.h"
#include "lsp/cli/options.h"

static ExitStatus run(const Options *options) {
    if (options->help)
        options_print_help(options->subcommand);
    else if (options->version)
        puts("smtseq " SMTSEQ_VERSION);
    else
        return options->subcommand->run(options);
    return EXIT_DONE;
}

int main(int count, char **arguments) {
    allocators_install();
    Arena arena = {0};
    Options options;
    ExitStatus status =
        options_parse(&options, &arena, count, arguments) ? run(&options) : EXIT_USAGE;
    arena_free(&arena);
    if (fflush(stdout) == 0 && !ferror(stdout)) return (int)status;
    fprintf(stderr, "smtseq: cannot write the output: %s\n", strerror(errno));
    return EXIT_USAGE;
}
