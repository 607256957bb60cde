/* A results folder that lasts for one command. */
#pragma once
#include "runtime/util/file.h"

MUST_CHECK int temporary_create(struct path *folder, struct lcdlp_error *error);
/* Does nothing if the name is empty, as it is after a failure. */
void temporary_remove(const struct path *folder);
