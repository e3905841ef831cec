//! Rewrites one file so that it holds all its mutants, each behind a switch.
//!
//! A *site* is an expression or a function's body. It becomes a `match` with an arm for itself and one for each mutant.

use std::collections::BTreeMap;
use std::ops::Range;

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, ReturnType, Signature, Type, TypeParamBound};

use crate::list::Mutant;

type Bytes = Range<usize>;

pub struct Source {
    text: String,
    bodies: Vec<Body>,
    expressions: Vec<Bytes>,
}

struct Body {
    bytes: Bytes,
    /// For a function that returns `impl Trait`, that trait: its arms differ in type until they are boxed.
    boxed_as: Option<String>,
    /// Whether `impl Trait` stands deeper in the type or names several traits, where no box helps.
    hides_type: bool,
}

/// The rewritten file, and which mutants to blame for an error in each part of it.
#[derive(Default)]
pub struct Rewritten {
    pub text: String,
    parts: Vec<(Bytes, Vec<usize>)>,
}

impl Rewritten {
    pub fn blamed(&self, offset: usize) -> &[usize] {
        let around = self.parts.iter().filter(|(bytes, _)| bytes.contains(&offset));
        around.min_by_key(|(bytes, _)| bytes.len()).map_or(&[], |(_, mutants)| mutants)
    }
}

fn holds(outer: &Bytes, inner: &Bytes) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

impl Source {
    pub fn parse(text: &str) -> syn::Result<Self> {
        // Inlining would copy all the arms into each caller.
        let blanked = ["#[inline]", "#[inline(always)]"]
            .iter()
            .fold(text.to_owned(), |text, attribute| text.replace(attribute, &" ".repeat(attribute.len())));
        let mut source = Self { text: blanked, bodies: Vec::new(), expressions: Vec::new() };
        source.visit_file(&syn::parse_file(text)?);
        Ok(source)
    }

    fn body(&self, mutant: &Mutant) -> Option<&Body> {
        self.bodies.iter().filter(|body| holds(&body.bytes, &mutant.bytes)).min_by_key(|body| body.bytes.len())
    }

    /// The sites to try, the last one first. A mutant that changes a type compiles only at the wider one.
    pub fn sites(&self, mutant: &Mutant) -> Vec<Bytes> {
        let Some(body) = self.body(mutant) else { return Vec::new() };
        let around = self.expressions.iter().filter(|it| holds(it, &mutant.bytes) && holds(&body.bytes, it));
        [&body.bytes].into_iter().chain(around.min_by_key(|it| it.len())).cloned().collect()
    }

    /// Whether a mutant that compiles at no site might still compile alone.
    pub fn may_need_own_build(&self, mutant: &Mutant) -> bool {
        self.body(mutant).is_none_or(|body| body.hides_type)
    }

    /// `placed` gives each mutant with its number and its site.
    pub fn rewrite(&self, placed: &[(usize, &Mutant, Bytes)]) -> Rewritten {
        let mut sites = BTreeMap::<_, Vec<_>>::new();
        for (number, mutant, site) in placed {
            sites.entry((site.start, std::cmp::Reverse(site.end))).or_default().push((*number, *mutant));
        }
        let mut sites = sites.into_iter().map(|((start, end), mutants)| (start..end.0, mutants)).collect::<Vec<_>>();
        sites.reverse();
        let mut rewritten = Rewritten::default();
        self.write(0..self.text.len(), &mut sites, &mut rewritten);
        rewritten
    }

    fn write(&self, bytes: Bytes, sites: &mut Vec<(Bytes, Vec<(usize, &Mutant)>)>, out: &mut Rewritten) {
        let mut written = bytes.start;
        while let Some((site, mutants)) = sites.pop_if(|(site, _)| holds(&bytes, site)) {
            out.text += &self.text[written..site.start];
            written = site.end;
            let body = self.bodies.iter().find(|body| body.bytes == site);
            let (open, close) = match body.and_then(|body| body.boxed_as.as_ref()) {
                Some(bound) => ("Box::new(", format!(") as Box<dyn {bound}>,\n")),
                None => ("", ",\n".into()),
            };
            let (start, numbers) = (out.text.len(), mutants.iter().map(|(number, _)| *number).collect::<Vec<_>>());
            let brace = if body.is_some() { ["{", "}"] } else { [""; 2] };
            // The original comes first, so that rustc blames a mutant's arm for any other type.
            out.text += &format!("{}match crate::switch::arm(&{numbers:?}) {{\n0 => {open}", brace[0]);
            self.write(site.clone(), sites, out);
            out.text += &close;
            for (arm, (number, Mutant { bytes, replacement, .. })) in (1..).zip(mutants) {
                let (before, after) = (&self.text[site.start..bytes.start], &self.text[bytes.end..site.end]);
                let text = format!("{arm} => {open}{before} {replacement} {after}{close}");
                out.parts.push((out.text.len()..out.text.len() + text.len(), vec![number]));
                out.text += &text;
            }
            out.text += &format!("_ => unreachable!() }}{}", brace[1]);
            out.parts.push((start..out.text.len(), numbers));
        }
        out.text += &self.text[written..bytes.end];
    }

