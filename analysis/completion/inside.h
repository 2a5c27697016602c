// What the parts of a probe share: bindings.c keeps its scope, and probe.c the expected sort.
#pragma once

#include "analysis/check/checker.h"
#include "analysis/completion/probe.h"

// These check a node of the cursor's command unless that has been done. The node may be NULL.
const Term *probe_term(Probe *self, const Node *node);
const Sort *probe_sort(Probe *self, const Node *node);
const Sort *probe_subject(Probe *self, const Node *match_case); // the sort that it takes apart

void probe_bind_globals(Probe *self, Document *document);
void probe_bind_locals(Probe *self, const Node *binder);
const Binding *probe_global(Probe *self, Slice name); // a function; or NULL
