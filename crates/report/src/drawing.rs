//! A countermodel as SVG: a box for each state, in columns by distance from state 0, in the colour of the text around it.

use html_escape::encode_text;
use riesz_core::model::System;
use unicode_width::UnicodeWidthStr;

use crate::countermodel::abridged_number;

const MOST_STATES: usize = 40;
const MOST_ARROWS: usize = 160;
const MOST_VALUES: usize = 8;
const MOST_DIGITS: usize = 12;

/// In pixels: a character, a line, and the room above a box, which holds its loop.
const LETTER: f64 = 7.8;
const LINE: f64 = 17.0;
const HEADROOM: f64 = 46.0;

pub(crate) struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: String,
}

/// `None` for a chain that is too large to draw.
pub fn svg(system: &System) -> Option<String> {
    let (states, arrows) = (system.chain.states.len(), arrows(system)?);
    let texts: Vec<_> = (0..states).map(|state| lines(system, state)).collect();
    let widest =
        |texts: &mut dyn Iterator<Item = &String>| texts.map(|it| it.width()).max().unwrap_or(0) as f64 * LETTER;
    let (width, height) = (widest(&mut texts.iter().flatten()) + 20.0, texts[0].len() as f64 * LINE + 12.0);
    let gap = 1.5 * widest(&mut arrows.iter().map(|arrow| &arrow.label)) + 50.0;
    let columns = columns(states, &arrows);
    let count = |column, before: usize| columns[..before].iter().filter(|&&other| other == column).count() as f64;
    let rows = (0..states).map(|column| count(column, states)).fold(0.0, f64::max);
    let corners: Vec<_> = (columns.iter().enumerate())
        .map(|(state, &column)| {
            let row = count(column, state) + (rows - count(column, states)) / 2.0;
            (gap / 3.0 + column as f64 * (width + gap), HEADROOM + row * (height + HEADROOM))
        })
        .collect();
    let (mut lines, mut labels, mut bottom) = (String::new(), String::new(), rows * (height + HEADROOM));
    for Arrow { from, to, label } in &arrows {
        let ((x, y), (u, v)) = (corners[*from], corners[*to]);
        let (middle, centre) = (height / 2.0, width / 2.0);
        let curve = if from == to {
            [
                (x + centre - 10.0, y),
                (x + centre - 24.0, y - 30.0),
                (x + centre + 24.0, y - 30.0),
                (x + centre + 10.0, y),
            ]
        } else if u > x {
            [(x + width, y + middle), (x + width + gap / 3.0, y + middle), (u - gap / 3.0, v + middle), (u, v + middle)]
        } else if u == x {
            let (side, bulge) = if v > y { (x + width, gap / 3.0) } else { (x, -gap / 4.0) };
            [(side, y + height - 8.0), (side + bulge, y + height), (side + bulge, v), (side, v + 8.0)]
        } else {
            let depth = y.max(v) + height + 20.0 + 12.0 * (columns[*from] - columns[*to]) as f64;
            bottom = bottom.max(depth);
            [(x + centre, y + height), (x + centre, depth), (u + centre, depth), (u + centre + 8.0, v + height)]
        };
        let [a, b, c, d] = curve.map(|(x, y)| format!("{x:.0} {y:.0}"));
        lines += &format!(r#"<path d="M{a}C{b} {c} {d}" marker-end="url(#riesz-arrow)"/>"#);
        let (x, y) = point(curve, if u > x { 0.62 } else { 0.5 });
        // Beside a slope, on the side away from its neighbours.
        let (x, y) = match v - corners[*from].1 {
            fall if u <= corners[*from].0 || fall == 0.0 => (x, y - 5.0),
            fall => (x - label.width() as f64 * LETTER / 2.0 - 4.0, if fall > 0.0 { y + 12.0 } else { y - 3.0 }),
        };
        labels += &format!(r#"<text x="{x:.0}" y="{y:.0}">{}</text>"#, encode_text(label));
    }
    for (state, (&(x, y), text)) in corners.iter().zip(&texts).enumerate() {
        let stroke = if state == 0 { 2.5 } else { 1.0 };
        lines += &format!(
            r#"<rect x="{x:.0}" y="{y:.0}" width="{width:.0}" height="{height:.0}" rx="8" stroke-width="{stroke}"/>"#
        );
        for (number, line) in text.iter().enumerate() {
            let (x, y) = (x + width / 2.0, y + 2.0 + LINE * (number + 1) as f64);
            let weight = if number == 0 { r#" font-weight="bold""# } else { "" };
            labels += &format!(r#"<text x="{x:.0}" y="{y:.0}"{weight}>{}</text>"#, encode_text(line));
        }
    }
    let (right, bottom) = (corners.iter().map(|(x, _)| *x).fold(0.0, f64::max) + width + gap / 2.0, bottom + 8.0);
    Some(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{right:.0}" height="{bottom:.0}" viewBox="0 0 {right:.0} {bottom:.0}" role="img" aria-label="A chain of {states} states, which breaks the claim at s0" font-family="monospace" font-size="13" text-anchor="middle" fill="currentColor"><marker id="riesz-arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" orient="auto"><path d="M0 0L8 4L0 8z"/></marker><g fill="none" stroke="currentColor">{lines}</g>{labels}</svg>"#
    ))
}

/// One arrow for each pair of states, with the probabilities of all its actions.
pub(crate) fn arrows(system: &System) -> Option<Vec<Arrow>> {
    let mut arrows: Vec<Arrow> = Vec::new();
    for from in (0..system.chain.states.len()).take(MOST_STATES) {
        for action in [None].into_iter().chain(system.actions.keys().map(|name| Some(name.as_str()))) {
            for (to, probability) in system.successors(action, from) {
                let label = action.map(|name| format!("<{name}> ")).unwrap_or_default()
                    + &abridged_number(probability, MOST_DIGITS);
                match arrows.iter_mut().find(|arrow| (arrow.from, arrow.to) == (from, *to)) {
                    Some(arrow) => arrow.label += &format!(", {label}"),
                    None => arrows.push(Arrow { from, to: *to, label }),
                }
                if arrows.len() > MOST_ARROWS {
                    return None;
                }
            }
        }
    }
    (system.chain.states.len() <= MOST_STATES).then_some(arrows)
}

pub(crate) fn lines(system: &System, state: usize) -> Vec<String> {
    let values = system.chain.variables.iter().zip(&system.chain.states[state].values);
    let shown =
        values.take(MOST_VALUES).map(|(name, value)| format!("{name} = {}", abridged_number(value, MOST_DIGITS)));
    let more = (system.chain.variables.len() > MOST_VALUES).then(|| "...".into());
    [format!("s{state}")].into_iter().chain(shown).chain(more).collect()
}

/// Each state's distance from state 0, which is 0 too for one that cannot be reached.
pub(crate) fn columns(states: usize, arrows: &[Arrow]) -> Vec<usize> {
    let mut distances: Vec<_> = (0..states).map(|state| (state == 0).then_some(0)).collect();
    for distance in 0..states {
        for arrow in arrows {
            if distances[arrow.from] == Some(distance) {
                distances[arrow.to].get_or_insert(distance + 1);
            }
        }
    }
    distances.into_iter().map(Option::unwrap_or_default).collect()
}

fn point(curve: [(f64, f64); 4], part: f64) -> (f64, f64) {
    let rest = 1.0 - part;
    let weights = [rest.powi(3), 3.0 * rest * rest * part, 3.0 * rest * part * part, part.powi(3)];
    curve.iter().zip(weights).fold((0.0, 0.0), |(x, y), ((u, v), weight)| (x + weight * u, y + weight * v))
}
