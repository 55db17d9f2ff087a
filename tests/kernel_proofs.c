// For each inference rule and each part of a conclusion: a proof that is right, and proofs that are wrong.
#include "tests/lib/sketch.h"

enum { BASE, ELSEWHERE };

static void declare_base(Kernel *kernel) {
  static const char *const RULES[][2] = {
      {"nat", "sort |-"},
      {"bool", "sort |-"},
      {"void", "sort |-"},
      {"vec", "sort nat |-"},
      {"zero", "term |- : nat"},
      {"succ", "term nat |- : nat"},
      {"twice", "term nat |- : nat"},
      {"plus", "term nat, nat |- : nat"},
      {"yes", "term |- : bool"},
      {"no", "term |- : bool"},
      {"blank", "term nat |- : vec a"},
      {"length", "term nat, vec a |- : nat"},
      {"plus_zero", "equation nat |- plus zero a = a : nat"},
      {"collapse", "equation void |- yes = no : bool"},
      {"bit", "sort |-"},
      {"bit_is_bool", "equation |- bit = bool"},
  };
  sketch_language(kernel, NO_ID, NO_ID);
  for (size_t i = 0; i < sizeof RULES / sizeof *RULES; i++) sketch_add(kernel, RULES[i][0], RULES[i][1]);
  sketch_language(kernel, BASE, NO_ID);
  sketch_add(kernel, "foreign", "equation |- yes = no : bool");
}

