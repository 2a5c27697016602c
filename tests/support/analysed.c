#include "tests/support/analysed.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

static const char prelude[] =
    "(declare-const a String) (declare-const b String) (declare-const c String) "
    "(declare-const d String) (declare-const x String) (declare-const y String) "
    "(declare-const z String) (declare-const q (Seq String)) (declare-const r (Seq String)) "
    "(declare-const i Int) (declare-const j Int) (declare-const p Bool) (declare-const o Bool) "
    "(define-fun f ((s String)) String (str.++ s \"f\")) "
    "(define-fun g ((s String)) String (str.++ s \"g\")) "
    "(define-fun h ((s String) (t String)) String (str.++ s t)) "
    "(define-fun-rec T ((s String) (t String)) Bool (or (and (= s \"\") (= t \"\")) "
    "(and (not (= s \"\")) (T (str.tail s) t))))\n";

void analysed_refresh(Analysed *self) {
    Diagnostics all = {.arena = &self->arena};
    analysis_diagnostics(self->analysis, &all);
    self->warnings = (Diagnostics){.arena = &self->arena};
    array_each (diagnostic, &all) {
        if (diagnostic->severity == SEVERITY_ERROR &&
            !strstr(document_source(self->document)->text.items, "oops"))
            fail_msg("%s: %s", analysed_text(self, diagnostic->range), diagnostic->message);
        if (strncmp(code_info(diagnostic->code)->name, "sl-", 3) == 0)
            array_push(&self->arena, &self->warnings, *diagnostic);
    }
    self->graph = graph_build(self->analysis, document_last_check(self->document), &self->arena);
}

Analysed *analysed_new(const char *script) {
    Analysed *self = memory_allocate(sizeof *self);
    const char *text = arena_format(&self->arena, "%s%s", prelude, script);
    self->document = document_new(text, strlen(text));
    self->analysis = analysis_new(self->document);
    analysed_refresh(self);
    return self;
}

void analysed_free(Analysed *self) {
    analysis_free(self->analysis);
    document_free(self->document);
    arena_free(&self->arena);
    memory_free(self);
}

const char *analysed_text(Analysed *self, Range range) {
    const char *text = document_source(self->document)->text.items;
    return arena_text(&self->arena, text + range.start, range.end - range.start);
}

const char *analysed_summary(Analysed *self) {
    Buffer summary = {.arena = &self->arena};
    array_each (warning, &self->warnings)
        buffer_format(&summary, "%s%s %s", summary.count ? "; " : "",
                      code_info(warning->code)->name + 3, analysed_text(self, warning->range));
    return buffer_text(&summary);
}
