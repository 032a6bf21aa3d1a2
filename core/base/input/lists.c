#include "core/base/input/lists.h"

#include "core/base/input/fields.h"

#include <stdlib.h>
#include <string.h>

/* A list with fewer numbers so far goes on in the next line: it is no four-vector yet. */
enum { SHORTEST_ROW = 4 };

static bool opens(char c) {
    return c == '[' || c == '{';
}

/* Moves text to the row, up to the line's end or to a list that starts another row. Returns whether
 * the last bracket is still open. */
static bool gather(lists_t *lists, size_t *numbers, bool open) {
    for (const char *at = lists->rest; lists->rest; lists->rest = ++at) {
        const size_t length = strcspn(at, "[]{}#!"), found = fields_count_numbers(at, length);
        text_append(&lists->row, "%.*s ", (int)length, at);
        *numbers += found;
        lists->left -= found;
        lists->rest = at += length;
        if (!*at || strchr("#!", *at)) {
            lists->rest = NULL;
            break;
        }
        if (opens(*at) && *numbers >= lists->row_size && lists->left >= lists->row_size)
            break;
        open = opens(*at);
        lists->depth += open ? 1 : -(lists->depth > 0);
    }
    return open;
}

read_t lists_next(lists_t *lists, const char **row, problem_t *problem) {
    lists->row.length = 0;
    size_t numbers = 0;
    for (bool open = false;;) {
        if (!lists->rest) {
            const read_t status = lines_next(lists->lines, row, problem);
            if (status == READ_END && lists->depth > 0) {
                (void)FAIL_ON_LINE(problem, lists->lines,
                                   "the file ends before its closing bracket; it is cut short");
                return READ_FAILED;
            }
            if (status != READ_OK || (lists->depth == 0 && !opens((*row)[strspn(*row, " \t")])))
                return status;
            lists->rest = *row;
            lists->left = fields_count_numbers(*row, strcspn(*row, "#!"));
        }
        open = gather(lists, &numbers, open);
        if (!open || numbers >= SHORTEST_ROW) {
            *row = lists->row.data;
            return READ_OK;
        }
    }
}

void lists_clear(lists_t *lists) {
    free(lists->row.data);
}
