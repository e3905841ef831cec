//! The tuning constants, by method. *Work* is counted and never timed; its unit is about a nanosecond.

#![allow(missing_docs, reason = "a comment covers the constants below it, up to the next one")]

/// About the work of one second.
pub const SECOND: u64 = 1_000_000_000;

/// Clause learning.
pub mod learning {
    /// What a conflict counts, beside the next one.
    pub const DECAY: f64 = 0.92;
    /// A variable is hot until a new conflict counts this many times as much as all of its own, about 50 conflicts later.
    pub const HOT: f64 = 100.0;
    /// The conflicts between restarts are this many times the Luby sequence.
    pub const RESTART_UNIT: u64 = 100;
    /// The conflicts before clauses are first forgotten, and how many more each later interval has.
    pub const FIRST_REDUCTION: u64 = 2000;
    pub const REDUCTION_GROWTH: u64 = 300;
    /// Clauses over this few decision levels are kept for good.
    pub const KEPT_GLUE: u32 = 3;
    /// Of the others, each further level counts as this many conflicts without a use.
    pub const IDLENESS_PER_LEVEL: u32 = 100;
    /// How far up the parts of a conjunction are traced.
    pub const DEEPEST_CONJUNCTION: usize = 8;
    /// A conflict from the oracle is kept as a clause if it is this short, since finding it again would take pivots.
    pub const LONGEST_KEPT_CONFLICT: usize = 10;
    /// A question that takes fewer conflicts than this would gain less from probing and from intervals than those cost.
    pub const CONFLICTS_BEFORE_PROBING: u64 = 200;
    /// From then on, one check of the oracle is left out after another for each so many that found nothing, up to the most.
    pub const CHECKS_PER_DEFERRAL: u32 = 8;
    pub const MOST_DEFERRALS: u32 = 4;
    /// The decisions of one probe: this many, and as many again for each conflict, since those show that it gets somewhere.
    pub const DECISIONS_PER_PROBE: usize = 8;
    /// All probes together read this many literals of the trail for each variable.
    pub const EFFORT_PER_VARIABLE: usize = 100;
    /// What a literal costs, with its share of the analysis of conflicts.
    pub const WORK_PER_PROPAGATION: u64 = 150;
}

/// From a question to clauses and rows.
pub mod encoding {
    /// Lifting copies the rest of the comparison into both halves, so longer comparisons are left alone.
    pub const LONGEST_LIFTED_FORM: usize = 8;
    /// A shared maximum is lifted once for each comparison that it lands in. This many variables for each maximum ends that.
    pub const VARIABLES_PER_MAXIMUM: usize = 8;
    /// A shared `if` is lifted where it is compared with a constant, this many times on average.
    pub const LIFTS_PER_IF: usize = 8;
    /// With fewer maxima for each place where a path starts, the paths are too short to lead the search.
    pub const MAXIMA_PER_START: usize = 4;
    /// Expectations that occur in one row alone share a column if there are this many. A long sum then costs one link.
    pub const SMALLEST_GROUP: usize = 4;
    /// The mass clears the constants' denominators, while it stays within this many bits.
    pub const FIRST_MASS_BITS: u64 = 24;
    /// The mass grows at least this many times more than one refutation demands, so that it seldom has to.
    pub const SPARE_GROWTH: i64 = 16;
}

/// Bounds from rows.
pub mod intervals {
    /// They start with probing, or once the oracle has grown to this many times its size and to this many bytes.
    pub const GROWTH_BEFORE_START: usize = 2;
    pub const BYTES_BEFORE_START: usize = 1 << 20;
    /// A row with more columns gives only the bounds that decide a comparison. The others would be too many.
    pub const LONGEST_DERIVING_ROW: u32 = 3;
    /// The unit of the bounds is one over this, if the mass is too large for that.
    pub const STAND_IN_MASS: i64 = 1 << 10;
    /// What it costs to read one term of a row.
    pub const WORK_PER_TERM: u64 = 5;
}

