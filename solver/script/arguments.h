#pragma once

#include "analysis/syntax/command.h"

// What follows the name of a command that has no errors and takes an argument.
static inline const Node *command_argument(const Command *self) {
    return &self->syntax.nodes[2];
}
