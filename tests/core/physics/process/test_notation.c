#include "tests/support/suite.h"

#include "core/base/memory.h"
#include "core/physics/process/process.h"

typedef struct {
    const char *text, *result;
} example_t;

static void spellings_of_one_process(void) {
    static const example_t examples[] = {
        {"u u~>z g", "u u~ > z g"},
        {"2 -2 > 23 +21", "u u~ > z g"},
        {"generate U U~ > Z G # first", "u u~ > z g"},
        {"add process u u~ > z g@2", "u u~ > z g"},
        {"Process: u u~ > z g WEIGHTED<=3 @1", "u u~ > z g"},
        {"u u~ > z g QED=1 qcd = 1 [ real = QCD ] @ 1", "u u~ > z g"},
        {"u u~ > z g[QCD] QED=99 QCD>0", "u u~ > z g"},
        {"u u~ > z g QCD^2==2 QED^2<=2", "u u~ > z g"},
        {"u u~ > d d~ QED=0", "u u~ > d d~"},
        {"u u~ > d d~ QED=1", "u u~ > d d~"},
        {"u u~ > d d~ QCD==2", "u u~ > d d~"},
        {"u u~ > z d d~ WEIGHTED=4", "u u~ > z d d~"},
        {"g g > h g HIG<=1 HIW<=1 QED=0 WEIGHTED<=3", "g g > h g"},
        {"-11 11 > 13 -13 22 QCD=0 QED==3", "e+ e- > mu- mu+ a"},
        {"u s > d c h QCD=0 QED=3", "u s > d c h"},
        {"u s > d c g QED==2", "u s > d c g"},
        {"u s > d c w+ w- QCD==2 QED=2", "u s > d c w+ w-"},
        {"u d > u u e- ve~ QED=2", "u d > u u e- ve~"},
        {"A* > u u~ [virt=QCD]", "a* > u u~"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        process_t process;
        problem_t problem;
        const bool ok = process_parse(&process, examples[i].text, &problem);
        ASSERT_CONTAINS(ok ? process_text(&process).text : problem.message, examples[i].result);
        CU_ASSERT(ok && text_equal(process_text(&process).text, examples[i].result));
    }
}

static void other_diagrams_are_refused_by_name(void) {
    static const example_t examples[] = {
        {"u u~ > e+ e- / z", "a forbidden particle ('/ z')"},
        {"u u~ > e+ e-/a", "a forbidden particle ('/a')"},
        {"u u~ > e+ e- $$ z", "a forbidden s-channel ('$$ z')"},
        {"u u~ > z > e+ e-", "a required s-channel"},
        {"u u~ > z | a > e+ e-", "unknown particle '|'"},
        {"u u~ > z g, z > e+ e-", "a decay chain (', z > e+ e-')"},
        {"u u~ > z{0} g", "a polarisation ('{0} g')"},
        {"P P > z g", "the multiparticle 'P'"},
        {"u u~ > l+ l-", "the multiparticle 'l+'"},
        {"u u~ > z g QED=0", "'QED=0' excludes the lowest order, QCD=1 QED=1"},
        {"u u~ > z g QED>1", "'QED>1' excludes"},
        {"u u~ > d d~ QCD=0", "'QCD=0' excludes"},
        {"u u~ > d d~ QED^2==2", "'QED^2==2' excludes"},
        {"g g > h HIG=0", "QCD=0 QED=0 HIG=1"},
        {"u u~ > d d~ QED=2", "between the quark lines"},
        {"u u~ > d d~ QCD=2", "write QED=0"},
        {"u u~ > d d~ QED^2<=2", "between the quark lines"},
        {"u u~ > z g NP=1", "'NP' is no coupling order"},
        {"u u~ > z g QED=-1", "write a coupling order like"},
        {"u u~ > z g [QCD QED]", "'[QCD QED]' is not supported"},
        {"g g > h [noborn=QCD]", "'[noborn=QCD]' is not supported"},
        {"u u~ > z g [QCD", "'[QCD' is not supported"},
        {"u u~ > z QED=1 g", "unexpected 'g'"},
        {"u u~ > z g @", "unexpected '@'"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        process_t process;
        problem_t problem = {"accepted"};
        CU_ASSERT_FALSE(process_parse(&process, examples[i].text, &problem));
        ASSERT_CONTAINS(problem.message, examples[i].result);
    }
}

TEST_SUITE(notation, TEST(spellings_of_one_process), TEST(other_diagrams_are_refused_by_name));
