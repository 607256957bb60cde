#include "trusted/model/branch.h"

static int mod8(int value) {
    return (value % 8 + 8) % 8;
}

/* Whether beta lies in the paper's set B_tau(k). */
static bool phase_allowed(bool even, int beta, int k) {
    if (even)
        return k % 2 == 0 && beta % 4 == 0;
    for (int t = 0; t <= k && t < 4; t++)
        if (mod8(k - 2 * t) == beta)
            return true;
    return false;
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

static int list_binary(struct branch out[MAX_BRANCHES], bool selector, int n, int k) {
    int count = 0, full = 0;
    for (int choice = 0; choice < 16; choice++) {
        /* beta has the parity of k */
        struct branch b = {.even = choice / 8, .beta = (choice & 6) + k % 2, .eta = choice % 2};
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

int branch_list(struct branch out[MAX_BRANCHES], enum branching branching, int q, int n, int k) {
    int count = 2;
    if (q == 2) {
        count = list_binary(out, branching != BRANCH_WITHOUT_SELECTOR, n, k);
    } else {
        out[0] = (struct branch){.epsilon = 1, .covers = 1, .name = "+1"};
        out[1] = (struct branch){.epsilon = -1, .covers = 2, .name = "-1"};
    }
    if (branching == BRANCH_FULL || branching == BRANCH_WITHOUT_SELECTOR)
        return count;
    out[0] = (struct branch){.covers = (1U << count) - 1, .name = "all"};
    out[1] = (struct branch){.covers = (1U << count) - 1, .name = "even", .even = true};
    return branching == BRANCH_LINEAR && q == 2 ? 2 : 1;
}

void branch_phase(mpz_t out, const struct branch *branch, int q, int k, int r) {
    mpz_ui_pow_ui(out, q, (k / 2));
    if (q == 2) {
        /* G = 2^(k/2) exp(pi i beta / 4), and beta has the parity of k. */
        static const int cosine_sign[8] = {1, 1, 0, -1, -1, -1, 0, 1};
        mpz_mul_si(out, out, 2L * cosine_sign[mod8(branch->beta - 2 * r)]);
    } else {
        /* G = epsilon (i sqrt 3)^k */
        static const long factor[2][3] = {{2, -1, -1}, {0, 3, -3}};
        mpz_mul_si(out, out, factor[k % 2][r] * branch->epsilon * (k / 2 % 2 ? -1 : 1));
    }
}

void branch_total(mpz_t out, const struct branch *branch, int q, int k, int r) {
    mpz_t size;
    mpz_init(size);
    mpz_ui_pow_ui(size, q, k);
    branch_phase(out, branch, q, k, r);
    /* q^k, plus (-1)^r Delta_tau(k) if q = 2 */
    mpz_addmul_ui(out, size, q == 2 && branch->even ? (r % 2 ? 0 : 2) : 1);
    mpz_tdiv_q_ui(out, out, weight_modulus(q)); /* exact in an admissible branch */
    mpz_clear(size);
}
