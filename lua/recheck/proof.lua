-- One proof ("Facts", "Steps" and "Goals" in docs/formats.md).
local must = require("recheck.refusal").must
local terms = require "recheck.terms"
local has = require("recheck.theory").has

---@class recheck.Proof
---@field theory recheck.Theory
---@field rule recheck.Rule
---@field compiler recheck.Compiler?
---@field goal { premises: recheck.Term[], left: recheck.Term?, right: recheck.Term?, sort: recheck.Term? }
---@field assumed integer
---@field classes table<recheck.Term, recheck.Term[]> for each known term, all that are equal to it
local Proof = {}
Proof.__index = Proof

function Proof:learn(root)
  local waiting = { root }
  while #waiting > 0 do
    local term = table.remove(waiting)
    if not self.classes[term] then
      self.classes[term] = { term }
      table.move(term, 1, #term, #waiting + 1, waiting)
    end
  end
end

function Proof:join(left, right)
  self:learn(left)
  self:learn(right)
  local small, large = self.classes[left], self.classes[right]
  if small == large then return end
  if #small > #large then small, large = large, small end
  for _, term in ipairs(small) do
    large[#large + 1], self.classes[term] = term, large
  end
end

function Proof:equal(left, right)
  return left == right or self.classes[left] ~= nil and self.classes[left] == self.classes[right]
end

-- The rule of an application that has one argument for each premise.
function Proof:rule_of(term)
  local rule = self.theory.rules[term.rule]
  return rule and #rule.premises == #term and rule or nil
end

function Proof:sort_of(term)
  if term.variable then return self.goal.premises[term.variable + 1] end
  local rule = self:rule_of(term)
  if not rule or rule.kind ~= "term" then return nil end
  term.sort = term.sort or self.theory.store:substitute(rule.sort, term)
  return term.sort
end

function Proof:is_sort(term) return self.classes[term] and not self:sort_of(term) end

function Proof:has_sort(term, sort) return self.classes[term] and self:equal(self:sort_of(term), sort) end

function Proof:in_scope(rule)
  if self.compiler then return has(self.compiler.target, rule) end
  return has(self.rule.language, rule) and rule.serial < self.rule.serial
end

function Proof:fit(term)
  local rule = must(self:rule_of(term), "this is no rule with an argument for each premise")
  must(self:in_scope(rule), "%s is not in scope", rule.name)
  for i, premise in ipairs(rule.premises) do
    must(self:has_sort(term[i], self.theory.store:substitute(premise, term)), "an argument does not fit %s", rule.name)
  end
  return rule
end

function Proof:assume()
  local premise = must(self.goal.premises[self.assumed + 1], "no premise is left")
  must(self:is_sort(premise), "the premise is not known to be a sort")
  self:learn(self.theory.store:variable(self.assumed))
  self.assumed = self.assumed + 1
end

function Proof:form(term)
  must(self:fit(term).former, "this is no former")
  self:learn(term)
end

function Proof:sort(term)
  must(self.classes[term], "the term is not known")
  self:learn(self:sort_of(term))
end

function Proof:axiom(term)
  local rule, store = self:fit(term), self.theory.store
  must(not rule.former, "this is no equation")
  self:join(store:substitute(rule.left, term), store:substitute(rule.right, term))
end

function Proof:cong(term, other)
  must(self.classes[term], "the term is not known")
  must(term == other or term.rule and term.rule == other.rule and #term == #other, "the terms do not match")
  for i, arg in ipairs(term) do must(self:equal(arg, other[i]), "two arguments are not known to be equal") end
  self:join(term, other)
end

function Proof:expect_in_goal(term, what)
  if self.goal.sort then return must(self:has_sort(term, self.goal.sort), "%s does not have the sort", what) end
  return must(self:is_sort(term), "%s is not known to be a sort", what)
end

function Proof:qed()
  local goal, rule = self.goal, self.rule
  must(self.assumed == #goal.premises, "a premise is not assumed")
  must(not goal.sort or self:is_sort(goal.sort), "the goal's sort is not known to be a sort")
  if rule.former then return self.compiler and self:expect_in_goal(self.compiler.cases[rule], "the image") end
  if not self.compiler then
    self:expect_in_goal(goal.left, "the left side")
    self:expect_in_goal(goal.right, "the right side")
  end
  if self.compiler or rule.kind == "lemma" then
    must(self:equal(goal.left, goal.right), "the sides are not known to be equal")
  end
end

function Proof:translate(root)
  return root and terms.map(root, function(term, args)
    if term.variable then return term end
    local image = must(self.compiler.cases[self:rule_of(term)], "the rule has no translation")
    return self.theory.store:substitute(image, args)
  end)
end

---@param theory recheck.Theory
---@param rule recheck.Rule
---@param compiler recheck.Compiler? for a case obligation
---@return recheck.Proof
return function(theory, rule, compiler)
  local proof = { theory = theory, rule = rule, compiler = compiler, goal = rule, assumed = 0, classes = {} }
  setmetatable(proof, Proof)
  if not compiler then return proof end
  proof.goal, proof.assumed = { premises = {} }, #rule.premises
  for i, premise in ipairs(rule.premises) do
    proof.goal.premises[i] = proof:translate(premise)
    proof:learn(proof.goal.premises[i])
    proof:learn(theory.store:variable(i - 1))
  end
  for _, part in ipairs { "left", "right", "sort" } do
    proof.goal[part] = proof:translate(rule[part])
    proof:learn(proof.goal[part])
  end
  return proof
end
