#include "core/compiler/program/grouping.h"

#include "core/base/memory.h"

static bool is_ready(const task_t *task, const bool *done) {
    return (task->need_count < 1 || done[task->needs[0]]) &&
           (task->need_count < 2 || done[task->needs[1]]);
}

/* The first task that is left is always ready, and takes along all of its kind that are. */
node_t *tasks_grouped(const task_t *tasks, size_t count, size_t window) {
    node_t *order = NEW(node_t, count), *next = order;
    bool *done = NEW(bool, count);
    for (size_t first = 0; first < count; first++) {
        if (done[first])
            continue;
        for (size_t i = first; i < count && i < first + window; i++) {
            if (!done[i] && tasks[i].kind == tasks[first].kind && is_ready(tasks + i, done)) {
                done[i] = true;
                *next++ = (node_t)i;
            }
        }
    }
    free(done);
    return order;
}
