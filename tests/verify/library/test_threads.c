#include "tests/support/suite.h"

#include "verify/library/include/antverify.h"

#include <malloc.h>
#include <pthread.h>

typedef struct {
    ant_integral *integral;
    ant_formula *formula;
    double value;
} shared_t;

typedef void *task_t(void *shared);

static void *make_objects(void *argument) {
    shared_t *shared = argument;
    ant_context *context = ant_context_new();
    ant_define(context, "f(x) = log(x)*123456789012345678901234567890");
    shared->formula = ant_formula_new(context, "f", "x");
    shared->integral = ant_integral_new(context, "ii.A_qqb_g");
    ant_context_free(context);
    return NULL;
}

static void *use_integral(void *argument) {
    shared_t *shared = argument;
    ant_integral_eval(shared->integral, &shared->value, ANT_BULK, 0, 0.3, 0.2, 1);
    return NULL;
}

static void *use_formula(void *argument) {
    const shared_t *shared = argument;
    mpfr_t x, y;
    mpfr_inits2(5000, x, y, (mpfr_ptr)0);
    mpfr_set_d(x, 0.3, MPFR_RNDN);
    ant_eval_mpfr(shared->formula, &y, &x);
    mpfr_clears(x, y, (mpfr_ptr)0);
    return NULL;
}

static void *free_objects(void *argument) {
    const shared_t *shared = argument;
    ant_formula_free(shared->formula);
    ant_integral_free(shared->integral);
    return NULL;
}

/* Each step is on a thread of its own, so the objects outlive the thread that made them. */
static double run_threads(void) {
    task_t *const tasks[] = {make_objects, use_integral, use_formula, free_objects, NULL};
    shared_t shared = {0};
    for (task_t *const *task = tasks; *task; task++) {
        pthread_t thread;
        if (pthread_create(&thread, NULL, *task, &shared) == 0)
            pthread_join(thread, NULL);
    }
    return shared.value;
}

static size_t bytes_in_use(void) {
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

/* The caches of one thread are over 200 KB. */
static void memory_stays_level_as_threads_end(void) {
    const double first = run_threads();
    const size_t before = bytes_in_use();
    for (int i = 0; i < 20; i++)
        CU_ASSERT(first != 0 && run_threads() == first);
    CU_ASSERT(bytes_in_use() < before + 50000);
}

TEST_SUITE(threads, TEST(memory_stays_level_as_threads_end));
