#include "tests/support/suite.h"

#include "core/base/input/file.h"
#include "core/base/input/rows.h"
#include "core/base/memory.h"
#include "core/base/random.h"

#include <iconv.h>
#include <zlib.h>

typedef struct {
    char *data;
    size_t size;
} blob_t;

/* The decoded text, or the message that refuses it. */
static char *decode(const char *bytes, size_t size) {
    problem_t problem;
    char *text = file_decode("f", bytes, size, &problem);
    return text ? text : text_copy(problem.message);
}

static void expect_text(const char *bytes, size_t size, const char *part) {
    char *text = decode(bytes, size);
    ASSERT_CONTAINS(text, part);
    free(text);
}
#define EXPECT_TEXT(literal, part) expect_text(literal, sizeof(literal) - 1, part)

static blob_t encode(char *text, const char *encoding) {
    size_t left = strlen(text), room = 4 * left + 8;
    blob_t blob = {NEW(char, room), room};
    char *out = blob.data;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    CU_ASSERT(iconv(converter, &text, &left, &out, &room) == 0);
    iconv_close(converter);
    blob.size -= room;
    return blob;
}

static blob_t gzipped(blob_t plain) {
    z_stream stream = {0};
    deflateInit2(&stream, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
    const uLong room = deflateBound(&stream, plain.size);
    char *packed = NEW(char, room);
    stream.next_in = (Bytef *)plain.data;
    stream.avail_in = (uInt)plain.size;
    stream.next_out = (Bytef *)packed;
    stream.avail_out = (uInt)room;
    CU_ASSERT(deflate(&stream, Z_FINISH) == Z_STREAM_END);
    deflateEnd(&stream);
    free(plain.data);
    return (blob_t){packed, stream.total_out};
}

/* Long enough to put characters and line ends across the reader's blocks. */
static void random_text(text_t *written, text_t *meant, gsl_rng *rng) {
    static const char *const pieces[][2] = {{"1.5", "1.5"},
                                            {"\u2212", "-"},
                                            {"\u00a0", " "},
                                            {"\u03b5", "\u03b5"},
                                            {"\U0001d4dc", "\U0001d4dc"},
                                            {"\u200b", ""},
                                            {"x\r\n", "x\n"},
                                            {"y\r", "y\n"},
                                            {"z\n", "z\n"},
                                            {"\t", "\t"}};
    text_append(written, "%s# title\n", gsl_rng_uniform_int(rng, 2) ? "\ufeff" : "");
    text_append(meant, "# title\n");
    for (unsigned long n = gsl_rng_uniform_int(rng, 40000); n > 0; n--) {
        const size_t piece = gsl_rng_uniform_int(rng, COUNT_OF(pieces));
        text_append(written, "%s", pieces[piece][0]);
        text_append(meant, "%s", pieces[piece][1]);
    }
    text_append(written, "end");
    text_append(meant, "end\n");
}

static void every_encoding_gives_the_same_text(void) {
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                            "UTF-32BE"};
    for (size_t trial = 0; trial < 30; trial++) {
        gsl_rng *rng = random_stream(1, "encodings", trial);
        text_t written = {0}, meant = {0};
        random_text(&written, &meant, rng);
        blob_t blob = encode(written.data, encodings[trial % COUNT_OF(encodings)]);
        if (trial % 2)
            blob = gzipped(blob);
        char *text = decode(blob.data, blob.size);
        CU_ASSERT_STRING_EQUAL(text, meant.data);
        free(text);
        free(blob.data);
        free(written.data);
        free(meant.data);
        gsl_rng_free(rng);
    }
}

static void legacy_bytes_and_binary_files(void) {
    EXPECT_TEXT("# Ma\xeetre\n\x96"
                "1\xa0"
                "2",
                "# Ma\ufffdtre\n-1 2\n");
    EXPECT_TEXT("\xc0\xad \xed\xb0\x81", "\ufffd\ufffd \ufffd\ufffd\ufffd\n"); /* not valid UTF-8 */
    EXPECT_TEXT("a line of text\nand one more\0\n", "f:2: not a text file");
    EXPECT_TEXT("PK\3\4....", "save it as CSV");
    EXPECT_TEXT("\x1f\x8b\x07garbage.....", "damaged");
    blob_t blob = gzipped((blob_t){text_copy("1 2 3 4\n"), 8});
    expect_text(blob.data, blob.size - 3, "cut short");
    char *twice = NEW(char, 2 * blob.size);
    memcpy(twice, blob.data, blob.size);
    memcpy(twice + blob.size, blob.data, blob.size);
    expect_text(twice, 2 * blob.size, "1 2 3 4\n1 2 3 4\n");
    free(twice);
    free(blob.data);
}

