/* One line of a *.jsonl file: a claim with its proof. */
#pragma once
#include "trusted/check/certificate.h"
#include "trusted/check/claim.h"
#include "trusted/model/instance.h"

enum { RESULTS_FORMAT = 2 };

/* The last record that was checked, with its LP and certificate. */
struct record {
    int format;                      /* of the folder; record_init sets the latest */
    const struct listener *listener; /* hears of the progress of a long check; may be NULL */
    bool too_costly;                 /* it was refused unchecked, so it may yet be true */
    json_t *json;
    struct claim claim;
    struct instance instance;
    struct certificate certificate;
};

void record_init(struct record *record);
void record_clear(struct record *record);
/* LCDLP_OK means that the line, given without its line feed, proves record->claim. */
int record_check(struct record *record, const char *line, size_t size, struct lcdlp_error *error);
/* Whether a last line without a line feed is half a record, as a killed run leaves it. */
bool record_is_torn(const char *line, size_t size);
