/* What is known of each cell: from a folder, from the shipped table, or from both. Every command,
 * the report and the C API ask table_range. */
#pragma once
#include "table/folder/results.h"
#include "table/request/selection.h"
#include "trusted/codes/lower.h"

/* All zero is an empty one, which may be cleared. It must not move. */
struct table {
    struct results *results; /* of the folder, or NULL */
    bool shipped;
    bool live;        /* the folder is a run's, so its ledger counts in place of `bounds` */
    unsigned models;  /* whose upper bounds count */
    bool conditional; /* such bounds count too */
    /* The folder's entries, or without one the chosen ones of the shipped table. One that the
     * records do not bear out has become `screened`, or if it was conditional is gone. */
    struct bounds bounds;
    struct claims claims; /* that count, discharged */
    int doubted;          /* entries */
    struct bound first;   /* of them, as bounds.json has it */
    struct lower_table lower[ALPHABETS];
    struct table *base; /* the shipped table alone, if a folder lies over it */
    long code_count;    /* of the folder, when those were filled */
    struct buffer shipped_codes;
};

/* `folder` may be NULL. In one without record files every entry is screened, and the listener is
 * told. Call table_clear whatever the status, here and below. */
MUST_CHECK int table_read(struct table *table, const char *folder, bool shipped,
                          const struct listener *listener, struct lcdlp_error *error);
/* A table that follows a run's results. */
MUST_CHECK int table_follow(struct table *table, struct results *results, bool shipped,
                            struct lcdlp_error *error);
/* Lists the chosen entries of the shipped table in `bounds`, where the folder has no better one. */
MUST_CHECK int table_list_shipped(struct table *table, const struct selection *selection,
                                  struct lcdlp_error *error);
/* LCDLP_FAILED, naming the first, if any entry or code was doubted. */
MUST_CHECK int table_status(const struct table *table, struct lcdlp_error *error);
void table_clear(struct table *table);

/* The distance of the cell's best stored code, or 0. */
int table_stored(const struct table *table, struct cell cell);

enum { BY_GRIESMER = -1 };

/* The largest minimum distance of an LCD code in the cell lies from `lower` to `upper`. */
struct range {
    struct cell cell;
    int lower, upper;
    enum lower_rule lower_by; /* LOWER_NONE only says that every cell has an LCD code */
    int upper_by;             /* the weakest model that gives it, or BY_GRIESMER */
    bool conditional;         /* the upper end rests on assumptions */
    struct lower code;        /* the best that can be printed; all zero if there is none */
};

struct range table_range(struct table *table, struct cell cell);
/* Only its code, or only its upper end. */
struct lower table_code(struct table *table, struct cell cell);
struct range table_upper(const struct table *table, struct cell cell);

/* How a folder that lies over the shipped table improves it. All is false for other tables. */
struct improvement {
    bool lower, upper;
    struct range shipped;
};
struct improvement table_improves(struct table *table, struct cell cell);

static inline bool range_is_settled(struct range range) {
    return range.lower == range.upper && !range.conditional;
}

static inline bool range_has_matrix(struct range range) {
    return range.code.d == range.lower;
}

/* As data formats name them. */
extern const char *const lower_rule_names[LOWER_GILBERT_VARSHAMOV + 1];
static inline const char *upper_rule_name(int upper_by) {
    return upper_by == BY_GRIESMER ? "griesmer" : models[upper_by].name;
}

/* Steps to the next chosen cell that has a bound or a stored code, or has been searched. Start from
 * an all-zero cell. */
bool table_next_cell(const struct table *table, struct cell *cell,
                     const struct selection *selection);
