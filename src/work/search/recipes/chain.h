/* Nested codes, and what Construction X makes of them. */
#pragma once

#include "work/search/recipes/builder.h"

enum { MOST_LINKS = 256 };

/* Each code contains the next. All zero but the names is an empty chain. */
struct chain {
    const char *family, *detail;
    int count;
    struct link {
        json_t *recipe;
        struct parameters is;
    } links[MOST_LINKS];
};

/* Takes over the recipe. It replaces the last link if that is the same code. */
void chain_add(struct chain *chain, json_t *recipe, struct parameters is);

/* Offers each code, what Construction Y1 makes of it, and each pair with a tail. It empties the
 * chain. */
void chain_offer(struct builder *builder, struct chain *chain);