static void append_row(text_t *text, const row_t *row) {
    static const char *const kinds[] = {"blank", "comment", "text", "mixed", "numbers"};
    text_append(text, "<%s", kinds[row->kind]);
    for (size_t i = 0; row->numbers && i < row->count; i++) {
        static const char *const names[] = {"?", "", "nan", "inf"};
        char *value = fmpq_get_str(NULL, 10, row->numbers[i].value);
        const number_kind_t kind = row->numbers[i].kind;
        text_append(text, " %s%s", names[kind], kind % 2 ? value : "");
        flint_free(value);
    }
    text_append(text, ">");
}

static void expect_rows(const char *source, const char *part) {
    problem_t problem = {""};
    rows_t rows = {.lines = lines_from_memory("f", source, strlen(source), &problem)};
    text_t text = {0};
    while (rows_next(&rows, &problem) == READ_OK)
        append_row(&text, &rows.row);
    text_append(&text, "%s", problem.message);
    ASSERT_CONTAINS(text.data, part);
    free(text.data);
    lines_close(rows.lines);
    rows_clear(&rows);
}

static void forms_of_numbers(void) {
    expect_rows("1.5D2 -.25q+1 +2. 1.5_dp 2.5*^-1 0x1.8p-1 -1/3",
                "<numbers 150 -5/2 2 3/2 1/4 3/4 -1/3>");
    expect_rows("1.0-003 0.25+002", "<numbers 1/1000 25>");
    expect_rows("0.5E+01-0.25E+01-1.0-002", "<numbers 5 -5/2 -1/100>");
    expect_rows("NaN -nan(ind) -Infinity 1.#INF -1.#IND", "<numbers nan nan inf-1 inf1 nan>");
    expect_rows("1 2024-01 1.5e 1.2.3 0x12", "<mixed 1 ? ? ? ?>");
    expect_rows("1 2 ****** #N/A #DIV/0! 3", "<mixed 1 2 ? ? ? 3>");
    expect_rows("1e100001", "f:1: the exponent");
    expect_rows("1.0-99999999999999999999", "f:1: the exponent");
    expect_rows("1/0", "divides by zero");
}

static void separators_and_decimal_marks(void) {
    static const char *const alike[] = {
        "1.5 2 -3.25",  "1.5\t2\t-3.25",        "1.5,2,-3.25,,",       " 1.5 , 2, -3.25 # note",
        "1,5;2;-3,25;", "1,5\t2\t-3,25",        "1,5 2 -3,25",         "\"1,5\",\"2\",\"-3,25\"",
        "1.5;2;-3.25",  "[[1.5, 2], [-3.25]],", "| 1.5 | 2 | -3.25 |", "1.5 2 -3.25 ! note"};
    for (size_t i = 0; i < COUNT_OF(alike); i++)
        expect_rows(alike[i], "<numbers 3/2 2 -13/4>");
    expect_rows("1,5", "<numbers 1 5>");
    expect_rows("1.234,5;2", "<numbers 2469/2 2>");
    expect_rows("1,,3", "<mixed 1 ? 3>");
    expect_rows("Run of 3 jets\n;;;\n# 1 2\nE,px\n-----", "<text><blank><comment><text><text>");
    expect_rows("1,5;2\n1.234;2", "f:2: '1.234' has a point, but line 1 has a decimal comma");
    expect_rows("\"1,234\",2", "may separate thousands");
}

/* printf and MPFR are the second route: a double printed in full is read back exactly. */
static void printed_doubles_come_back(void) {
    gsl_rng *rng = random_stream(1, "doubles", 0);
    number_t number;
    number_init(&number);
    mpfr_t back;
    mpfr_init2(back, 53);
    problem_t problem;
    for (int trial = 0; trial < 3000; trial++) {
        const double x = random_between(rng, -1, 1) * pow(10, random_between(rng, -200, 200));
        char *text = text_format(trial % 4 == 0 ? "%a" : "%.16e", x), *letter = strchr(text, 'e');
        if (trial % 4 == 1)
            *letter = "DdQqE"[trial % 5];
        if (trial % 4 == 2)
            memmove(letter, letter + 1, strlen(letter));
        CU_ASSERT(number_parse(&number, text, &problem) && number.kind == NUMBER_FINITE);
        fmpq_get_mpfr(back, number.value, MPFR_RNDN);
        CU_ASSERT(mpfr_get_d(back, MPFR_RNDN) == x);
        CU_ASSERT(trial % 4 == 0 || number.digits == 17);
        free(text);
    }
    mpfr_clear(back);
    number_clear(&number);
    gsl_rng_free(rng);
}

TEST_SUITE(input, TEST(every_encoding_gives_the_same_text), TEST(legacy_bytes_and_binary_files),
           TEST(forms_of_numbers), TEST(separators_and_decimal_marks),
           TEST(printed_doubles_come_back));
