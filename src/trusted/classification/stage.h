/* A stage of backtracking has the places from one pivot up to the next. The later rows are 0 up to
 * its end. The coset of x is heavy enough if no word agrees with x in too many places, so each word
 * of the earlier rows and this one is a limit on the digits so far. */
#pragma once
#include "trusted/classification/parent.h"

/* x agrees with the word on at most `most` of the places. Its slack is what is left of that. */
struct limit {
    struct tuple word;
    place_set places;
    int most;
};

struct stage {
    /* For the caller to set: */
    const struct parent *parent;
    int t;
    const struct listener *listener;
    struct lcdlp_error *error;

    int first, end, runs;
    place_set run[CODE_MAX_LENGTH];
    struct limit *limits;
    int count, width, depth; /* of limits; padded; and the runs times q, padded */
    /* Both are -1 where this digit on this run counts against this limit, and otherwise 0. */
    signed char *by_digit; /* [run][digit][limit] */
    int16_t *by_limit;     /* [limit][run][digit] */
    signed char *slacks;   /* [runs that are filled][limit] */
    int *costs;            /* [runs that are filled][run][digit] */
    int *tight;
    unsigned steps;

    struct tuple *rows; /* the result of stage_fill */
    int row_count, row_capacity;
};

/* For the stage of row r, at whose end no word may have more than `most` agreements. Call
 * stage_clear whatever the status. */
MUST_CHECK int stage_init(struct stage *stage, int r, int most);
void stage_clear(struct stage *stage);

/* x has the digits before the stage. Lists the ways to go on up to its end that keep all limits, in
 * which each run is in normal form. */
MUST_CHECK int stage_fill(struct stage *stage, struct tuple x);
