#include "tests/support/suite.h"

#include "core/compiler/backend/rational.h"
#include "core/compiler/lang/compile.h"

#include <string.h>

/* The exact value of `f` in `source`, or the message that refuses it. `reread` is the text that
 * the set keeps. */
static char *outcome_of(char **reread, const char *source) {
    problem_t problem;
    program_t program = {0};
    formulas_t *globals = formulas_new(NULL), *formulas = formulas_new(globals);
    formulas_add_text(globals, "globals", "a = 2\nb = 3\nc = 5\nab = 7", &problem);
    compiler_t compiler = {.program = &program, .formulas = formulas, .problem = &problem};
    compiler.failed = !formulas_add_text(formulas, "f.ant", source, &problem);
    program_output(&program, compile_scalar(&compiler, "f", NULL, 0));
    *reread = text_copy(compiler.failed ? source : formulas_find(formulas, "f")->text);
    if (!compiler.failed) {
        fmpq_t value;
        fmpq_init(value);
        const run_status_t status = rational_run(value, &program, NULL);
        char *digits = fmpq_get_str(NULL, 10, value);
        problem_set(&problem, "%s", status == RUN_OK ? digits : run_status_message(status));
        flint_free(digits);
        fmpq_clear(value);
    }
    program_clear(&program);
    formulas_free_all(formulas);
    return text_format("<%s>", problem.message);
}

/* With a = 2, b = 3, c = 5 and ab = 7. Repairs read the kept text again, so that must agree. */
static void expect(const char *source, const char *part) {
    char *kept = NULL, *kept_again = NULL;
    char *first = outcome_of(&kept, source), *second = outcome_of(&kept_again, kept);
    ASSERT_CONTAINS(first, part);
    ASSERT_CONTAINS(second, part);
    free(first);
    free(second);
    free(kept);
    free(kept_again);
}

/* Each mark, with a break at each place: the right value, or a refusal where an operator as the
 * mark could as well be meant as one, or "(*" as a comment. */
static void any_mark_at_any_break(void) {
    static const char formula[] = "0.125D+2*ab**2-dsqrt(16.d0)/(ab+1)+1234*(-ab)";
    for (int mark = '!'; mark <= '~'; mark++) {
        for (int at = 0; mark != '0' && formula[at]; at++) {
            char *kept = NULL;
            char *source =
                text_format("      f = %.*s\n     %c%s\n", at, formula, mark, formula + at);
            char *outcome = outcome_of(&kept, source);
            if (!strchr("+-*/^(", mark) || !strstr(outcome, "f.ant:2: the "))
                ASSERT_CONTAINS(outcome, "<-8026>");
            free(outcome);
            free(source);
            free(kept);
        }
    }
}

static void fortran(void) {
    expect("C the sum\n      f = a +\nc     b*c\n* note\n\n     1 b\nC\n      g = 1\nC end", "<5>");
    expect("g = 1\nC (see above)\n      f = a\n     $ + g", "<3>");
    expect("f = a +\n     1 b +\n     2 c", "<10>");
    expect("f = 12&\n  &34 + a&\n&b", "<1241>");
    expect("f = 12 &\n & 34", "expected an operator");
    expect("f = dble(a)*0.1D1 + alog(1.)", "<2>");
    expect("      f = 1\n     &2\n     &3 + nothing", "f.ant:3: unknown name");
}

static void mathematica(void) {
    expect("        f = a/b + \n     -  c - \n     -  1/\n     -   b", "<16/3>");
    expect("f = a + \n     -  b\n     where b = 10", "<12>");
    expect("f =\n        a*\n     -   (b + c)", "<16>");
    expect("f = 12\\\n     -   34", "<1234>");
    expect("f = 12\\\n34 + Sqrt[4] + Log[1] + Power[a, 2] + Power(b,2)", "<1249>");
    expect("g[x_, y_] := x/y (* a (* nested *)\n # note! *)\nf = g[1,\n 4];", "<1/4>");
    expect("f = 1.5*^3 + 2.5`20.*^-1 + 1.`", "<6005/4>");
    expect("g[\\[Epsilon]_] := 1 - \\[Epsilon]\nf = g[a]", "<-1>");
    expect("f = Sqrt[4)", "expected an operator or ']'");
    expect("f = 1\n(* open", "f.ant:2: the comment");
    expect("f = 1e2*^3", "two exponents");
    expect("f = 2 a", "products need '*'");
}

