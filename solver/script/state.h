// What the commands of a script share.
#pragma once

#include "solver/driver/valuation.h"
#include "solver/script/script.h"

typedef enum {
    FLAG_PRINT_SUCCESS,
    FLAG_STRICT_BOUNDS,
    FLAG_UNSAT_CORES,
    FLAG_UNSAT_ASSUMPTIONS,
} Flag;

enum { SCRIPT_MOST_OPTIONS = 24 };

struct Script {
    Document *document;
    ScriptSettings settings;
    uint32_t next; // the command to run
    bool ended, has_errors;
    uint64_t levels;                          // pushed and not yet popped
    const char *options[SCRIPT_MOST_OPTIONS]; // the values that the script has set, or NULL

    const Command *check; // whose answer still holds, or NULL
    Answer answer;
    Arena answer_arena;
    Valuation *fallback; // has the values of other theories, once there are any
    bool is_answer_lost; // the last check was answered by a copy of the script, which has ended

    ScriptFailure failure; // of that copy; it has no reason once its command has been answered
    bool is_silent;        // the response of the running command is not this script's to give

    const Command *command; // that is running
    Arena arena;            // for it
    Buffer out;             // its response
};

// Each replaces the response so far.
void script_fail(Script *self, Range range, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void script_unsupported(Script *self);
void script_succeed(Script *self);

bool script_flag(const Script *self, Flag flag);
double script_seconds(const Script *self); // for a check-sat; 0: no limit
bool script_takes_notes(const Script *self);
void script_reset_options(Script *self);

// They enclose what may use Z3. The first passes on the time limit.
void script_begin_work(Script *self, double seconds);
void script_end_work(Script *self);
// Comes between those, before Z3 is used. After false, the command's response is thrown away.
bool script_isolate(void *script);

// Solves `check` into `answer_arena`.
Answer script_solve(Script *self, const Command *check, SolveOptions options);

void script_set_option(Script *self);
void script_get_option(Script *self);
void script_get_info(Script *self);

void script_get_model(Script *self);
void script_get_value(Script *self);
void script_eval(Script *self);
void script_get_assignment(Script *self);
void script_get_assertions(Script *self);
void script_get_unsat_core(Script *self);
void script_get_unsat_assumptions(Script *self);
