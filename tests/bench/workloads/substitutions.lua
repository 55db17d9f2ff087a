-- The lambda calculus with numbers, on the bundled calculus of explicit substitutions.
return require "workload"("substitutions", "exp emp nat", {
  extends = { require "stlc.functions", require "stlc.arithmetic" },
})
