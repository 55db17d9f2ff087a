// Keeps a substitution from copying a large value. The value gets a variable of its own instead:
//
//     act (snoc g v) e  =  act (snoc identity v) (act (snoc (compose weaken g) head) e)
//
// If the value is a small tuple around a large part, only that part does, so that projections still reduce.
#include "optimize/optimizer.h"

#include "prove/builder.h"

enum { ENTRIES_CHECKED = 32, TUPLES_ENTERED = 8, PATH_LENGTH = ENTRIES_CHECKED + TUPLES_ENTERED + 1 };

// A projection costs 1, as a chain of them is little more than a variable.
enum { NODE_COST = 8 };

// Head forms, from the substitution down to the value to share. Each is in an argument of the one before.
typedef struct {
  Term forms[PATH_LENGTH];
  uint32_t arguments[PATH_LENGTH];
  uint32_t length;
} SharingPath;

typedef enum { SIZE_PENDING, SIZE_SMALL, SIZE_LARGE } SizeVerdict;

static bool is_variable_form(const Optimizer *optimizer, Term form) {
  const Theory *theory = optimizer->theory;
  if (is_action(&optimizer->census, form)) form = halves_of(&optimizer->scales, form).last;
  return theory_node(theory, form).head == optimizer->calculus->head;
}

static Projecting projecting_part(const Optimizer *optimizer, Node node) {
  return (Projecting)map_get(&optimizer->projecting, node.head + 1);
}

// Takes the nodes of the evaluated value from `room`.
static SizeVerdict measure_value(Optimizer *optimizer, Term value, uint32_t *room) {
  Term form = head_form(optimizer, value);
  if (!form) return SIZE_PENDING;
  Node node = theory_node(optimizer->theory, form);
  uint32_t cost = projecting_part(optimizer, node) == PROJECTS ? 1 : NODE_COST;
  if (*room < cost) return SIZE_LARGE;
  *room -= cost;
  if (is_variable_form(optimizer, form)) return SIZE_SMALL;
  SizeVerdict verdict = SIZE_SMALL;
  for (uint32_t i = 0; i < node.arity && verdict == SIZE_SMALL; i++)
    if (is_lazy_argument(optimizer, node, i))
      verdict = measure_value(optimizer, node.args[i], room);
    else if (theory_is_written(optimizer->theory, node.head, i) &&
             scales_weigh(&optimizer->scales, node.args[i]) > 1)
      verdict = SIZE_LARGE;
  return verdict;
}

static SizeVerdict judge_size(Optimizer *optimizer, Term value, uint32_t nodes) {
  uint32_t room = (nodes + 1) * NODE_COST - 1;
  return measure_value(optimizer, value, &room);
}

static void extend_path(SharingPath *path, Term form, uint32_t argument) {
  path->forms[path->length] = form;
  path->arguments[path->length++] = argument;
}

// Extends the path, through tuples, to the first part of the value that is neither a tuple nor a single node.
static SizeVerdict find_large_part(Optimizer *optimizer, SharingPath *path, Term value, uint32_t *tuples) {
  SizeVerdict verdict = judge_size(optimizer, value, 1);
  if (verdict != SIZE_LARGE) return verdict;
  Term form = head_form(optimizer, value);
  Node node = theory_node(optimizer->theory, form);
  if (projecting_part(optimizer, node) != PROJECTED) {
    extend_path(path, value, 0);
    return SIZE_LARGE;
  }
  if (!*tuples) return SIZE_SMALL;
  --*tuples;
  for (uint32_t i = 0; i < node.arity; i++) {
    if (!is_lazy_argument(optimizer, node, i)) continue;
    extend_path(path, form, i);
    verdict = find_large_part(optimizer, path, node.args[i], tuples);
    if (verdict != SIZE_SMALL) return verdict;
    path->length--;
  }
  return SIZE_SMALL;
}

static bool descend_into(Optimizer *optimizer, SharingPath *path, Term value) {
  uint32_t tuples = TUPLES_ENTERED;
  SizeVerdict verdict = find_large_part(optimizer, path, value, &tuples);
  if (verdict == SIZE_SMALL) extend_path(path, value, 0);
  return verdict != SIZE_PENDING;
}

// How many entries the substitution spells out, itself or as the later half of a composition.
static uint32_t spelt_entries(const Optimizer *optimizer, Term substitution, Term *entries) {
  const Theory *theory = optimizer->theory;
  Halves halves = halves_of(&optimizer->scales, substitution);
  if (theory_node(theory, substitution).head == optimizer->calculus->compose && halves.last)
    substitution = halves.last;
  for (uint32_t count = 0;; count++) {
    substitution = without_type_substitutions(&optimizer->scales, substitution);
    halves = halves_of(&optimizer->scales, substitution);
    if (count == ENTRIES_CHECKED || theory_node(theory, substitution).head != optimizer->calculus->snoc ||
        !halves.first)
      return count;
    entries[count] = halves.last;
    substitution = halves.first;
  }
}

// Follows the evaluated substitution to an entry. NO_TERM if a head form is wanting, or is no `snoc`.
static Term path_to_entry(Optimizer *optimizer, SharingPath *path, Term substitution, uint32_t variable) {
  const Theory *theory = optimizer->theory;
  for (path->length = 0; path->length <= variable;) {
    Term form = head_form(optimizer, substitution);
    if (!form || theory_node(theory, form).head != optimizer->calculus->snoc) return NO_TERM;
    Halves halves = halves_of(&optimizer->scales, form);
    uint32_t argument = path->length == variable ? halves.last_at : halves.first_at;
    extend_path(path, form, argument);
    substitution = theory_node(theory, form).args[argument];
  }
  return substitution;
}

