//! Claims: a name, premises and a conclusion.

use std::sync::Arc;

use riesz_kernel::number::Rational;
use riesz_kernel::term::{Claim, FixedPoint, Inequality, Node, Ranges, Term};

use crate::code::{Operation, Sort, Value};
use crate::cursor::Cursor;
use crate::error::{Cause, Fault, Parsed};
use crate::expression::Extent;
use crate::intervals::Intervals;
use crate::lexer::canonical_name;
use crate::plain::clamp::clamp_concern;
use crate::reader::{Reader, Statement};
use crate::token::{Function, Kind, Span, Token, Word};
use crate::warning::Ambiguity;

/// Names that other languages give to constants.
const CONSTANTS: [&str; 18] = [
    "true", "false", "inf", "infty", "infinity", "oo", "nan", "none", "null", "pi", "π", "𝜋", "m_pi", "huge_val",
    "int_max", "int_min", "dbl_max", "flt_max",
];

impl Reader {
    pub(super) fn claim(&mut self, cursor: &mut Cursor, line: usize) -> Parsed<()> {
        let is_named = cursor.peek() == Kind::Label;
        let name = if is_named { self.claim_name(cursor, line)? } else { format!("line {line}") };
        let (expects_invalid, start) = (self.expects_invalid(cursor)?, cursor.position());
        let (span, (tokens, cited)) = (cursor.rest(), self.split_citations(cursor));
        let (mut lemmas, cursor) = (cursor.over(cited), &mut cursor.over(&cursor.tokens()[..start + tokens.len()]));
        cursor.skip(start);
        let mut claim = Claim {
            citations: Vec::new(),
            terms: Arc::clone(&self.placeholder.0),
            premises: Vec::new(),
            goals: Vec::new(),
            ranges: Ranges {
                visible: self.ranges.len(),
                unit_by_default: self.scope.lukasiewicz,
                ..self.placeholder.1.clone()
            },
            sequents: None,
            conditions: Arc::default(),
            visible_conditions: self.conditions.len(),
        };
        if cursor.peek() == Kind::Turnstile {
            self.sequent_claim(cursor, &mut claim)?;
        } else {
            self.implication(cursor, &mut claim).map_err(|fault| two_sided(cursor, tokens).unwrap_or(fault))?;
        }
        if cursor.peek() != Kind::End {
            let fault = cursor.unexpected("an operator or the end of the statement");
            return Err(two_sided(cursor, tokens).filter(|_| claim.sequents.is_none()).unwrap_or(fault));
        }
        self.examine_variables(cursor, &mut claim, span);
        self.review_clamps(cursor, &claim, span);
        self.declared_late.clear();
        claim.citations = self.citations(&mut lemmas, &name)?;
        let vocabulary = self.glossary.as_ref().map(|glossary| glossary.used_in(cursor)).unwrap_or_default();
        let (span, warnings) = (span.range(), Vec::new());
        self.statements.push(Statement { name, is_named, line, span, expects_invalid, claim, warnings, vocabulary });
        self.expander.restart_clock();
        Ok(())
    }

    fn claim_name(&mut self, cursor: &mut Cursor, line: usize) -> Parsed<String> {
        let label = cursor.advance();
        let name = canonical_name(cursor.spelling(label)).into_owned();
        if let Some(&first_line) = self.claim_lines.get(&name) {
            return Err(Cause::DefinedTwice { name, first_line }.at(label.span));
        }
        self.claim_lines.insert(name.clone(), line);
        Ok(name)
    }

    fn implication(&mut self, cursor: &mut Cursor, claim: &mut Claim) -> Parsed<()> {
        self.relation(cursor, &mut claim.goals, None)?;
        let (mut last_comma, mut decimal_comma) = (None, None);
        while cursor.peek() == Kind::Comma {
            let is_decimal = cursor.at_decimal_comma();
            last_comma = Some(cursor.advance().span);
            decimal_comma = decimal_comma.or(last_comma.filter(|_| is_decimal));
            self.relation(cursor, &mut claim.goals, last_comma.filter(|_| is_decimal))?;
        }
        if cursor.eat(Kind::Entails) {
            claim.premises = std::mem::take(&mut claim.goals);
            return self.relation(cursor, &mut claim.goals, None);
        }
        match (decimal_comma, last_comma) {
            (Some(comma), _) => Err(Cause::DecimalComma.at(comma)),
            (_, Some(comma)) if cursor.peek() == Kind::End => Err(Cause::MissingConclusion.at(comma)),
            _ => Ok(()),
        }
    }