static const struct {
  const char *title, *rule, *proof, *refusal;
} PROOFS[] = {
    {"a dependent former is well formed", "term nat, vec a |- : vec (succ a)",
     "form nat; assume; form vec a; assume; build vec (succ a); qed", NULL},
    {"assume: not past the last premise", "sort nat |-", "form nat; assume; assume", "already assumed"},
    {"assume: the sort is formed first", "sort nat |-", "assume", "not known to be a sort"},
    {"assume: a term is no sort", "sort zero |-", "form zero; assume", "not known to be a sort"},
    {"assume: a metavariable is no sort", "sort nat, a |-", "form nat; assume; assume", "to be a sort"},
    {"assume: a metavariable is unknown until then", "sort nat |-", "form succ a", "does not fit"},

    {"form: the head is a rule", "sort |-", "form nowhere", "no rule"},
    {"form: the head is no metavariable", "sort nat |-", "form a", "no rule"},
    {"form: no argument is missing", "sort |-", "form succ", "wrong number"},
    {"form: no argument is extra", "sort |-", "form zero; form succ zero zero", "wrong number"},
    {"form: an argument is well formed", "sort |-", "form succ (succ yes)", "does not fit"},
    {"form: an argument has its premise's sort", "sort |-", "build succ yes", "does not fit"},
    {"form: the last argument too", "sort |-", "build plus zero yes", "does not fit"},
    {"form: a sort is no argument", "sort |-", "build succ nat", "does not fit"},
    {"form: a premise depends on those before it", "sort |-", "build length (succ zero) (blank zero)",
     "does not fit"},
    {"form: an equation is no former", "sort |-", "form zero; form plus_zero zero", "used as a former"},
    {"form: a rule cannot form itself", "sort |-", "form tried", "comes later"},
    {"form: sorts that are not yet known to be equal differ", "sort |-",
     "build length (plus zero zero) (blank zero)", "does not fit"},
    {"form: an argument may have an equal sort", "sort |-",
     "build vec (plus zero zero); axiom plus_zero zero; cong vec (plus zero zero) = vec zero;"
     "build length (plus zero zero) (blank zero); qed",
     NULL},

    {"sort: a term's sort is well formed", "term |- : vec zero", "build blank zero; sort blank zero; qed",
     NULL},
    {"sort: only of a well-formed term", "term |- : vec yes", "sort blank yes",
     "not known to be well formed"},

    {"axiom: an instance holds", "lemma |- plus zero zero = zero : nat",
     "form nat; form zero; axiom plus_zero zero; qed", NULL},
    {"axiom: the arguments fit", "sort |-", "form yes; axiom plus_zero yes", "does not fit"},
    {"axiom: even a premise that neither side mentions needs a witness", "lemma |- yes = no : bool",
     "form bool; form yes; form no; axiom collapse a", "does not fit"},
    {"axiom: and applies with one", "lemma void |- yes = no : bool",
     "form void; assume; form bool; axiom collapse a; qed", NULL},
    {"a fact does not outlive its proof", "lemma |- yes = no : bool", "form bool; form yes; form no; qed",
     "not known to be equal"},
    {"nor does a metavariable", "sort void |-", "axiom collapse a", "does not fit"},
    {"axiom: a former is no equation", "sort |-", "axiom zero", "used as an equation"},
    {"axiom: the equation is in the language", "lemma |- yes = no : bool", "axiom foreign", "outside"},
    {"axiom: a lemma cannot prove itself", "lemma |- yes = no : bool", "axiom tried", "comes later"},
    {"axiom: nor can a later rule prove it", "lemma |- yes = no : bool", "axiom later", "comes later"},
    {"axiom: a sort equation converts", "equation |- yes = no : bit",
     "form yes; form no; axiom bit_is_bool; qed", NULL},

    {"cong: equal arguments give equal terms", "lemma nat |- succ (plus zero a) = succ a : nat",
     "form nat; assume; axiom plus_zero a; form succ a; cong succ a = succ (plus zero a); qed", NULL},
    {"cong: the first term is well formed", "sort |-", "cong succ yes = succ yes", "to be well formed"},
    {"cong: the heads are the same", "sort |-", "form yes; cong yes = no", "different heads"},
    {"cong: so is the number of arguments", "sort |-", "form yes; cong yes = yes yes", "different heads"},
    {"cong: there is a second term", "sort |-", "form nat; cong nat", "different heads"},
    {"cong: the arguments are equal", "sort |-", "build succ (succ zero); cong succ zero = succ (succ zero)",
     "not known to be equal"},
    {"cong: the last ones too", "sort |-",
     "build plus zero (succ zero); cong plus zero (succ zero) = plus zero zero", "not known to be equal"},
    {"equality is symmetric and transitive", "lemma nat |- a = plus zero (plus zero a) : nat",
     "form nat; assume; axiom plus_zero a; axiom plus_zero (plus zero a); qed", NULL},
    {"a new proof starts with no equal terms", "lemma nat |- succ a = succ (plus zero a) : nat",
     "form nat; assume; form succ a; cong succ a = succ (plus zero a)", "not known to be equal"},

    {"qed: every premise is assumed", "sort vec yes |-", "qed", "a premise is not known"},
    {"qed: the sort is well formed", "term |- : vec yes", "qed", "conclusion's sort"},
    {"qed: and is a sort", "term |- : zero", "form zero; qed", "conclusion's sort"},
    {"qed: the left side has the sort", "equation |- yes = zero : nat", "form nat; form yes; form zero; qed",
     "left side"},
    {"qed: the right side has the sort", "equation |- zero = yes : nat", "form nat; form yes; form zero; qed",
     "right side"},
    {"qed: the sides are well formed", "equation |- zero = succ yes : nat", "form nat; form zero; qed",
     "right side"},
    {"qed: a sort equation is between sorts", "equation |- nat = zero", "form nat; form zero; qed",
     "right side"},
    {"qed: two terms need a sort", "equation |- yes = zero", "form yes; form zero; qed", "left side"},
    {"qed: an axiom's sides need not be equal", "equation |- yes = no : bool",
     "form bool; form yes; form no; qed", NULL},
    {"qed: a lemma's sides have the stated sort", "lemma |- zero = zero : bool", "form bool; form zero; qed",
     "left side"},
    {"qed: ends the proof", "sort |-", "qed; form zero", "no proof is open"},
    {"qed: only once", "sort |-", "qed; qed", "no proof is open"},
};

