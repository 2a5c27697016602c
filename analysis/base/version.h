#pragma once

#define SMTSEQ_VERSION "0.1.0"
