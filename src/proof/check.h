/* The checker: integer arithmetic alone decides whether a certificate proves its claim. */
#pragma once
#include "base/error.h"
#include "model/instance.h"
#include "proof/certificate.h"

/* LCDLP_OK if the certificate is valid for the LP, else LCDLP_FAILED with the first reason.
 * If `violated` is not NULL, the flag of every row that a witness breaks is set in it. */
int check_certificate(const struct lp *lp, const struct certificate *certificate, bool *violated,
                      struct lcdlp_error *error);

/* The model's second check of a witness that check_certificate has accepted, if it has one. */
int check_audit(const struct instance *instance, const struct certificate *certificate,
                struct lcdlp_error *error);

/* sums[c] = sum_i multiplier_i entry(i, c), for every column that is not fixed at zero. */
void farkas_combine(mpz_t *sums, const struct lp *lp, const struct certificate *certificate);
