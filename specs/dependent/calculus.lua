-- The dependent substitution calculus, a category with families: Martin-Löf type theory with no connectives.
-- Types live in a context, so most rules are well sorted only up to the equations before them.
local py = require "pyrosome"
local sort, term, equation, lemma = py.sort, py.term, py.equation, py.lemma

return py.language "dependent.calculus" {
  calculus = {
    context = "env",
    sub = "sub",
    identity = "id",
    compose = "cmp",
    empty = "emp",
    forget = "forget",
    extend = "ext",
    snoc = "snoc",
    weaken = "wkn",
    head = "hd",
    actions = { ty = "ty_subst", tm = "tm_subst" },
  },

  sort "env",
  sort "G H : env |- sub G H",
  sort "G : env |- ty G",
  sort "G : env, A : ty G |- tm G A",

  -- Substitutions form a category.
  term "id : sub G G",
  term [[
    f : sub G H,  g : sub H K
    -------------------------
    cmp f g : sub G K
  ]],
  equation "id_right" "f : sub G H |- cmp f id = f",
  equation "id_left" "f : sub G H |- cmp id f = f",
  equation "cmp_assoc" [[
    f : sub G H,  g : sub H K,  h : sub K L
    ---------------------------------------
    cmp f (cmp g h) = cmp (cmp f g) h
  ]],

  -- They act on types,
  term [[
    g : sub G H,  A : ty H
    ----------------------
    ty_subst g A : ty G
  ]],
  equation "ty_subst_id" "A : ty G |- ty_subst id A = A",
  equation "ty_subst_cmp" [[
    f : sub G H,  g : sub H K,  A : ty K
    ------------------------------------------------
    ty_subst f (ty_subst g A) = ty_subst (cmp f g) A
  ]],

  -- and on a term together with its type.
  term [[
    g : sub G H,  v : tm H A
    ----------------------------------
    tm_subst g v : tm G (ty_subst g A)
  ]],
  equation "tm_subst_id" "v : tm G A |- tm_subst id v = v : tm G A",
  equation "tm_subst_cmp" [[
    f : sub G H,  g : sub H K,  v : tm K A
    ------------------------------------------------
    tm_subst f (tm_subst g v) = tm_subst (cmp f g) v
  ]],

  -- The empty context.
  term "emp : env",
  term "forget : sub G emp",
  equation "cmp_forget" "g : sub G H |- cmp g forget = forget",
  equation "id_emp" "id = forget : sub emp emp",

  -- One more variable, whose type may mention those before it.
  term "G : env, A : ty G |- ext G A : env",
  term [[
    g : sub G H,  A : ty H,  v : tm G (ty_subst g A)
    ------------------------------------------------
    snoc g v : sub G (ext H A)
  ]],
  term "wkn : sub (ext G A) G",
  term "hd : tm (ext G A) (ty_subst wkn A)",
  equation "wkn_snoc" [[
    g : sub G H,  A : ty H,  v : tm G (ty_subst g A)
    ------------------------------------------------
    cmp (snoc g v) wkn = g
  ]],
  equation "snoc_hd" [[
    g : sub G H,  A : ty H,  v : tm G (ty_subst g A)
    ------------------------------------------------
    tm_subst (snoc g v) hd = v
  ]],
  equation "cmp_snoc" [[
    f : sub G H,  g : sub H K,  A : ty K,  v : tm H (ty_subst g A)
    --------------------------------------------------------------
    cmp f (snoc g v) = snoc (cmp f g) (tm_subst f v)
  ]],
  equation "snoc_wkn_hd" "snoc wkn hd = id : sub (ext G A) (ext G A)",

  -- These follow from the above, and give equal substitutions one normal form.
  lemma "forget_eta" "g : sub G emp |- g = forget",
  lemma "snoc_eta" [[
    g : sub G (ext H A)
    ------------------------------------
    snoc (cmp g wkn) (tm_subst g hd) = g
  ]],
}
