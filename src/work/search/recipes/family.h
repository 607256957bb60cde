/* A family of linear codes that recipes can describe. Each is one file of families/. */
#pragma once

#include "work/search/recipes/builder.h"

struct family {
    const char *name;
    /* Into how many tasks it is cut. A random family has none, and works until its budget is spent.
     */
    int tasks;
    bool
        composite; /* it is made of the catalogue's codes, so it waits for the families before it */
    void (*build)(struct builder *builder, int task);
    int share; /* of a random family, in the random tasks */
};

/* In the order in which they are built, up to a NULL. */
extern const struct family *const families[];