static void test_rules(Tap *tap, Kernel *kernel) {
  for (size_t i = 0; i < sizeof PROOFS / sizeof *PROOFS; i++) {
    sketch_language(kernel, BASE, NO_ID);
    ObligationId id = kernel->obligations.count;
    bool accepted = sketch_add(kernel, "tried", PROOFS[i].rule) &&
                    sketch_add(kernel, "later", "equation |- yes = no : bool") && kernel_begin(kernel, id) &&
                    sketch_prove(kernel, PROOFS[i].proof);
    if (!strstr(PROOFS[i].proof, "qed;") && kernel->obligations.items[id].proved != accepted)
      tap_ok(tap, false, "an obligation is marked as proved exactly when its proof is accepted");
    sketch_expect(tap, kernel, accepted, PROOFS[i].refusal, PROOFS[i].title);
  }
}

static bool claim(Kernel *kernel, LanguageId language, const char *statement, const char *proof) {
  return kernel_begin_claim(kernel, language, sketch_statement(kernel, statement)) &&
         sketch_prove(kernel, proof);
}

static void test_claims(Tap *tap, Kernel *kernel) {
  const char *goal = "lemma |- yes = no : bool", *proof = "form bool; axiom foreign; qed";
  Term yes = sketch_term(kernel, "yes"), no = sketch_term(kernel, "no");
  sketch_expect(tap, kernel, claim(kernel, ELSEWHERE, goal, proof), NULL, "a claim may use its language");
  tap_ok(tap, !kernel_well_formed(kernel, yes) && !kernel_equal(kernel, yes, no),
         "nothing is known after it");
  claim(kernel, BASE, goal, "form no");
  tap_ok(tap, !kernel_equal(kernel, yes, no) && !kernel_equal(kernel, no, yes), "nor in the next proof");
  tap_ok(tap, !kernel_well_formed(kernel, FAR_ID), "a term with no fact is not well formed");
  tap_ok(tap, !kernel_sort_of(kernel, sketch_term(kernel, "f")),
         "a metavariable with no premise has no sort");
  tap_ok(tap, !kernel_sort_of(kernel, sketch_term(kernel, "plus_zero zero")), "nor has an equation");
  tap_ok(tap, !kernel_sort_of(kernel, sketch_term(kernel, "blank")), "nor has a former that lacks arguments");
  sketch_expect(tap, kernel, kernel_step(kernel, (Step){STEP_FORM, NO_TERM, NO_TERM}), "names no term",
                "a step needs a term");
  sketch_expect(tap, kernel, kernel_step(kernel, (Step){STEP_FORM, FAR_ID, NO_TERM}), "names no term",
                "which must exist");
  sketch_expect(tap, kernel, kernel_step(kernel, (Step){STEP_CONGRUENCE, no, FAR_ID}), "names no term",
                "as must its second");
  sketch_expect(tap, kernel, claim(kernel, BASE, goal, proof), "outside",
                "a claim may use no other language");
  sketch_expect(tap, kernel, claim(kernel, FAR_ID, goal, ""), "not declared", "a claim's language exists");
  sketch_expect(tap, kernel, kernel_conclude(kernel), "no proof is open", "a refused claim is not open");
  sketch_expect(tap, kernel, claim(kernel, BASE, "lemma |- a = a : nat", ""), "no premise",
                "a claim's metavariables have premises");
  sketch_expect(tap, kernel, kernel_axiom(kernel, (Node){.head = sketch_rule(kernel, "bit_is_bool")}),
                "no proof is open", "an axiom step needs a proof");
  ObligationId first_case = kernel->rules.count;
  uint32_t number = kernel->proof.number;
  kernel->proof.number = UINT32_MAX;
  sketch_expect(tap, kernel, claim(kernel, BASE, goal, ""), "limit",
                "proofs' numbers do not wrap around to old facts");
  sketch_expect(tap, kernel, kernel_begin(kernel, first_case), "limit", "not for a compiler either");
  kernel->proof.number = number;
  sketch_expect(tap, kernel, kernel_begin(kernel, FAR_ID), "no such obligation", "an obligation exists");
}

