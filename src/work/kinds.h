#pragma once
#include "runtime/engine/kind.h"

/* Every kind of work, and then NULL. */
extern const struct kind *const work_kinds[];
