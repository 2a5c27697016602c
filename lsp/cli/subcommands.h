#pragma once

#include "lsp/cli/options.h"

ExitStatus run_check(const Options *options);
ExitStatus run_solve(const Options *options);
ExitStatus run_explain(const Options *options);
ExitStatus run_fmt(const Options *options);
