#include "proof/certificate.h"

#include "model/krawtchouk.h"

#include <string.h>

void certificate_clear(struct certificate *certificate) {
    integers_free(certificate->values, certificate->capacity);
    *certificate = (struct certificate){0};
}

bool certificate_reset(struct certificate *certificate, enum certificate_kind kind,
                       const struct lp *lp) {
    int count = kind == CERTIFICATE_WITNESS ? lp->column_count : lp->row_count;
    if (!certificate->values || count > certificate->capacity) {
        certificate_clear(certificate);
        if (!(certificate->values = integers_new(count)))
            return false;
        certificate->capacity = count;
    }
    certificate->kind = kind;
    certificate->count = count;
    for (int i = 0; i < count; i++)
        if (mpz_sgn(certificate->values[i]))
            mpz_set_ui(certificate->values[i], 0);
    return true;
}

bool decimal_read(mpz_ptr value, const char *text) {
    const char *digits = text ? text + (text[0] == '-') : "";
    /* GMP by itself would skip white space. */
    return digits[0] && !digits[strspn(digits, "0123456789")] && mpz_set_str(value, text, 10) == 0;
}

void certificate_reduce(struct certificate *certificate) {
    mpz_t factor;
    mpz_init(factor);
    for (int i = 0; i < certificate->count && mpz_cmp_ui(factor, 1) != 0; i++)
        mpz_gcd(factor, factor, certificate->values[i]);
    for (int i = 0; i < certificate->count && mpz_cmp_ui(factor, 1) > 0; i++)
        mpz_divexact(certificate->values[i], certificate->values[i], factor);
    mpz_clear(factor);
}
