//! A derivation as a tree in HTML. Its styles are inline, since notebooks drop style sheets.

use html_escape::encode_text;
use riesz_core::calculus::format::{Layout, Proof, Sketch};

/// Nobody reads a larger tree. This also bounds the recursion.
pub const MOST_STEPS: usize = 300;

/// `None` for a proof with too many steps, and for an equational one.
pub fn html(proof: &Proof) -> Option<String> {
    let sketch = Some(proof).filter(|proof| proof.size() <= MOST_STEPS)?.sketch(Layout::Text)?;
    let mut uses = vec![0; sketch.steps.len()];
    sketch.steps.iter().flat_map(|(_, _, premises)| premises).for_each(|&premise| uses[premise] += 1);
    let mut writer = Writer { sketch: &sketch, uses, is_drawn: vec![false; sketch.steps.len()], html: String::new() };
    writer.tree(sketch.steps.len() - 1);
    let preamble: String = sketch.preamble.iter().map(|line| format!("<div>{}</div>", encode_text(line))).collect();
    Some(format!(
        r#"<div class="derivation" tabindex="0" role="group" aria-label="Derivation" style="overflow-x:auto;white-space:pre;font:13px/1.5 monospace;padding:.5em 0">{preamble}<div style="width:max-content">{}</div></div>"#,
        writer.html
    ))
}

struct Writer<'a> {
    sketch: &'a Sketch,
    uses: Vec<usize>,
    is_drawn: Vec<bool>,
    html: String,
}

impl Writer<'_> {
    /// Such a step is drawn once, and then cited by its number.
    fn is_shared(&self, step: usize) -> bool {
        self.uses[step] > 1 && !self.sketch.steps[step].2.is_empty()
    }

    /// A run of single premises is one column, so that only branches nest.
    fn tree(&mut self, root: usize) {
        let (mut column, mut top) = (Vec::new(), Some(root));
        let mut branches = &[][..];
        while let Some(step) = top.take() {
            let is_repeated = self.is_shared(step) && std::mem::replace(&mut self.is_drawn[step], true);
            column.push((step, is_repeated));
            match &self.sketch.steps[step].2[..] {
                _ if is_repeated => {}
                [only] => top = Some(*only),
                premises => branches = premises,
            }
        }
        self.html += r#"<div style="display:grid;grid-template-columns:auto auto;column-gap:.3em;text-align:center">"#;
        if !branches.is_empty() {
            self.html += r#"<div style="display:flex;gap:1.5em;align-items:flex-end;justify-content:center">"#;
            branches.iter().for_each(|&premise| self.tree(premise));
            self.html += "</div><div></div>";
        }
        for (step, is_repeated) in column.into_iter().rev() {
            let (conclusion, rule, _) = &self.sketch.steps[step];
            let label = if self.is_shared(step) { format!(" ({})", step + 1) } else { String::new() };
            let (line, rule) = if is_repeated { ("dotted", "as") } else { ("solid", rule.as_str()) };
            self.html += &format!(
                r#"<div style="border-top:1px {line}">{}</div><div style="font-size:11px;margin-top:-.8em;text-align:left">{rule}{label}</div>"#,
                encode_text(&conclusion.replace("|-", "⊢"))
            );
        }
        self.html += "</div>";
    }
}
