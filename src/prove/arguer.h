/* Looks for arguments. The checker has accepted each one that it gives. */
#pragma once
#include "prove/prover.h"
#include "prove/question.h"

struct arguer;

enum { MAX_FACTS = 3 };

struct findings {
    int count;
    struct item facts[MAX_FACTS]; /* each excludes its d, and may cite those before it */
    bool limited;                 /* an LP got no verdict, so a better bound may have been missed */
};

/* Is handed the notes on each step of a long argument, as sealed lines, which it takes. */
struct note_taker {
    const char *old; /* the notes of an earlier run on the question */
    void (*take)(void *context, struct buffer *notes);
    void *context;
};

/* NULL if memory runs out. An arguer belongs to one thread. */
struct arguer *arguer_new(struct solver_options options);
void arguer_free(struct arguer *arguer);
/* Appends a sealed record for each fact. `taker` may be NULL. */
struct findings arguer_answer(struct arguer *arguer, struct buffer *records,
                              const struct question *question, const struct note_taker *taker);
