#include "lsp/method.h"

const Method WRITING_METHODS[] = {
    {0},
};