// The source has one sort `two`, with `off`, `flip`, and the law that flipping twice does nothing.
static const struct {
  const char *title, *two, *flip, *owed, *proof, *refusal;
} PASSES[] = {
    {"a sort's case is a sort", "nat", "a", "two", "form nat; qed", NULL},
    {"and is no term", "zero", "a", "two", "form zero; qed", "left side"},
    {"and is well formed", "vec yes", "a", "two", "qed", "left side"},
    {"a term's case has the compiled sort", "nat", "succ a", "flip", "form succ a; qed", NULL},
    {"and no other", "nat", "yes", "flip", "form yes; qed", "left side"},
    {"and is not taken to be well formed", "nat", "succ yes", "flip", "qed", "left side"},
    {"and is in the target", "two", "a", "two", "form two", "outside"},
    {"the compiled premises are in force already", "nat", "a", "flip", "assume", "already assumed"},
    {"an equation's compiled sides are equal", "nat", "plus zero a", "involution",
     "axiom plus_zero a; axiom plus_zero (plus zero a); qed", NULL},
    {"and that has to be shown", "nat", "succ a", "involution", "qed", "not known to be equal"},
    {"without the source's equation", "nat", "succ a", "involution", "axiom involution a", "outside"},
    {"the sides are known to have their sort", "bit", "yes", "constant", "qed", NULL},
    {"a sort equation is owed too", "nat", "a", "same", "qed", "not known to be equal"},
    {"and can be paid", "bit", "a", "same", "axiom bit_is_bool; qed", NULL},
    {"an ill-formed rule has no translation", "nat", "a", "stray", "", "has no case"},
    {"nor has one with too few arguments", "nat", "a", "short", "", "has no case"},
    {"nor has one that mentions no rule", "nat", "a", "lost", "", "has no case"},
};

static void test_passes(Tap *tap, Kernel *kernel) {
  LanguageId source = sketch_language(kernel, NO_ID, NO_ID);
  sketch_add(kernel, "two", "sort |-");
  sketch_add(kernel, "pair", "sort |-");
  sketch_add(kernel, "flip", "term two |- : two");
  sketch_add(kernel, "involution", "equation two |- flip (flip a) = a : two");
  sketch_add(kernel, "constant", "equation two, two |- flip a = flip b : two");
  sketch_add(kernel, "same", "equation |- two = pair");
  sketch_add(kernel, "stray", "equation two |- zero = a : two");
  sketch_add(kernel, "short", "equation two |- flip = a : two");
  sketch_add(kernel, "lost", "equation nowhere |- a = a : two");
  for (size_t i = 0; i < sizeof PASSES / sizeof *PASSES; i++) {
    ObligationId id = kernel->obligations.count;
    kernel_open_compiler(kernel, "pass", source, BASE, NULL, 0);
    sketch_case(kernel, "two", PASSES[i].two);
    sketch_case(kernel, "pair", "bool");
    sketch_case(kernel, "flip", PASSES[i].flip);
    kernel_close_compiler(kernel);
    id += sketch_rule(kernel, PASSES[i].owed) - sketch_rule(kernel, "two");
    sketch_expect(tap, kernel, kernel_begin(kernel, id) && sketch_prove(kernel, PASSES[i].proof),
                  PASSES[i].refusal, PASSES[i].title);
  }
}

int main(void) {
  Tap tap = {0};
  Memory memory = {0};
  Kernel kernel;
  kernel_init(&kernel, &memory);
  declare_base(&kernel);
  test_rules(&tap, &kernel);
  test_passes(&tap, &kernel);
  test_claims(&tap, &kernel);
  memory_release(&memory);
  return tap_finish(&tap);
}
