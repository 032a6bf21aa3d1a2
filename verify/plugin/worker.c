#include "verify/plugin/worker.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { KEPT_OUTPUT = 2000, POLL_MILLISECONDS = 20, READS_PER_DRAIN = 64 };

void *worker_share(size_t size) {
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

void worker_unshare(void *memory, size_t size) {
    if (memory)
        munmap(memory, size);
}

static void isolate(int output) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL); /* a hung child must not outlive an interrupted run */
#endif
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    const int nothing = open("/dev/null", O_RDONLY);
    if (nothing >= 0)
        dup2(nothing, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    /* Last words must not die in a buffer. */
    setvbuf(stdout, NULL, _IONBF, 0);
    setenv("GFORTRAN_UNBUFFERED_PRECONNECTED", "y", 0);
}

static _Noreturn void serve_calls(worker_t *worker, int socket) {
    for (;;) {
        char byte = 0;
        const ssize_t received = read(socket, &byte, 1);
        if (received < 0 && errno == EINTR)
            continue;
        if (received != 1)
            _exit(EXIT_SUCCESS);
        worker->serve(worker);
        fflush(NULL);
        send(socket, &byte, 1, MSG_NOSIGNAL);
    }
}

static bool start(worker_t *worker) {
    int sockets[2], output[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, sockets) != 0)
        return false;
    pid_t child = -1;
    if (pipe(output) == 0) {
        fflush(NULL);             /* or a child that calls exit() would write our buffers again */
        signal(SIGCHLD, SIG_DFL); /* if it came to us ignored, waitpid would tell nothing */
        child = fork();
        close(output[child == 0 ? 0 : 1]);
        if (child < 0)
            close(output[0]);
    }
    close(sockets[child == 0 ? 0 : 1]);
    if (child < 0) {
        close(sockets[0]);
        return false;
    }
    if (child == 0) {
        isolate(output[1]);
        serve_calls(worker, sockets[1]);
    }
    worker->child = child;
    worker->socket = sockets[0];
    worker->output = output[0];
    worker->last_output[0] = '\0';
    fcntl(worker->output, F_SETFL, O_NONBLOCK);
    return true;
}

static void keep_output(worker_t *worker, char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) /* nothing that could move a terminal's cursor */
        if (((unsigned char)bytes[i] < ' ' && bytes[i] != '\n') || bytes[i] == 0x7f)
            bytes[i] = ' ';
    const size_t room = KEPT_OUTPUT - worker->first_output.length;
    if (room)
        text_append(&worker->first_output, "%.*s", (int)(count < room ? count : room), bytes);
    worker->output_size += count;
    const size_t capacity = sizeof worker->last_output - 1, old = strlen(worker->last_output);
    const size_t taken = count < capacity ? count : capacity;
    const size_t kept = old < capacity - taken ? old : capacity - taken;
    memmove(worker->last_output, worker->last_output + old - kept, kept);
    memcpy(worker->last_output + kept, bytes + count - taken, taken);
    worker->last_output[kept + taken] = '\0';
}

/* Bounded, so that a child that prints without end still times out. */
static void drain(worker_t *worker) {
    char bytes[16384];
    for (int i = 0; i < READS_PER_DRAIN; i++) {
        const ssize_t count = read(worker->output, bytes, sizeof bytes - 1);
        if (count <= 0)
            return;
        bytes[count] = '\0';
        keep_output(worker, bytes, (size_t)count);
    }
}

static void release(worker_t *worker) {
    drain(worker);
    close(worker->socket);
    close(worker->output);
    worker->child = 0;
}

void worker_stop(worker_t *worker) {
    if (!worker->child)
        return;
    kill(worker->child, SIGKILL);
    while (waitpid(worker->child, NULL, 0) < 0 && errno == EINTR)
        continue;
    release(worker);
}

static bool has_died(worker_t *worker) {
    int status = 0;
    if (waitpid(worker->child, &status, WNOHANG) != worker->child)
        return false;
    if (WIFSIGNALED(status))
        snprintf(worker->ending, sizeof worker->ending, "crashed (%s)",
                 strsignal(WTERMSIG(status)));
    else
        snprintf(worker->ending, sizeof worker->ending, "ended the program (exit status %d)",
                 WEXITSTATUS(status));
    release(worker);
    return true;
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Waits a moment. An end that the child has closed is dropped from `ends`. */
static bool has_answered(worker_t *worker, struct pollfd ends[2]) {
    poll(ends, 2, ends[0].fd < 0 ? 1 : POLL_MILLISECONDS);
    char byte = 0;
    const bool answered = ends[0].revents && read(worker->socket, &byte, 1) == 1;
    drain(worker);
    for (int i = 0; i < 2; i++)
        if (ends[i].revents & (POLLHUP | POLLERR))
            ends[i].fd = -1;
    return answered;
}

worker_status_t worker_call(worker_t *worker, double timeout) {
    if (!worker->child && !start(worker)) {
        snprintf(worker->ending, sizeof worker->ending, "could not be started (%s)",
                 strerror(errno));
        return WORKER_DIED;
    }
    send(worker->socket, "", 1, MSG_NOSIGNAL);
    struct pollfd ends[2] = {{worker->socket, POLLIN, 0}, {worker->output, POLLIN, 0}};
    unsigned long pulse = *worker->pulse;
    double since = seconds();
    while (!has_answered(worker, ends)) {
        if (has_died(worker))
            return WORKER_DIED;
        if (pulse != *worker->pulse) {
            pulse = *worker->pulse;
            since = seconds();
        } else if (seconds() - since > timeout) {
            worker_stop(worker);
            snprintf(worker->ending, sizeof worker->ending, "did not return within %g s", timeout);
            return WORKER_HUNG;
        }
    }
    return WORKER_ANSWERED;
}

void worker_clear(worker_t *worker) {
    worker_stop(worker);
    free(worker->first_output.data);
    worker->first_output = (text_t){0};
}
