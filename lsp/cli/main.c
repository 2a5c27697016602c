#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "analysis/base/version.h"
#include "lsp/cli/allocators.h"
#include "lsp/cli/options.h"
#include "solver/arithmetic/library.h"

// The next file or socket would take the number of a closed stream, and get what is printed: Z3
// would read our output as its commands, and libuv would take it for its own. Opened the wrong way
// round, the stream still fails.
static void occupy_closed_streams(void) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

static void print_version(void) {
    puts("smtseq " SMTSEQ_VERSION);
    LibraryVersion z3 = library_version();
    if (z3.major)
        printf("Z3 %u.%u.%u at %s\n", z3.major, z3.minor, z3.patch, library_path());
    else
        printf("no Z3: %s\n", library_failure());
}

static ExitStatus run(const Options *options) {
    if (options->help)
        options_print_help(options->subcommand);
    else if (options->version)
        print_version();
    else
        return options->subcommand->run(options);
    return EXIT_DONE;
}

int main(int count, char **arguments) {
    occupy_closed_streams();
    signal(SIGXFSZ, SIG_IGN); // a write past a size limit fails, and is cleaned up like any other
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
