/* Every kind of work. Each list ends with NULL. */
#pragma once
#include "work/work.h"

extern const struct work sweep_work, search_work, classify_work;
extern const struct work *const works[];
/* The kinds of their tasks. */
extern const struct kind *const work_kinds[];