/// Room that is reserved in advance, or kept for the next claim.
pub mod buffers {
    /// The most room that a question is given because the one before needed it.
    pub const FEW_VARIABLES: usize = 64;
    /// Room for the lemmas that join it later.
    pub const LATER_VARIABLES: usize = 3;
    /// The forms that a new proof log has room for.
    pub const FIRST_FORMS: usize = 28;
    /// A deep claim has thousands of tiny problems at once, and growing each to this size costs as much as solving it.
    pub const FIRST_UNKNOWNS: usize = 16;
    /// The size above which buffers are not worth keeping.
    pub const LARGEST_SPARE_BYTES: usize = 1 << 16;
    /// No budget counts them, so they take at most this share of the free memory, and at most this much.
    pub const SHARE_OF_MEMORY: usize = 32;
    pub const MOST_BYTES: usize = 1 << 24;
    /// The proof log packs its steps when they take this much, or this share of the free memory.
    pub const MOST_PLAIN_BYTES: usize = 1 << 24;
    pub const LOG_SHARE_OF_MEMORY: usize = 16;
    /// It compresses this much at a time, which is as far as LZ4 looks back.
    pub const BLOCK_BYTES: usize = 1 << 16;
    /// The kernel's stack gets a long proof in parts of this many steps, so that it is never unpacked whole.
    pub const STEPS_PER_CHECK: usize = 1024;
}

/// A question that lasts from claim to claim.
pub mod lasting {
    /// It is encoded afresh once its clauses, live or popped, have doubled and grown by this many.
    pub const CLAUSES_BEFORE_REBUILDING: usize = 256;
    /// The kernel then checks the kept proofs again, so this much of the largest counts as one more.
    pub const PROOF_BYTES_PER_CLAUSE: usize = 64;
    /// After a claim with this many conflicts, so many claims have assumptions. A proof under those is found twice.
    pub const HARD_CONFLICTS: u64 = 50;
    pub const ASSUMING_CLAIMS: u32 = 16;
    pub const MOST_ASSUMED: usize = 64;
    /// So many learnt clauses get a frame of their own, where fewer are added again for each claim.
    pub const FEWEST_PINNED: usize = 32;
}

/// The modal step, and premises and conditions with `<>`.
pub mod modal {
    /// A pool's first states may be of any kind, which leaves the shallower search all of its methods.
    pub const MIXED_STATES: usize = 4;
    /// With conditions a pool may grow for ever, so search gives up at this many states for each expectation.
    pub const STATES_FOR_EACH_LINK: usize = 12;
    /// After this many conjectures of one level have failed, later ones are made as weak as they can be.
    pub const FAILURES_BEFORE_WEAKENING: usize = 6;
    /// Each round gains some slack or drops a direction; the first two do nearly all the good.
    pub const WEAKENING_ROUNDS: usize = 6;
    /// How many times nearer to a limit than its anchor the state is that settles its ties.
    pub const NEARNESS: i64 = 1 << 30;
    /// Attempt `k` uses the mass 2^-(2^k - 1); the last has about 300,000 digits.
    pub const MASS_ATTEMPTS: u32 = 21;
    /// Each pair of a form and an expectation costs two questions, so only this many of each are tried, the outermost first.
    pub const MOST_CANDIDATES: usize = 24;
    /// How many premises are added up in search of a lemma, before the modal step has its turn.
    pub const MOST_PREMISES_IN_A_LEMMA: usize = 2;
    /// How far beyond a claim's own depth premises with `<>` are used, round by round.
    pub const EXTRA_DEPTHS: [u32; 10] = [0, 1, 2, 4, 8, 16, 32, 64, 256, 1024];
}

/// Countermodels with loops.
pub mod loops {
    use super::SECOND;

    /// One guess of transitions may not hold up the others for more than this.
    pub const WORK_FOR_A_GUESS: u64 = SECOND;
    /// A guess whose plain claim has more terms than this is dropped.
    pub const LARGEST_GUESS: usize = 200_000;
    /// How many random chains each round tries.
    pub const RANDOM_GUESSES_PER_ROUND: u64 = 24;
    /// How many of the claim's own scalars are tried as probabilities.
    pub const BORROWED_PROBABILITIES: usize = 8;
    /// How many actions are each tried as the only one with transitions.
    pub const LONE_ACTIONS: usize = 4;
}

