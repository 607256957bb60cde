/* What to tell the user when memory runs out. */
#pragma once
#include "trusted/base/error.h"

/* All zero if it is not known. */
struct memory_need {
    double megabytes;
    char subject[48];
};

/* LCDLP_FAULT, with a message that names the subject and what it needs. */
int shortage_fail(struct memory_need need, struct lcdlp_error *error);

/* What this thread is working on. */
extern _Thread_local struct memory_need current_need;
