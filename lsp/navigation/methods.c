#include "lsp/method.h"

const Method NAVIGATION_METHODS[] = {
    {0},
};