/// The exact simplex.
pub mod simplex {
    /// A row is short beside one that is this many times as long.
    pub const SHORTER_BY: usize = 8;
    /// Rows are implicit if there are more than this many for each column, and more than a few.
    pub const ROWS_PER_COLUMN: usize = 3;
    pub const FEW_ROWS: usize = 32;
    /// A longer row is kept in order, so that finding one unknown in it takes no scan.
    pub const LONGEST_UNSORTED: usize = 1024;
    /// A column lists the rows before this many blocks of 64 as plain bits, and later ones block by block.
    pub const PLAIN_BLOCKS: usize = 32;
    /// What it costs to weigh one row as the next to repair.
    pub const WORK_PER_BROKEN_ROW: u64 = 20;
    /// A fraction is believed once this many more bits agree with it than it takes to write it.
    pub const SPARE_BITS: usize = 40;
    /// Up to this many digits are joined one by one, and more by halves.
    pub const FEW_DIGITS: usize = 48;
}

/// The simplex in floats.
pub mod floats {
    /// In a scaled problem, anything smaller is what rounding left of a cancellation.
    pub const FLOAT_NOISE: f64 = 1e-14;
    /// A float that is smaller than this is never a pivot.
    pub const SMALLEST_PIVOT: f64 = 1e-11;
    /// A float pivot is at least this share of the largest entry in its row.
    pub const STABLE_SHARE: f64 = 0.1;
    /// How many rows and columns are searched for a pivot.
    pub const LINES_SEARCHED: usize = 4;
    /// A smaller share of the largest cost is taken for 0.
    pub const SMALLEST_COST: f64 = 1e-11;
    /// For each round, how much the costs are disturbed to break ties, and how far off a missing bound is put.
    pub const OPTIMISING_ROUNDS: [(f64, f64); 5] =
        [(1e-6, 1e3), (1e-8, 1e4), (1e-10, 1e6), (1e-10, 1e8), (1e-10, 1e10)];
    /// A smaller entry of the tableau is taken for 0.
    pub const SMALLEST_SLOPE: f64 = 1e-9;
    /// A reduced cost may get this far on the wrong side of 0 for the sake of a larger pivot. It is then put back.
    pub const COST_TOLERANCE: f64 = 1e-9;
    /// The row and the column must agree on the pivot to this share.
    pub const AGREEMENT: f64 = 1e-6;
    /// A pivot looks at no more broken rows than this, or than the last one moved, so that its cost does not grow with the problem.
    pub const ROWS_PRICED: usize = 500;
    /// A list with this many entries, and one for each so many of a vector, is taken to fill that vector.
    pub const LONG_LIST: usize = 64;
    pub const DENSE_SHARE: usize = 8;
    /// It gives up after this many pivots for each unknown.
    pub const PIVOTS_PER_UNKNOWN: usize = 20;
    /// How often rows and columns are scaled in turn.
    pub const SCALING_PASSES: usize = 3;
    /// A row is not solved for a column with a smaller coefficient. The largest is about 1.
    pub const SMALLEST_COEFFICIENT: f64 = 0.1;
    /// How near to a bound another solver's value must be to count as on it.
    pub const NEARNESS: f64 = 1e-9;
    /// A bound counts as met within this share of 1 plus its size.
    pub const FEASIBILITY_TOLERANCE: f64 = 1e-9;
    /// A bound that is broken by more than this shows that rounding has taken over.
    pub const HOPELESS_BREACH: f64 = 1e14;
    /// Rounding errors add up over the corrections, so there are never more than this many.
    pub const MOST_UPDATES: usize = 1000;
    /// Factoring costs about as much for each entry as this many entries of corrections do in a solve.
    pub const COST_OF_FACTORING: usize = 20;
    /// Bounds are cut to this size, which leaves room for sums of their products.
    pub const LARGEST_FLOAT: f64 = 1e30;
    /// How often floats get to go on from an exact point.
    pub const FLOAT_ROUNDS: usize = 12;
    /// For each entry of the problem. An exact solve costs one more for each bit of its denominator.
    pub const WORK_PER_RUN: u64 = 80;
    pub const WORK_PER_PIVOT: u64 = 8;
    pub const WORK_PER_SOLVE: u64 = 100;
    /// minilp can be neither interrupted nor held to a memory limit, so it gets no problem with more rows.
    pub const MOST_ROWS_FOR_MINILP: usize = 5000;
}

