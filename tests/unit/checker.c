#include "proof/codec.h"
#include "proof/cover.h"
#include "store/catalogue.h"
#include "store/log.h"
#include "sweep/prover.h"
#include "unit.h"

static void solve(struct proof *proof, struct prover *prover, const struct item *item) {
    given("%s", item_text(item).text);
    proof->text.size = 0;
    CHECK(prover_solve(prover, item, RIGOUR_EXACT, &proof->text) != VERDICT_UNKNOWN);
    log_seal(&proof->text, 0, &certificate_log);
    CHECK(certificate_load(&proof->certificate, &proof->instance, proof->text.data,
                           proof->text.size, NULL) == LCDLP_OK);
}

static struct item random_item(void) {
    struct branch branches[MAX_BRANCHES];
    struct item item = {.model = random_below(MODEL_COUNT)};
    item.cell.q = models[item.model].binary_only ? 2 : 2 + random_below(2);
    item.cell.n = 2 + random_below(models[item.model].never_dual ? 10 : 40);
    item.cell.k = 1 + random_below(item.cell.n - 1);
    item.d = 1 + random_below(singleton_bound(item.cell) * 2 / 3);
    item.branch = random_below(model_branches(branches, item.model, item.cell));
    return item;
}

/* The checker shares products between rows. Summing entry by entry must say the same of each row.
 */
static void the_checker_agrees_with_plain_evaluation(void) {
    struct instance in;
    struct certificate point = {0};
    mpz_t sum, scratch;
    mpz_inits(sum, scratch, NULL);
    instance_init(&in);
    for (int trial = 0; trial < 600; trial++) {
        struct item item = random_item();
        bool violated[1024] = {0};
        given("%s", item_text(&item).text);
        CHECK(instance_build(&in, &item, NULL) == LCDLP_OK && in.lp.row_count < 1024);
        CHECK(certificate_reset(&point, CERTIFICATE_WITNESS, &in.lp));
        for (int c = 0; c < in.lp.column_count; c++)
            if (in.lp.columns[c].kind != COLUMN_ZERO)
                mpz_set_si(point.values[c], c ? random_below(1 << random_below(24)) : 1);
        check_certificate(&in.lp, &point, violated, NULL);
        for (int row = 0; row < in.lp.row_count; row++) {
            mpz_set_ui(sum, 0);
            for (int c = 0; c < in.lp.column_count; c++)
                mpz_addmul(sum, lp_entry(scratch, &in.lp, row, c), point.values[c]);
            CHECK(violated[row] ==
                  (lp_is_equality(&in.lp, row) ? mpz_sgn(sum) != 0 : mpz_sgn(sum) < 0));
        }
    }
    certificate_clear(&point);
    instance_clear(&in);
    mpz_clears(sum, scratch, NULL);
}

/* Likewise for each column of a combination of rows. */
static void combinations_agree_with_plain_sums(void) {
    struct instance in;
    struct certificate y = {0};
    mpz_t scratch;
    mpz_init(scratch);
    instance_init(&in);
    for (int trial = 0; trial < 600; trial++) {
        struct item item = random_item();
        given("%s", item_text(&item).text);
        CHECK(instance_build(&in, &item, NULL) == LCDLP_OK);
        CHECK(certificate_reset(&y, CERTIFICATE_FARKAS, &in.lp));
        for (int row = 0; row < in.lp.row_count; row++)
            mpz_set_si(y.values[row], random_below(1 + trial % 5) ? 0 : random_below(2001) - 1000);
        mpz_t *sums = integers_new(in.lp.column_count);
        CHECK(sums);
        farkas_combine(sums, &in.lp, &y);
        for (int c = 0; c < in.lp.column_count; c++) {
            for (int row = 0; in.lp.columns[c].kind != COLUMN_ZERO && row < in.lp.row_count; row++)
                mpz_submul(sums[c], lp_entry(scratch, &in.lp, row, c), y.values[row]);
            CHECK(mpz_sgn(sums[c]) == 0);
        }
        integers_free(sums, in.lp.column_count);
    }
    certificate_clear(&y);
    instance_clear(&in);
    mpz_clear(scratch);
}

/* The nesting in the model table, and monotonicity in d, are premises of the checker. */
static void exact_verdicts_never_contradict_the_nesting(void) {
    struct prover *prover = prover_new(solver_defaults());
    struct proof proof;
    proof_init(&proof);
    for (struct cell cell = {2, 2, 1}; cell.n <= 10; cell.n++)
        for (cell.k = 1; cell.k < cell.n; cell.k++) {
            struct cover cover;
            struct branch branches[MAX_BRANCHES];
            cover_init(&cover, cell);
            for (struct item item = {cell, 0, 1, 0}; item.model < MODEL_COUNT; item.model++)
                for (item.branch = model_branches(branches, item.model, cell); item.branch-- > 0;)
                    for (item.d = 1; item.d <= singleton_bound(cell); item.d++) {
                        solve(&proof, prover, &item);
                        cover_add(&cover, &item, proof.certificate.kind == CERTIFICATE_WITNESS);
                        CHECK(cover_consistent(&cover));
                    }
        }
    proof_clear(&proof);
    prover_free(prover);
}

static void the_joint_audit_refuses_a_point_that_is_off(void) {
    struct prover *prover = prover_new(solver_defaults());
    struct proof proof;
    proof_init(&proof);
    solve(&proof, prover, &(struct item){{2, 9, 4}, MODEL_JOINT, 3, 0});
    CHECK(proof.certificate.kind == CERTIFICATE_WITNESS);
    for (int c = 1; c < proof.certificate.count; c++) {
        mpz_add_ui(proof.certificate.values[c], proof.certificate.values[c], 1);
        CHECK(check_audit(&proof.instance, &proof.certificate, NULL) == LCDLP_FAILED);
        mpz_sub_ui(proof.certificate.values[c], proof.certificate.values[c], 1);
    }
    proof_clear(&proof);
    prover_free(prover);
}

static void the_checksum_is_crc_32(void) {
    CHECK(log_checksum("123456789", 9) == 0xcbf43926);
}

const struct test checker_tests[] = {TEST(the_checker_agrees_with_plain_evaluation),
                                     TEST(combinations_agree_with_plain_sums),
                                     TEST(exact_verdicts_never_contradict_the_nesting),
                                     TEST(the_joint_audit_refuses_a_point_that_is_off),
                                     TEST(the_checksum_is_crc_32),
                                     {0}};