    /// Reads a premise or a conclusion. `decimal_comma` is the comma before it, if that stood between digits.
    fn relation(
        &mut self,
        cursor: &mut Cursor,
        stated: &mut Vec<Inequality>,
        decimal_comma: Option<Span>,
    ) -> Parsed<()> {
        let start = cursor.ahead(0).span;
        let compiled = self.compile(cursor, Extent::Any)?;
        if let [sides @ .., last] = &compiled.code[..]
            && let (Operation::Chain(_), true) = (last.operation, compiled.runnable)
        {
            let (sides, links) = self.expander.run_sides(sides, &self.scope.definitions)?;
            return self.chain(&sides, &links, stated);
        }
        let value = self.run(&compiled)?;
        match value {
            Some(value) if self.scope.lukasiewicz && !self.expander.terms.is_proposition(value.term) => {
                self.expander.require_formula(value)?;
                stated.push(Inequality::at_least(value.term, Term::ONE));
                return Ok(());
            }
            Some(value) => {
                if let Ok(condition) = self.expander.condition(value) {
                    stated.push(Inequality::holds(condition));
                    return Ok(());
                }
            }
            None if self.scope.lukasiewicz || matches!(compiled.sort, Sort::Condition | Sort::Unknown) => return Ok(()),
            None => {}
        }
        if !matches!(cursor.peek(), Kind::End | Kind::Entails | Kind::Comma) || cursor.at_decimal_comma() {
            return Err(cursor.unexpected("an operator, or a comparison such as `<=`"));
        }
        Err(match decimal_comma {
            Some(comma) => Cause::DecimalComma.at(comma),
            None => Cause::MissingRelation.at(value.map_or(start, |value| value.span.to(start))),
        })
    }

    /// States a chain: as plain inequalities if it can be, and otherwise as one condition.
    fn chain(&mut self, sides: &[Value], links: &[Kind], stated: &mut Vec<Inequality>) -> Parsed<()> {
        sides.iter().try_for_each(|&side| self.require_side(side))?;
        if links.iter().any(|link| link.is_strict()) {
            let whole = self.expander.chain(sides, links)?;
            stated.push(Inequality::holds(self.expander.condition(whole)?));
            return Ok(());
        }
        for (pair, &link) in sides.windows(2).zip(links) {
            stated.extend((link != Kind::AtLeast).then_some(Inequality::at_most(pair[0].term, pair[1].term)));
            stated.extend((link != Kind::AtMost).then_some(Inequality::at_least(pair[0].term, pair[1].term)));
        }
        Ok(())
    }

    pub(super) fn require_side(&mut self, side: Value) -> Parsed<()> {
        self.expander.require_term(side)?;
        if self.scope.lukasiewicz { self.expander.require_formula(side) } else { Ok(()) }
    }

    /// Adds the premises that stand for open and one-sided ranges, and warns of variables that look like constants.
    fn examine_variables(&mut self, cursor: &Cursor, claim: &mut Claim, span: Span) {
        let is_constant = |name: &str| CONSTANTS.iter().any(|constant| constant.eq_ignore_ascii_case(name));
        let terms = &mut self.expander.terms;
        if self.bounds.is_empty() && !self.has_constant_names {
            return;
        }
        for term in terms.unsigned_subterms(claim.sides()) {
            let Node::Var(variable) = terms.node(term) else { continue };
            let name = terms.name(variable);
            if is_constant(name) && self.scope.meaning(name).is_none() {
                let written = cursor.tokens().iter().find(|&&token| cursor.spelling(token) == name);
                self.findings.note(Ambiguity::ConstantName, name.into(), written.map_or(span, |token| token.span));
            }
            let bounds = self.bounds.get(&variable).into_iter().flatten();
            claim.premises.extend(bounds.map(|bound| bound.premise(terms, term)));
        }
    }

    fn review_clamps(&mut self, cursor: &Cursor, claim: &Claim, span: Span) {
        let terms = &self.expander.terms;
        if !claim.sides().any(|side| terms.has_fixed_point(side)) {
            return;
        }
        let range = |variable| match self.ranges.get(&variable) {
            Some((_, range)) => Some((range.low().clone(), range.high().clone())),
            None => self.scope.lukasiewicz.then_some((Rational::ZERO, Rational::ONE)),
        };
        let subterms = terms.unsigned_subterms(claim.sides());
        if let Some(concern) =
            clamp_concern(terms, &subterms, &Intervals::new(terms, &subterms, &claim.premises, range))
        {
            let is_clamped = |token: &&Token| matches!(cursor.word(**token), Some(Word::Function(Function::Fixed(kind))) if kind != FixedPoint::Unique);
            let mut written = cursor.tokens().iter().filter(is_clamped);
            let place = written.next().filter(|_| written.next().is_none()).map_or(span, |token| token.span);
            self.findings.add(concern, place);
        }
    }

    /// Notes whether a statement has a name such as `inf`, so that other texts need no search for them.
    pub(super) fn note_constant_names(&mut self, cursor: &Cursor) {
        let is_constant =
            |&token: &Token| CONSTANTS.iter().any(|name| name.eq_ignore_ascii_case(cursor.spelling(token)));
        let is_long_enough = |token: &&Token| token.span.range().len() >= "pi".len();
        self.has_constant_names |= cursor.tokens().iter().filter(is_long_enough).any(is_constant);
    }
}

/// The fault of a claim that does not read, if that is because something stands before its turnstile.
fn two_sided(cursor: &Cursor, claim: &[Token]) -> Option<Fault> {
    let is_turnstile = |window: &&[Token]| match window {
        [_, sign, ..] if sign.kind == Kind::Turnstile => true,
        [before, bar, minus, after] => {
            (before.kind.ends_operand() && bar.kind == Kind::Bar && minus.kind == Kind::Minus)
                && (before.span.end < bar.span.start && bar.span.end == minus.span.start)
                && (minus.span.end < after.span.start && cursor.spelling(*bar) == "|")
        }
        _ => false,
    };
    let mut windows = (0..claim.len()).map(|start| &claim[start..claim.len().min(start + 4)]);
    windows.find(is_turnstile).map(|window| Cause::TwoSidedSequent.at(window[1].span))
}
