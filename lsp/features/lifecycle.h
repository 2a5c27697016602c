#pragma once

#include "lsp/call.h"

Handler lifecycle_initialize, lifecycle_initialized, lifecycle_shutdown, lifecycle_exit;
