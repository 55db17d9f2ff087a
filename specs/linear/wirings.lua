-- Linear contexts, and the substitutions that only rearrange them: a strict symmetric monoidal category.
-- No rule drops or copies a variable. A substitution of sort `sub G H` uses all of G to supply all of H.
local py = require "pyrosome"
local sort, term, equation, lemma = py.sort, py.term, py.equation, py.lemma

return py.language "linear.wirings" {
  calculus = {
    context = "env",
    sub = "sub",
    identity = "id",
    compose = "cmp",
    empty = "emp",
    concat = "conc",
    tensor = "par",
    exchange = "exch",
  },

  sort "env",
  sort "G H : env |- sub G H",

  -- Contexts form a monoid.
  term "emp : env",
  term "G H : env |- conc G H : env",
  equation "conc_emp_left" "G : env |- conc emp G = G",
  equation "conc_emp_right" "G : env |- conc G emp = G",
  equation "conc_assoc" "G H K : env |- conc G (conc H K) = conc (conc G H) K",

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

  -- Two of them side by side, each on its own part of the context.
  term [[
    f : sub G G',  g : sub H H'
    -------------------------------------
    par f g : sub (conc G H) (conc G' H')
  ]],
  equation "par_emp_left" "f : sub G H |- par id{G := emp} f = f",
  equation "par_emp_right" "f : sub G H |- par f id{G := emp} = f",
  equation "par_assoc" [[
    f : sub G G',  g : sub H H',  h : sub K K'
    ------------------------------------------
    par f (par g h) = par (par f g) h
  ]],
  equation "par_id" "G H : env |- par id{G := G} id{G := H} = id",
  equation "cmp_par" [[
    f : sub G G',  f' : sub G' G'',  g : sub H H',  g' : sub H' H''
    ---------------------------------------------------------------
    cmp (par f g) (par f' g') = par (cmp f f') (cmp g g')
  ]],

  -- Two parts of the context change places.
  term "G H : env |- exch G H : sub (conc G H) (conc H G)",
  equation "exch_exch" "G H : env |- cmp (exch G H) (exch H G) = id",
  equation "par_exch" [[
    f : sub G G',  g : sub H H'
    -----------------------------------------------------
    cmp (par f g) (exch G' H') = cmp (exch G H) (par g f)
  ]],
  equation "exch_conc" [[
    G H K : env
    --------------------------------------------------------------------------------
    cmp (par id{G := G} (exch H K)) (par (exch G K) id{G := H}) = exch (conc G H) K
  ]],

  -- These follow from the above.
  lemma "exch_emp_left" "G : env |- exch emp G = id",
  lemma "exch_emp_right" "G : env |- exch G emp = id",

  py.syntax { "par f g", "f & g", left = 30 },
}