static bool find_copied_value(Optimizer *optimizer, SharingPath *path, Halves action) {
  Term entries[ENTRIES_CHECKED];
  uint32_t count = spelt_entries(optimizer, action.first, entries);
  for (uint32_t i = 0; i < count; i++) {
    if (theory_node(optimizer->theory, entries[i]).head == optimizer->calculus->head ||
        census_count(&optimizer->census, action.last, i) != USED_OFTEN)
      continue;
    Term value = path_to_entry(optimizer, path, action.first, i);
    SizeVerdict verdict = value ? judge_size(optimizer, value, optimizer->copy_limit) : SIZE_PENDING;
    if (verdict != SIZE_SMALL) return verdict == SIZE_LARGE && descend_into(optimizer, path, value);
  }
  return false;
}

static Builder builder_of(const Optimizer *optimizer) {
  return (Builder){.rewriter = optimizer->rewriter, .calculus = optimizer->calculus};
}

// It is not carried out.
static Term under_substitution(Optimizer *optimizer, Term substitution, Term term) {
  const Calculus *calculus = optimizer->calculus;
  uint32_t sort = theory_node(optimizer->theory, derive_normal_sort(optimizer->rewriter, term)).head;
  const Action *action = calculus_action(calculus, sort);
  if (sort == calculus->sub)
    return builder_apply(builder_of(optimizer), calculus->compose, substitution, term);
  return action ? builder_apply(builder_of(optimizer), action->former, substitution, term) : term;
}

// The substitution at the start of the path, weakened into the context, with its newest variable at the end.
static Term abstracted_path(Optimizer *optimizer, const SharingPath *path, Term context) {
  Builder builder = builder_of(optimizer);
  Term weakening = builder_constant(builder, builder.calculus->weaken, context);
  Term built = builder_constant(builder, builder.calculus->head, context);
  for (uint32_t level = path->length - 1; built && level-- > 0;) {
    Node node = theory_node(optimizer->theory, path->forms[level]);
    Match match;
    match_begin(optimizer->rewriter, &match, node.head, MATCH_NORMAL);
    for (uint32_t i = 0; i < node.arity; i++) {
      if (!theory_is_written(optimizer->theory, node.head, i)) continue;
      match.values[i] =
          i == path->arguments[level] ? built : under_substitution(optimizer, weakening, node.args[i]);
      if (!match.values[i]) return NO_TERM;
    }
    built = builder_finish(optimizer->rewriter, &match);
  }
  return built;
}

// Shows two terms equal by their head forms, and then likewise for their arguments.
static bool meet_in_head_forms(Optimizer *optimizer, Term one, Term other, uint32_t depth) {
  Kernel *kernel = &optimizer->theory->kernel;
  if (kernel_equal(kernel, one, other)) return true;
  one = head_form(optimizer, one);
  other = head_form(optimizer, other);
  if (!one || !other) return false;
  if (kernel_equal(kernel, one, other)) return true;
  Node mine = theory_node(optimizer->theory, one), theirs = theory_node(optimizer->theory, other);
  bool meets = mine.head == theirs.head && depth;
  for (uint32_t i = 0; meets && i < mine.arity; i++)
    meets = !is_lazy_argument(optimizer, mine, i) ||
            meet_in_head_forms(optimizer, mine.args[i], theirs.args[i], depth - 1);
  return meets && derive_bridge(optimizer->rewriter, one, other);
}

// `snoc id value`, and the context that it leads to.
static Term naming_of(Optimizer *optimizer, Term value, Term *extended) {
  Builder builder = builder_of(optimizer);
  const Calculus *calculus = optimizer->calculus;
  Term context = builder_context(builder, value);
  Term naming =
      builder_apply(builder, calculus->snoc, builder_constant(builder, calculus->identity, context), value);
  if (!naming) return NO_TERM;
  Node sort = theory_node(optimizer->theory, derive_normal_sort(optimizer->rewriter, naming));
  for (uint32_t i = 0; i < sort.arity; i++)
    if (sort.args[i] != context && theory_node(optimizer->theory, sort.args[i]).head == calculus->extend)
      *extended = sort.args[i];
  return *extended ? naming : NO_TERM;
}

// Where the equation above cannot be shown, the substitution stays as it is.
Term share_large_value(Optimizer *optimizer, Term term) {
  Halves action = halves_of(&optimizer->scales, term);
  SharingPath path;
  if (!find_copied_value(optimizer, &path, action)) return NO_TERM;
  uint32_t height = optimizer->frames.count;
  Term context = NO_TERM, naming = naming_of(optimizer, path.forms[path.length - 1], &context);
  if (!naming || naming == action.first) return term;
  Term inner = under_substitution(optimizer, abstracted_path(optimizer, &path, context), action.last);
  Term shared = inner ? under_substitution(optimizer, naming, inner) : NO_TERM;
  Term composed = shared ? step_at_root(optimizer, shared, CHOICE_TAKEN) : NO_TERM;
  Halves halves = composed ? halves_of(&optimizer->scales, composed) : (Halves){0};
  if (halves.last == action.last && meet_in_head_forms(optimizer, halves.first, action.first, path.length) &&
      derive_bridge(optimizer->rewriter, composed, term))
    return shared;
  return optimizer->frames.count > height ? NO_TERM : term;
}
