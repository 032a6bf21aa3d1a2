/* The files of core/formulas/ and data/, built into the binary so that it runs anywhere. */
#ifndef CORE_BASE_EMBEDDED_H
#define CORE_BASE_EMBEDDED_H

typedef struct {
    const char *path; /* as in the source tree: "data/cards/dis/q_gg.card" */
    const char *text;
} embedded_file_t;

/* Sorted by path; the last entry has a null path. */
extern const embedded_file_t embedded_files[];

/* NULL if there is no such file. */
const char *embedded_text(const char *path);

#endif