/// The turns that the backend `auto` gives to exact numbers and to floats.
pub mod auto {
    /// What the exact simplex may spend before floats are first tried: this much, and more for each entry of the problem.
    pub const FIRST_ALLOWANCE: u64 = 200_000;
    pub const FIRST_ALLOWANCE_PER_ENTRY: u64 = 200;
    /// One dear check after many cheap ones is no reason to start floats from cold.
    pub const CREDIT_PER_CHECK: u64 = 10_000;
    pub const MOST_CREDITED_CHECKS: u64 = 256;
    /// About the least that a check in floats costs for each entry.
    pub const LEAST_PRICE_PER_ENTRY: u64 = 150;
    /// While floats are the cheaper, their turn lasts for this many times the allowance.
    pub const FLOAT_TURN: u64 = 8;
    /// The first check of a turn starts cold, so floats get this many more to show their price.
    pub const SHORTEST_TURN: u64 = 4;
}

/// What z3 counts as, since it works on a thread of its own.
pub mod z3 {
    /// A call, each bound of a linear problem, and one unit of z3's own count of resources on a polynomial problem.
    pub const WORK_PER_CALL: u64 = 200_000;
    pub const WORK_PER_BOUND: u64 = 5_000;
    pub const WORK_PER_RESOURCE: u64 = 1_000;
}

/// The worst case within one linear region.
pub mod optimising {
    /// Until a limit is known, the targets run ahead by a factor that starts here and is squared each time.
    pub const FIRST_GROWTH: i64 = 1 << 8;
    /// After this many, the goal is taken to have no worst case.
    pub const MOST_STRIDES: usize = 5;
}

/// Splitting and bounding.
pub mod bounds {
    use super::SECOND;

    /// With fewer maxima, clause learning is quick whatever the numbers.
    pub const FEWEST_MAXIMA: usize = 8;
    /// A claim is *wide* if the sides of a maximum have this many atoms on average. Pivots are then dear.
    pub const WIDE: usize = 4;
    /// So is one with few enough variables to cut, and a sum of this many atoms.
    pub const LONG_SUM: usize = 256;
    /// With fewer coefficients in the sides of its maxima, a claim gains little by pruning, and older releases can check it without.
    pub const ENTRIES_TO_PRUNE: usize = 4096;
    /// Ends of ranges are not sought through a maximum with a longer side.
    pub const LONGEST_SIDE_FOR_ENDS: usize = 16;
    /// The work of a pass in floats for each atom, beyond that for its coefficients.
    pub const WORK_PER_MAXIMUM: u64 = 16;
    /// The cases that any other claim may take.
    pub const CASES_IF_NARROW: usize = 16;
    /// It gets none if the depths of its maxima sum to more, since the first bounds would then take quadratic time.
    pub const MOST_DEPTHS_IF_NARROW: usize = 1 << 20;
    /// More ways to satisfy the disjunctions are work for clause learning.
    pub const MOST_COMBINATIONS: usize = 4096;
    /// Threads take one case at once for so many that have been visited, up to the largest batch.
    pub const VISITS_PER_BATCHED_CASE: usize = 8;
    pub const LARGEST_BATCH: usize = 256;
    /// The first turn of splitting ranges, and how much shorter the turn of clause learning is. Each round is 4 times as long.
    pub const FIRST_TURN: u64 = SECOND / 2;
    pub const LEARNING_SHORTER: u64 = 10;
    /// A turn of splitting is as long again for each so many coefficients in the sides of the maxima.
    pub const ENTRIES_PER_TURN: usize = 4096;
    /// The first steps of a slope, of a demand's logarithm, and of a pressure beside the coefficient that it changes.
    pub const SLOPE_RATE: f64 = 0.3;
    pub const DEMAND_RATE: f64 = 0.7;
    pub const PRESSURE_RATE: f64 = 0.2;
    /// Progress is judged after this many steps, and again after each as many more.
    pub const PATIENCE: usize = 6;
    /// Steps on the bound of a case, and of one that cannot be split.
    pub const DUAL_STEPS: usize = 40;
    pub const LAST_DUAL_STEPS: usize = 4000;
    /// A slack this near to 0 cannot be told from rounding.
    pub const TIGHT: f64 = 1e-8;
    /// The bits after the point of a counterexample, from coarse to fine. Powers of two keep its check cheap.
    pub const PRECISIONS: [i32; 5] = [0, 4, 10, 20, 34];
    /// Up to this many atoms that a form lacks are filled with zeros, to keep one run going.
    pub const LONGEST_FILL: usize = 8;
    /// A shorter run is not worth vector instructions.
    pub const SHORTEST_RUN: usize = 8;
    /// From this many maxima on, a counterexample is sought before the first bounds.
    pub const MAXIMA_TO_FALSIFY_FIRST: usize = 256;
    /// A comparison narrows a range if that loses this share of it. The cut leaves room for the kernel's rounding.
    pub const LEAST_NARROWING: f64 = 0.1;
    pub const NARROWING_MARGIN: f64 = 1e-6;
    /// With more variables than this, halving one changes too little.
    pub const MOST_VARIABLES_TO_CUT: usize = 16;
    /// Two cuts are made at once if the bound is this many times as far above 0 as the best point is below it.
    pub const BOUND_FOR_TWO_CUTS: f64 = 3.0;
    /// The share of an error in a maximum's gaps that comes back as an error of its chord.
    pub const INFLUENCE_OF_GAPS: f64 = 0.25;
    /// A split that needs new bounds is made if the bound, and its indirect loss, are these multiples of the largest direct loss.
    pub const BOUND_TO_REACH_FAR: f64 = 2.0;
    pub const LOSS_TO_REACH_FAR: f64 = 1.5;
    /// One in so many cases looks for a counterexample within the ranges as they were before any cut.
    pub const CASES_PER_WIDE_LOOK: usize = 23;
    /// The samples and the gradient steps of such a look, and of a first one.
    pub const FIRST_SAMPLES: usize = 64;
    pub const FIRST_CLIMB: usize = 32;
}

