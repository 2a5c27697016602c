#include "tests/support/workbench.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <string.h>

Workbench workbench_new(Tuning options) {
    static const char names[] =
        "(declare-const x String) (declare-const y String) (declare-const z String)"
        "(declare-const q (Seq String)) (declare-const r (Seq String))"
        "(declare-const i Int) (declare-const j Int) (declare-const p Bool)\n";
    Document *document = document_new("", 0);
    document_append(document, names, strlen(names));
    return (Workbench){document, solver_new(document_terms(document), budget_new(0, 0), options)};
}

void workbench_free(Workbench *self) {
    solver_free(self->solver);
    document_free(self->document);
}

const Term *workbench_term(Workbench *self, const char *text) {
    const char *command = arena_format(&self->solver->work.lasting, "(get-value (%s))\n", text);
    document_append(self->document, command, strlen(command));
    const Command *last =
        document_command(self->document, document_command_count(self->document) - 1);
    if (last->has_errors) fail_msg("errors in %s", text);
    return last->terms.items[0];
}
