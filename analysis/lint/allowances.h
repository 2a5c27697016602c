// Comments that turn diagnostics off:
//
//     ; smtseq: allow unused, escape       in the command that it is in, on or before
//     ; smtseq: allow-file deprecated      in the whole file
#pragma once

#include "analysis/document/document.h"

void allowances_apply(Document *document, Diagnostics *list); // drops what is allowed
