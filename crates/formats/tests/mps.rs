//! Linear programs, and their optima.

use riesz_backends::{Backend, Exact};
use riesz_core::limits::Budget;
use riesz_core::parametric::Surveyor;
use riesz_core::parametric::evidence::{Record, Shown};
use riesz_formats::mps::Program;
use rstest::rstest;

/// The least 2x, where the row r is x. A `;` ends a line.
fn program(relation: &str, sections: &str) -> String {
    format!("NAME p;ROWS; N cost; {relation} r;COLUMNS; x cost 2 r 1;{sections};ENDATA").replace(';', "\n")
}

/// The summary, and then any warnings; or else the error.
fn solved(text: &str) -> String {
    let budget = Budget::default();
    let program = match Program::read(text, &budget) {
        Ok(program) => program,
        Err(error) => return format!("{error} at `{}`", &text[error.span.clone()]),
    };
    let survey = Surveyor::new(Exact::new(), None).survey(&program.claim(), &budget).unwrap();
    program.warnings.iter().fold(program.objective.summary(&survey), |all, warning| format!("{all}/{warning}"))
}

#[rstest]
#[case::columns_start_at_zero("L", "RHS; b r 5", "0", "10")]
#[case::range_below("L", "RHS; b r 5;RANGES; g r -2", "6", "10")]
#[case::range_above("G", "RHS; b r 5;RANGES; g r -2", "10", "14")]
#[case::equation("E", "RHS; b r 5", "10", "10")]
#[case::equation_with_a_range("E", "RHS; b r 5;RANGES; g r 2", "10", "14")]
#[case::equation_with_a_negative_range("E", "RHS; b r 5;RANGES; g r -2", "6", "10")]
#[case::sets_without_names("G", "RHS; r -5;BOUNDS; MI x; UP x 3", "-10", "6")]
#[case::free_with_an_idle_number("G", "RHS; b r -5;BOUNDS; FR b x 0", "-10", "")]
#[case::fixed_column("N", "BOUNDS; FX b x -1.5D0", "-3", "-3")]
#[case::lower_bound_after_a_negative_upper("N", "BOUNDS; UP b x -1; LO b x -4.", "-8", "-2")]
#[case::infinite_limits("L", "RHS; b r 1e30;BOUNDS; LO b x -Inf; UP b x 1; PL b x", "", "")]
#[case::comments_and_no_indent("L", "* note;rhs;b r 5 $ five", "0", "10")]
fn limits(#[case] relation: &str, #[case] sections: &str, #[case] least: &str, #[case] greatest: &str) {
    for (sense, word, value) in [("OBJSENSE\n MIN", "minimum", least), ("OBJSENSE MAXIMIZE", "maximum", greatest)] {
        let expected = match value {
            "" => format!("the program is unbounded, so cost has no {word}"),
            _ => format!("the {word} of cost is {value}"),
        };
        assert_eq!(solved(&program(relation, sections).replace("ROWS", &format!("{sense}\nROWS"))), expected);
    }
}

#[rstest]
#[case("G", "RHS; b r .25 cost 3", "is -5/2, about -2.5; without its constant it is 1/2, about 0.5")]
#[case("L", "RHS; b r -1", "the program is infeasible")]
#[case("G", "RHS; b r -9;BOUNDS; UP b x -1", "is -18/line 10: this negative upper bound")]
#[case("G", "RHS; b r 1; c r 2", "is 2/line 9: only the first set of this section counts, so `c`")]
#[case("N", "BOUNDS; LO b x -1e20", "no minimum/line 8: this limit counts as infinite")]
#[case("L", "*SENSE:Maximize;RHS; b r 1", "maximum of cost is 2/line 7: the objective is maximised")]
#[case("N", "OBJNAME; r;BOUNDS; LO b x 3", "minimum of r is 3")]
#[case("L", " m 'MARKER' 'INTORG'; n r 1; m 'MARKER' 'INTEND'", "line 8: the column `n` is integer")]
#[case("L", "BOUNDS; BV b x", "line 8: the column `x` is binary")]
#[case("L", "BOUNDS; UI b x 3", "the column `x` is integer")]
#[case("L", "BOUNDS; SC b x 3", "the column `x` is semi-continuous")]
#[case("L", "QUADOBJ; x x 1", "line 7: the section QUADOBJ is not supported")]
#[case("L", "QCMATRIX r; x x 1", "the section QCMATRIX is not supported")]
#[case("L", " x r 2", "`x` has a coefficient in this row already")]
#[case("L", "RHS; b r 1 r 2", "`r` has a right-hand side already")]
#[case("L", "RHS; b s 1", "line 8: no row is named `s` at `s`")]
#[case("L", "BOUNDS; UP b y 1", "no column is named `y`")]
#[case("L", "RHS; b r 1,5", "not a number; write one like 3, -1/3, 0.25 or 1e-3 at `1,5`")]
#[case("E", "RHS; b r 1e30", "this number counts as infinite")]
#[case("L", "ENDATA;QSECTION cost", "line 8: expected nothing after ENDATA")]
fn remarks(#[case] relation: &str, #[case] sections: &str, #[case] expected: &str) {
    let solved = solved(&program(relation, sections));
    assert!(solved.contains(expected), "{solved}");
}

const FIXED: &str = "\
NAME          MIX
ROWS
 N  NET COST
 G  NEED 1
COLUMNS
    ITEM A    NET COST            3.   $ a comment
              NEED 1              2.                                    00000070
    ITEM B    NET COST            5.   NEED 1              3.
RHS
              NEED 1             12.
BOUNDS
 UP BND 1     ITEM A              3.
ENDATA
";

#[test]
fn fixed_fields_may_hold_spaces_or_be_blank() {
    assert_eq!(solved(FIXED), "the minimum of NET COST is 19");
    assert!(solved(&FIXED.replace("12.", "1x.")).starts_with("line 10: not a number"));
}

#[test]
fn no_part_of_a_file_passes_for_the_whole_and_no_damage_panics() {
    for at in 0..FIXED.len() - 1 {
        assert!(Program::read(&FIXED[..at], &Budget::default()).is_err());
        for replacement in ["", " ", "\n", "é", "$", "-"] {
            solved(&[&FIXED[..at], replacement, &FIXED[at + 1..]].concat());
        }
    }
}

/// The kernel gives a long sum a name if it occurs twice, as in an equation. The optimum needs one side of each.
#[rstest]
fn long_equations_are_checked_whole(#[values(Backend::Auto, Backend::Exact, Backend::Float)] backend: Backend) {
    let column = |at| format!(" x{at} cost {at} a 1\n y{at} cost -{at} b 2\n");
    let columns: String = (1..=40).map(column).collect();
    let text = format!("ROWS\n N cost\n E a\n E b\nCOLUMNS\n{columns} idle cost 0\nRHS\n r a 3 b 1\nENDATA");
    let (program, budget) = (Program::read(&text, &Budget::default()).unwrap(), Budget::default());
    let survey = Surveyor::new(backend.oracle().unwrap(), None).survey(&program.claim(), &budget).unwrap();
    assert!(survey.is_checked_whole());
    assert_eq!(program.objective.summary(&survey), "the minimum of cost is -17");
    assert_eq!(Record::of_survey("p", &program.claim(), &survey).check(&program.claim(), &budget), Ok(Shown::Interval));
}

#[test]
fn stored_evidence_stays_readable() {
    let claim = Program::read(FIXED, &Budget::default()).unwrap().claim();
    let record = Record::from_json(include_str!("samples/mix.jsonl")).unwrap();
    assert_eq!(record.check(&claim, &Budget::default()), Ok(Shown::Interval));
}
