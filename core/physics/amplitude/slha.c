#include "core/physics/amplitude/slha.h"

#include "core/base/input/number.h"
#include "core/base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *const BLOCK_NAMES[SLHA_DECAY] = {"SMINPUTS", "MASS", "WOLFENSTEIN", "CKMBLOCK",
                                                    "VCKMIN"};

enum { MAX_WORDS = 4 };

typedef struct {
    slha_t *card;
    slha_block_t block; /* SLHA_BLOCKS in any other block, and among branching ratios */
    bool tagged;        /* the file starts with a tag */
    bool inside;        /* its <slha> tags, if it has tags */
    bool started;
    int line;
} slha_reader_t;

static bool store(slha_entry_t *entry, const fmpq_t value, int line, problem_t *problem) {
    if (entry->line && !fmpq_equal(&entry->value, value))
        return FAIL(problem, "line %d gives this entry another value; remove one", entry->line);
    fmpq_set(&entry->value, value);
    entry->line = line;
    return true;
}

static bool read_entry(slha_reader_t *reader, slha_block_t block, char *const *words, size_t count,
                       problem_t *problem) {
    char *end = NULL;
    const long code = count == 2 ? strtol(words[0], &end, 10) : 0;
    if (!end || *end)
        return FAIL(problem, "expected a code and one number, as in '23 9.1188e+01 # MZ'");
    if (code < 1 || code >= SLHA_CODES)
        return true;
    slha_entry_t *entry = &reader->card->entries[block][code];
    entry->automatic = block == SLHA_DECAY && strncasecmp(words[1], "auto", 4) == 0;
    fmpq_t value;
    fmpq_init(value);
    const bool ok = entry->automatic || (number_read(value, words[1], problem) &&
                                         store(entry, value, reader->line, problem));
    fmpq_clear(value);
    return ok;
}

static bool read_words(slha_reader_t *reader, char *const *words, size_t count,
                       problem_t *problem) {
    const bool opens = strcasecmp(words[0], "BLOCK") == 0;
    const bool decays = strcasecmp(words[0], "DECAY") == 0;
    if (opens && count < 2)
        return FAIL(problem, "the block has no name");
    if (opens || decays || strcasecmp(words[0], "XSECTION") == 0) {
        reader->started = true;
        reader->block = SLHA_BLOCKS;
        for (slha_block_t block = 0; opens && block < SLHA_DECAY; block++)
            if (strcasecmp(words[1], BLOCK_NAMES[block]) == 0)
                reader->block = block;
        return !decays || read_entry(reader, SLHA_DECAY, words + 1, count - 1, problem);
    }
    if (!reader->started && isdigit((unsigned char)*words[0]))
        return FAIL(problem, "an entry stands before the first BLOCK; is it a param_card.dat?");
    return reader->block == SLHA_BLOCKS || read_entry(reader, reader->block, words, count, problem);
}

static bool read_line(slha_reader_t *reader, const char *line, problem_t *problem) {
    line += strspn(line, " \t");
    if (*line == '<') {
        reader->tagged |= !reader->started;
        reader->inside |= strstr(line, "<slha>") != NULL;
        return true;
    }
    if (reader->tagged && !reader->inside)
        return true;
    char *copy = text_slice(line, strcspn(line, "#")), *rest = NULL, *words[MAX_WORDS];
    size_t count = 0;
    while (count < MAX_WORDS && (words[count] = strtok_r(count ? NULL : copy, " \t", &rest)))
        count++;
    const bool ok = count == 0 || read_words(reader, words, count, problem);
    free(copy);
    return ok;
}

bool slha_read(slha_t *card, lines_t *lines, problem_t *problem) {
    for (slha_block_t block = 0; block < SLHA_BLOCKS; block++)
        for (int code = 0; code < SLHA_CODES; code++)
            card->entries[block][code] = (slha_entry_t){.value = {0, 1}};
    slha_reader_t reader = {.card = card, .block = SLHA_BLOCKS};
    const char *line = NULL;
    read_t status = READ_OK;
    while ((status = lines_next(lines, &line, problem)) == READ_OK && !strstr(line, "</slha>")) {
        reader.line = lines_number(lines);
        if (!read_line(&reader, line, problem))
            return LOCATE(problem, lines_name(lines), reader.line);
    }
    if (status == READ_END && reader.inside)
        return FAIL_ON_LINE(problem, lines, "the file ends before </slha>; it is cut short");
    return status != READ_FAILED;
}

void slha_clear(slha_t *card) {
    for (slha_block_t block = 0; block < SLHA_BLOCKS; block++)
        for (int code = 0; code < SLHA_CODES; code++)
            fmpq_clear(&card->entries[block][code].value);
}

const fmpq *slha_value(const slha_t *card, slha_block_t block, int code) {
    const slha_entry_t *entry = &card->entries[block][code];
    return entry->line ? &entry->value : NULL;
}