/// Counts, fixed points and lemmas.
pub mod induction {
    use super::SECOND;

    /// The work that plain search gets first on a claim with `<>` in its premises, if that is no deeper than `SHALLOW`.
    pub const HEAD_START: u64 = SECOND / 25;
    pub const SHALLOW: usize = 16;
    /// One of many attempts gets a *slice*: the work that fits this part of the time limit, in whole multiples of the shortest.
    pub const SLICES: u64 = 60;
    pub const SHORTEST_SLICE: u64 = SECOND / 2;
    pub const SLICE_WITHOUT_LIMIT: u64 = 10 * SECOND;
    /// What one level of guessing may take, and again the lemmas before the last.
    pub const SLICES_FOR_A_LEVEL: u64 = 6;
    /// A guess that fails can take long to refute. Before the last level, each gets this part of a slice.
    pub const PARTS_OF_A_SLICE: u64 = 32;
    /// How deep the start of one induction may be shown by another.
    pub const MOST_NESTING: usize = 3;
    /// How many terms are tried for a state where one is greatest, and how many scalars as the rate of a contraction.
    pub const MOST_EXTREMES: usize = 16;
    pub const MOST_RATES: usize = 3;
    /// At how many values of the parameters an argument is sought, and at how many on the boundary a countermodel.
    pub const MOST_POINTS: usize = 6;
    pub const EXTREME_POINTS: usize = 4;
    /// How many of the claim's own subterms, and how many moving terms, are compared with each other.
    pub const MOST_SUBTERMS: usize = 40;
    pub const MOST_IN_SUMS: usize = 5;
    /// How many instances of one lemma are tried, and how many partial matches on the way to them.
    pub const MOST_INSTANCES: usize = 12;
    pub const MOST_PARTIAL_MATCHES: usize = 256;
    /// How many random chains are kept to test guesses on.
    pub const MOST_KEPT: usize = 48;
    /// How many of the claim's own scalars serve as values and as probabilities.
    pub const BORROWED_SCALARS: usize = 6;
    /// Counts up to the first are tried one by one, and then doubled up to the second.
    pub const EACH_COUNT: usize = 32;
    pub const LARGEST_COUNT: usize = 1024;
    /// With several counts, only so many of their combinations are tried for each largest value.
    pub const MOST_COMBINATIONS: usize = 64;
}

/// Claims with parameters.
pub mod parameters {
    use super::SECOND;

