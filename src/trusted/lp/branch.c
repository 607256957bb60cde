#include "trusted/lp/branch.h"

static int mod8(int value) {
    return (int)((unsigned)value % 8);
}

/* Whether beta lies in the paper's set B_tau(k). */
static bool phase_allowed(bool even, int beta, int k) {
    if (even)
        return k % 2 == 0 && beta % 4 == 0;
    /* beta = k - 2t (mod 8) for some t from 0 to k */
    int twice_t = mod8(k - beta);
    return twice_t % 2 == 0 && twice_t <= 2 * k;
}

struct branch branch_dual(struct branch branch, int n) {
    return (struct branch){.epsilon = branch.epsilon,
                           .even = branch.eta == 1,
                           .beta = mod8(n - branch.beta),
                           .eta = branch.even};
}

static bool admissible(struct branch b, int n, int k) {
    struct branch dual = branch_dual(b, n);
    return !(b.even && dual.even) && phase_allowed(b.even, b.beta, k) &&
           phase_allowed(dual.even, dual.beta, n - k);
}

int binary_branches(struct branch out[MAX_BRANCHES], bool selector, int n, int k) {
    int count = 0, full = 0;
    for (int choice = 0; choice < 2 * 8 * 2; choice++) {
        /* Every triple (tau, beta, eta), in lexicographic order. */
        struct branch b = {.even = choice / 16, .beta = choice / 2 % 8, .eta = choice % 2};
        if (!admissible(b, n, k))
            continue;
        b.covers = 1U << full++;
        if (!selector && count && out[count - 1].even == b.even && out[count - 1].beta == b.beta) {
            out[count - 1].covers |= b.covers;
            continue;
        }
        b.name[0] = b.even ? 'E' : 'O';
        b.name[1] = ',';
        b.name[2] = (char)('0' + b.beta);
        if (selector) {
            b.name[3] = ',';
            b.name[4] = (char)('0' + b.eta);
        }
        out[count++] = b;
    }
    return count;
}

int ternary_branches(struct branch out[MAX_BRANCHES], bool selector, int n, int k) {
    (void)selector, (void)n, (void)k;
    out[0] = (struct branch){.epsilon = 1, .covers = 1, .name = "+1"};
    out[1] = (struct branch){.epsilon = -1, .covers = 2, .name = "-1"};
    return 2;
}

int quaternary_branches(struct branch out[MAX_BRANCHES], bool selector, int n, int k) {
    (void)selector, (void)n, (void)k;
    out[0] = (struct branch){.covers = 1, .name = "all"};
    return 1;
}

/* G = 2^(k/2) exp(pi i beta / 4), and beta has the parity of k. */
void binary_phase(mpz_t out, const struct branch *branch, int k, int r) {
    static const int cosine_sign[8] = {1, 1, 0, -1, -1, -1, 0, 1};
    mpz_ui_pow_ui(out, 2, k / 2);
    mpz_mul_si(out, out, 2L * cosine_sign[mod8(branch->beta - 2 * r)]);
}

/* G = epsilon (i sqrt 3)^k */
void ternary_phase(mpz_t out, const struct branch *branch, int k, int r) {
    static const long factor[2][3] = {{2, -1, -1}, {0, 3, -3}};
    mpz_ui_pow_ui(out, 3, k / 2);
    mpz_mul_si(out, out, factor[k % 2][r] * branch->epsilon * (k / 2 % 2 ? -1 : 1));
}

/* G = (-2)^k */
void quaternary_phase(mpz_t out, const struct branch *branch, int k, int r) {
    (void)branch;
    mpz_ui_pow_ui(out, 2, k);
    if ((k + r) % 2)
        mpz_neg(out, out);
}
