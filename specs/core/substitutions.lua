-- The substitution calculus, with no types: contexts, values and explicit substitutions. It is written once:
-- core.values adds types to it, and systemf.types renames it for type variables.
-- A substitution of sort `sub G H` gives a value in G for each variable of H.
local py = require "pyrosome"
local sort, term, equation, lemma = py.sort, py.term, py.equation, py.lemma

return py.language "core.substitutions" {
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
    actions = { val = "val_subst" },
  },

  sort "env",
  sort "G H : env |- sub G H",
  sort "G : env |- val G",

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

  -- They act on values.
  term [[
    g : sub G H,  v : val H
    -----------------------
    val_subst g v : val G
  ]],
  equation "val_subst_id" "v : val G |- val_subst id v = v",
  equation "val_subst_cmp" [[
    f : sub G H,  g : sub H K,  v : val K
    ---------------------------------------------------
    val_subst f (val_subst g v) = val_subst (cmp f g) v
  ]],

  -- The empty context.
  term "emp : env",
  term "forget : sub G emp",
  equation "cmp_forget" "g : sub G H |- cmp g forget = forget",
  equation "id_emp" "id = forget : sub emp emp",

  -- One more variable: `hd` is the newest, and `wkn` drops it.
  term "G : env |- ext G : env",
  term [[
    g : sub G H,  v : val G
    ------------------------
    snoc g v : sub G (ext H)
  ]],
  term "wkn : sub (ext G) G",
  term "hd : val (ext G)",
  equation "wkn_snoc" [[
    g : sub G H,  v : val G
    -----------------------
    cmp (snoc g v) wkn = g
  ]],
  equation "snoc_hd" [[
    g : sub G H,  v : val G
    ---------------------------
    val_subst (snoc g v) hd = v
  ]],
  equation "cmp_snoc" [[
    f : sub G H,  g : sub H K,  v : val H
    -------------------------------------------------
    cmp f (snoc g v) = snoc (cmp f g) (val_subst f v)
  ]],
  equation "snoc_wkn_hd" "snoc wkn hd = id : sub (ext G) (ext G)",

  -- These follow from the above, and give equal substitutions one normal form.
  lemma "forget_eta" "g : sub G emp |- g = forget",
  lemma "snoc_eta" [[
    g : sub G (ext H)
    -------------------------------------
    snoc (cmp g wkn) (val_subst g hd) = g
  ]],
}