    /// The main search is far faster than that with polynomials, so it first tries this many points on its own.
    pub const PROBES: usize = 6;
    /// Where in an interval generic values lie, and how many partial points are tried in the search for a whole one.
    pub const SHARES_OF_AN_INTERVAL: [(i64, i64); 6] = [(5, 7), (3, 11), (8, 13), (7, 17), (1, 59), (60, 61)];
    pub const MOST_PARTIAL_POINTS: usize = 400;
    /// How far the degree of a certificate for a sign may pass that of its polynomial, and how many products it may weigh.
    pub const EXTRA_DEGREES: u32 = 2;
    pub const MOST_PRODUCTS: usize = 1500;
    /// The depth of the tree of cases, and how often a region is halved for a certificate.
    pub const DEEPEST_SPLIT: usize = 60;
    pub const MOST_BISECTIONS: usize = 40;
    /// What a proof that the kernel can check may take, where another method has an answer or may find one.
    pub const WORK_FOR_CASES: u64 = 2 * SECOND;
    /// Without `<>`, z3 can take the whole claim. Its turn comes after this, and is half of the time limit if there is one.
    pub const WORK_BEFORE_SOLVER: u64 = SECOND;
    pub const WORK_FOR_SOLVER: u64 = 600 * SECOND;
    /// Optimising makes each maximum a column, which slows the last step, the proof. Most such ends need no more steps.
    pub const STEPS_BEFORE_OPTIMISING: u32 = 3;
    /// A linear program with an optimum is proved at this step: after a first point, and the best one.
    pub const STEPS_BEFORE_RAY: u32 = 3;
    /// An end that only ever larger values approach, as in `|x| - 1 <= c*|x|`, is never reached by single chains. So after
    /// this many steps, and again at each doubling, the search with polynomials gets this much work for each step taken.
    pub const STEPS_BEFORE_LEAP: u32 = 16;
    pub const LEAP_WORK_PER_STEP: u64 = SECOND / 10;
    /// The digits of such an end may double at each step. Then it gets its turn at once, and in the end all that is left.
    pub const BITS_BEFORE_LEAP: u64 = 128;
    pub const BITS_BEFORE_LAST_LEAP: u64 = 4096;
    /// How often a claim with actions or recursion is decided in the search for its best constant.
    pub const MOST_TRIALS: usize = 16;
    /// Most ends are settled by this many countermodels.
    pub const NEWTON_STEPS: usize = 3;
    /// A linear region that this many do not use up is taken to have no worst point.
    pub const STEPS_IN_REGION: usize = 4;
    /// An end is known to the kernel or to algebra either way, so the search for a chain that attains it gets only this.
    pub const WORK_TO_ATTAIN: u64 = 5 * SECOND;
    /// How often the precision doubles in the search for rationals near irrational values.
    pub const APPROXIMATIONS: u32 = 9;
}

/// What follows a verdict: a smaller countermodel, or a look at whether the premises can hold.
pub mod afterwards {
    use super::SECOND;

    /// How many convergents of its continued fraction are tried in place of a number.
    pub const CONVERGENTS: usize = 6;
    /// A state is offered to this many of the states just before it.
    pub const MERGE_REACH: usize = 6;
    /// How much longer the two sides may get. A loop can replace a long path, but may raise a fraction to its length.
    pub const SIDE_GROWTH_BITS: u64 = 16;
    /// Nobody reads a chain with more states, so unless one guess makes it short there is nothing to gain.
    pub const MOST_STATES: usize = 200;
    /// What a claim may spend on shrinking beyond its share of search: at most about what starting the program costs, and
    /// less in a large run, which splits `RUN_EFFORT` among its claims.
    pub const CLAIM_EFFORT: std::ops::RangeInclusive<usize> = 100..=16_000;
    pub const RUN_EFFORT: usize = 80_000;
    /// What the question whether premises contradict each other may take, beyond the work of the claim itself.
    pub const WORK_FOR_VACUITY: u64 = SECOND / 5;
}

/// Proofs in words.
pub mod prose {
    use super::SECOND;

    /// What a reader will follow: the cases of one goal, the lemmas before it, and the summands of a line.
    pub const MOST_CASES: usize = 16;
    pub const MOST_LEMMAS: usize = 40;
    pub const MOST_SUMMANDS: usize = 60;
    /// The size of one linear problem, and of the claim that it comes from.
    pub const MOST_FACTS: usize = 600;
    pub const MOST_TERMS: usize = 3000;
    /// So many splits are tried, and the one that closes most cases at once is taken.
    pub const SPLITS_TRIED: usize = 8;
    /// The values of the parameters at which steps are sought that hold for all.
    pub const POINTS_TRIED: usize = 4;
    /// The factors by which a worst violation is tried to shrink, before that of the certificate.
    pub const FACTORS_TRIED: usize = 3;
    /// The work for one obligation.
    pub const WORK: u64 = SECOND / 2;
    /// A reason quotes a fact whose text is no longer.
    pub const LONGEST_QUOTED: usize = 44;
    /// A fixed point or an iterate gets a name if its text is longer.
    pub const LONGEST_NAMELESS: usize = 28;
}
