#include "verify/library/library.h"

#include "core/base/input/file.h"
#include "core/base/memory.h"
#include "core/base/version.h"

#include <pthread.h>
#include <string.h>

/* A choice: a binary exponent of this size makes a rational of 128 KiB. */
enum { MAX_EXPONENT = 1 << 20 };

/* Made when the library is loaded, and then only read. */
static pthread_key_t thread_key;
static bool has_thread_key;

static void release_caches(void *unused) {
    (void)unused;
    flint_cleanup(); /* MPFR's too */
}

__attribute__((constructor)) static void make_thread_key(void) {
    has_thread_key = pthread_key_create(&thread_key, release_caches) == 0;
}

/* A thread that ends after dlclose must not call into the library. */
__attribute__((destructor)) static void delete_thread_key(void) {
    if (has_thread_key)
        pthread_key_delete(thread_key);
}

void library_watch_thread(void) {
    if (has_thread_key)
        pthread_setspecific(thread_key, &thread_key);
}

const char *ant_version(void) {
    return ANTVERIFY_VERSION;
}

ant_context *ant_context_new(void) {
    library_watch_thread();
    ant_context *context = NEW(ant_context, 1);
    context->formulas = formulas_builtin(&context->problem);
    return context;
}

void ant_context_free(ant_context *context) {
    if (!context)
        return;
    library_watch_thread();
    formulas_free_all(context->formulas);
    free(context->report);
    free(context);
}

int library_status(verdict_t verdict) {
    static const int statuses[] = {[VERDICT_PASS] = ANT_OK,
                                   [VERDICT_FAIL] = ANT_FAIL,
                                   [VERDICT_INCONCLUSIVE] = ANT_INCONCLUSIVE};
    return statuses[verdict];
}

const char *ant_message(const ant_context *context) {
    if (!context)
        return "there is no context";
    return context->report ? context->report : context->problem.message;
}

void ant_message_padded(const ant_context *context, char *buffer, size_t size) {
    const char *message = ant_message(context);
    const size_t length = strlen(message);
    for (size_t i = 0; i < size; i++)
        buffer[i] = *(i < length ? message + i : " ");
}

bool library_begin(ant_context *context, const char *first, const char *second) {
    if (!context)
        return false;
    library_watch_thread();
    context->problem.message[0] = '\0';
    free(context->report);
    context->report = NULL;
    return (first && second) || FAIL(&context->problem, "a string is NULL");
}

bool library_rational(fmpq_t result, mpfr_srcptr value) {
    if (!value || !mpfr_number_p(value) ||
        (!mpfr_zero_p(value) && labs(mpfr_get_exp(value)) > MAX_EXPONENT))
        return false;
    arf_t exact;
    arf_init(exact);
    arf_set_mpfr(exact, value);
    arf_get_fmpq(result, exact);
    arf_clear(exact);
    return true;
}

int ant_define(ant_context *context, const char *text) {
    if (!library_begin(context, text, ""))
        return ANT_ERROR;
    problem_t *problem = &context->problem;
    char *plain = file_decode("definition", text, strlen(text), problem);
    formulas_t *layer = formulas_new(context->formulas);
    const bool ok = plain && formulas_add_text(layer, "definition", plain, problem);
    if (ok)
        context->formulas = layer;
    else
        formulas_free(layer);
    free(plain);
    return ok ? ANT_OK : ANT_ERROR;
}