static void form(void) {
    expect("* note\nLocal f = 12\\\n      34*a\n* note\n  + b;\n* end", "<2471>");
    expect("   f =\n      12\n      ./3.*pow(a,2);\n      f +=  - b + 1;", "<14>");
    expect("      f =\n     & 12\n     & 34./2.\n      f = f - 1", "<616>");
    expect("   f =\n      12\n      .*pow(a,2);", "<48>");
    expect("      Z1_=a +\nc*b;\n      f=Z1_;", "<17>");
    expect("g(p, q) = p_q\nf = g(vec(2,0,0,1), vec(3,0,0,1))", "<5>");
}

static void temporaries(void) {
    expect("Z1_=a + b;\nZ1_=Z1_*a;\ng=Z1_;\nZ1_=c;\nf=g + Z1_;", "<15>");
    expect("w(1)=a\nw(2)=w(1)*b\nw(1)=w(2)+1\nf=w(1)*w[2]", "<42>");
    expect("t1 = a^2, t2 = t1*b, f = t1 + t2", "<16>");
    expect("t1 := x - y:\ng(x, y) = t1*x\nf = g(5, 1) + g(1, 5)", "<16>");
    expect("r = x - y\ng(x, y) = r\nf = g(5, 1)", "<4>");
    expect("r = x - y\ng(x, y) = 2*r\nf = g(5, 1)", "'r' does not see the variables of 'g'");
    expect("g(x) = x\ng = g + 1", "added up in steps");
    expect("t1 = 1\nt1 = 2\nf = t1", "already defined");
    expect("k = 1\ng = k\nk = 2\nf = k", "already defined");
    expect("f = Z1_\nZ1_ = 1\ng = Z1_\nZ1_ = 2", "used before it is assigned");
    expect("t1 = t2\nt2 = t1\nf = t2", "defined through itself");
}

/* Expanded at each use, it would take 2^5000 steps. */
static void a_long_chain_of_temporaries(void) {
    text_t text = {0};
    text_append(&text, "Z1_ = x;\n");
    for (int i = 0; i < 5000; i++)
        text_append(&text, "Z1_ = 2*Z1_ - Z1_ + 1;\n");
    text_append(&text, "g(x) = Z1_\nf = g(1)");
    expect(text.data, "<5001>");
    free(text.data);
}

static void each_text_has_its_own_temporaries(void) {
    formulas_t *formulas = test_formulas_with("t1 = 2\ng = t1");
    problem_t problem;
    program_t program = {0};
    CU_ASSERT(formulas_add_text(formulas, "second", "t1 = 3\nh = t1 - g - 1", &problem));
    REQUIRE(compile_formula(&program, formulas, "h", &problem));
    CU_ASSERT(node_is_zero(&program, program.outputs[0]));
    program_clear(&program);
    formulas_free(formulas);
}

static void code_in_column_6_stays_code(void) {
    expect("f = a\n     + b\n     - c", "<0>");
    expect("f = a\n     +b", "<5>");
    expect("f =\n     - a\n     + b", "<1>");
    expect("f =\n     - a", "<-2>");
    expect("f = pow(a,\n     -b)", "<1/8>");
    expect("f = a\n     * (b + c)\n     / 4", "<4>");
    expect("f = a\n     **2", "<4>");
    expect("f = a +\n     12*b +\n     c - 1", "<42>");
    expect("     g = a\n     f = g +\n     b", "<5>");
    expect("f = a\n     # + b\n     #note\n     ! more notes (* here", "<2>");
    expect("      f = a\n     + b\n     # the sum", "<5>");
    expect("f = x where\n      x = a +\n     12*b", "<38>");
    expect("      f = a + &\n     12*b* &\n     -  c", "<-178>");
    expect("f = a + \\\n     - b", "<-1>");
    expect("f = a\n* b +\nc", "<11>");
    expect("      g = 1\nc = 4\nC(x,\n  y) = x\nf = C(c, g)", "<4>");
}

static void ambiguous_text_is_refused(void) {
    static const char *const texts[] = {"f = a +\n     - b",
                                        "f = a\n     - -b",
                                        "f = pow(a,\n     - b)",
                                        "      f = a\n     +b",
                                        "f = a\n     #+ b",
                                        "f = a\n     2*b",
                                        "f = a +\n     -  b\n     + c",
                                        NULL};
    for (const char *const *text = texts; *text; text++)
        expect(*text, "in column 6 may or may not be a Fortran continuation mark");
    expect("f = a + \n         -  b", "f.ant:2: this '-' looks like a Fortran continuation mark");
    expect("f = a +\n     # b", "the text ends");
    expect("f = a\nc + b", "expected '='");
}

TEST_SUITE(pasting, TEST(any_mark_at_any_break), TEST(fortran), TEST(mathematica), TEST(form),
           TEST(temporaries), TEST(a_long_chain_of_temporaries),
           TEST(each_text_has_its_own_temporaries), TEST(code_in_column_6_stays_code),
           TEST(ambiguous_text_is_refused));