    fn function(&mut self, signature: &Signature, block: &Block) {
        let is_trait = |bound: &&TypeParamBound| matches!(bound, TypeParamBound::Trait(_));
        let (boxed_as, hides_type) = match &signature.output {
            ReturnType::Type(_, returned) => match &**returned {
                Type::ImplTrait(it) if it.bounds.iter().filter(is_trait).count() == 1 => {
                    (Some(self.text[it.bounds[0].span().byte_range()].into()), false)
                }
                other => (None, self.text[other.span().byte_range()].contains("impl ")),
            },
            ReturnType::Default => (None, false),
        };
        if signature.constness.is_none() {
            self.bodies.push(Body { bytes: block.span().byte_range(), boxed_as, hides_type });
        }
    }

    /// A new operator may bind more or less tightly, so no part of a run of operators is a site.
    fn operators(&mut self, expression: &Expr) {
        match expression {
            Expr::Binary(it) => [&it.left, &it.right].into_iter().for_each(|operand| self.operators(operand)),
            Expr::Unary(it) => self.operators(&it.expr),
            _ => visit::visit_expr(self, expression),
        }
    }
}

impl<'a> Visit<'a> for Source {
    fn visit_expr(&mut self, expression: &'a Expr) {
        self.expressions.push(expression.span().byte_range());
        self.operators(expression);
    }

    fn visit_item_fn(&mut self, function: &'a syn::ItemFn) {
        self.function(&function.sig, &function.block);
        visit::visit_item_fn(self, function);
    }

    fn visit_impl_item_fn(&mut self, function: &'a syn::ImplItemFn) {
        self.function(&function.sig, &function.block);
        visit::visit_impl_item_fn(self, function);
    }

    fn visit_trait_item_fn(&mut self, function: &'a syn::TraitItemFn) {
        function.default.iter().for_each(|block| self.function(&function.sig, block));
        visit::visit_trait_item_fn(self, function);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_single_trait_is_boxed() {
        let source = Source::parse("fn f() -> impl Iterator + 'static { a } fn g() -> impl Iterator + Clone { a }");
        let found: Vec<_> = source.unwrap().bodies.into_iter().map(|it| (it.boxed_as, it.hides_type)).collect();
        assert_eq!(found, [(Some("Iterator".into()), false), (None, true)]);
    }

    #[test]
    fn each_arm_holds_one_change_and_the_first_holds_the_inner_sites() {
        let text = "const A: u8 = 1 << 2; fn f() -> u8 { a - b * g(c & d) }";
        let mutants = [("<<", ">>"), ("*", "+"), ("&", "|")].map(|(old, new)| {
            let start = text.find(old).unwrap();
            let [key, name, file, replacement] = ["", "", "", new].map(String::from);
            Mutant { key, name, file, bytes: start..start + old.len(), replacement }
        });
        let source = Source::parse(text).unwrap();
        assert!(source.sites(&mutants[0]).is_empty() && source.may_need_own_build(&mutants[0]));
        let rewritten = source.rewrite(&[1, 2].map(|it| (it, &mutants[it], source.sites(&mutants[it]).pop().unwrap())));
        assert_eq!(
            rewritten.text.split_whitespace().collect::<Vec<_>>().join(" "),
            "const A: u8 = 1 << 2; fn f() -> u8 { match crate::switch::arm(&[1]) { \
             0 => a - b * g(match crate::switch::arm(&[2]) { 0 => c & d, 1 => c | d, _ => unreachable!() }), \
             1 => a - b + g(c & d), _ => unreachable!() } }"
        );
        assert_eq!([" | ", " + "].map(|it| rewritten.blamed(rewritten.text.find(it).unwrap())), [[2], [1]]);
    }
}
