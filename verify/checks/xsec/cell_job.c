#include "verify/checks/xsec/cell_job.h"

#include "core/base/memory.h"
#include "verify/plugin/user_pdf.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    pulse_t pulse;
    const cell_t *cell; /* NULL for nothing to do */
    chunk_t chunk;
    power_sums_t bins[MAX_HISTOGRAMS * MAX_HISTOGRAM_BINS];
} chunk_exchange_t;

struct cell_job {
    worker_t worker;
    const xsec_t *xsec;
    workspace_t *workspace;
    chunk_exchange_t *exchange; /* shared with the child; NULL if there is none */
    bool lost;
};

static void serve(worker_t *worker) {
    const cell_job_t *job = (const cell_job_t *)worker;
    chunk_exchange_t *exchange = job->exchange;
    if (exchange->cell)
        cell_evaluate(exchange->cell, job->workspace, &exchange->chunk);
}

static bool call_child(cell_job_t *job) {
    job->lost = job->lost || worker_call(&job->worker, USER_PDF_TIMEOUT) != WORKER_ANSWERED;
    return !job->lost;
}

cell_job_t *cell_job_new(const xsec_t *xsec) {
    cell_job_t *job = NEW(cell_job_t, 1);
    *job = (cell_job_t){{.serve = serve}, xsec, .workspace = workspace_new()};
    if (!xsec->pdf || !xsec->pdf->library)
        return job;
    job->exchange = worker_share(sizeof *job->exchange);
    if (!job->exchange) {
        snprintf(job->worker.ending, sizeof job->worker.ending, "got no shared memory");
        job->lost = true;
        return job;
    }
    job->exchange->chunk.bins = job->exchange->bins;
    job->worker.pulse = &job->exchange->pulse;
    (void)call_child(job);
    return job;
}

/* Each keeps its own array of bins. */
static void copy_chunk(chunk_t *to, const chunk_t *from, int bin_count) {
    power_sums_t *bins = to->bins;
    *to = *from;
    to->bins = memcpy(bins, from->bins, (size_t)bin_count * sizeof *bins);
}

bool cell_job_run(cell_job_t *job, const cell_t *cell, chunk_t *chunk) {
    chunk_exchange_t *exchange = job->exchange;
    if (!exchange) {
        if (!job->lost)
            cell_evaluate(cell, job->workspace, chunk);
        return !job->lost;
    }
    exchange->cell = cell;
    copy_chunk(&exchange->chunk, chunk, job->xsec->analysis.bin_count);
    if (!call_child(job))
        return false;
    copy_chunk(chunk, &exchange->chunk, job->xsec->analysis.bin_count);
    return true;
}

bool cell_job_finish(cell_job_t *job, problem_t *problem) {
    const bool lost = job->lost;
    if (lost)
        user_pdf_blame(problem, job->xsec->pdf->library, &job->worker,
                       "during the run; it must take any x between 0 and 1, and your scales");
    worker_clear(&job->worker);
    worker_unshare(job->exchange, sizeof *job->exchange);
    free(job->workspace);
    free(job);
    return !lost;
}
