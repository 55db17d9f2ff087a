#include "prove/builder.h"

Term builder_finish(Rewriter *rewriter, Match *match) {
  if (!match_sorts(rewriter, match, NO_TERM, NO_TERM) || !match_is_complete(match)) return NO_TERM;
  Term term = term_make(theory_terms(rewriter->theory), match->rule, match->values, match->statement->arity);
  return derive_formed(rewriter, term) ? term : NO_TERM;
}

Term builder_before(Builder builder, Term context) {
  const Theory *theory = builder.rewriter->theory;
  bool extended = context && theory_node(theory, context).head == builder.calculus->extend;
  return extended ? context_within(theory, builder.calculus, context) : NO_TERM;
}

Term builder_context(Builder builder, Term term) {
  Term sort = term ? derive_normal_sort(builder.rewriter, term) : NO_TERM;
  return context_within(builder.rewriter->theory, builder.calculus, sort);
}

Term builder_constant(Builder builder, RuleId former, Term context) {
  if (former == NO_ID || !context) return NO_TERM;
  Match match;
  match_begin(builder.rewriter, &match, former, MATCH_GUESS);
  Term stated = context_within(builder.rewriter->theory, builder.calculus, match.statement->sort);
  if (!stated) return NO_TERM;
  match_inferred(builder.rewriter, &match, stated, context);
  return builder_finish(builder.rewriter, &match);
}

Term builder_apply(Builder builder, RuleId former, Term sub, Term other) {
  uint32_t sub_at = 0, other_at = 0;
  if (former == NO_ID || !sub || !other ||
      !calculus_operands(builder.rewriter->theory, builder.calculus, former, &sub_at, &other_at))
    return NO_TERM;
  Match match;
  match_begin(builder.rewriter, &match, former, MATCH_NORMAL);
  match.values[sub_at] = sub;
  match.values[other_at] = other;
  return builder_finish(builder.rewriter, &match);
}

Term builder_substitute(Builder builder, Term sub, Term term) {
  Term sort = term ? derive_normal_sort(builder.rewriter, term) : NO_TERM;
  const Action *action =
      sort ? calculus_action(builder.calculus, theory_node(builder.rewriter->theory, sort).head) : NULL;
  return action ? rewrite_normalize(builder.rewriter, builder_apply(builder, action->former, sub, term))
                : NO_TERM;
}

Term builder_weaken(Builder builder, Term context, Term term) {
  return builder_substitute(builder, builder_constant(builder, builder.calculus->weaken, context), term);
}
