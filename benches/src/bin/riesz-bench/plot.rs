//! Time against modal depth, on log scales, as SVG.

use std::path::Path;

use itertools::Itertools;
use plotters::prelude::*;

/// The curves of one claim.
pub struct Panel {
    pub title: String,
    pub curves: Vec<Curve>,
}

pub struct Curve {
    pub label: &'static str,
    pub colour: (u8, u8, u8),
    /// Pairs of depth and seconds.
    pub points: Vec<(f64, f64)>,
    /// The first depth without an answer.
    pub fails_at: Option<f64>,
}

const PANEL: (u32, u32) = (450, 310);
const LEGEND_LINE: u32 = 22;
const GREY: RGBColor = RGBColor(130, 130, 130);

/// Draws the panels from the first depth to the last, with a line at the time limit.
pub fn draw(path: &Path, panels: &[Panel], [first, last]: [f64; 2], limit: f64) -> anyhow::Result<()> {
    let (depths, seconds) = (0.8 * first..1.5 * last, 0.0005..10.0 * limit);
    let (rows, columns) = (panels.len().div_ceil(2), panels.len().min(2));
    let is_drawn = |curve: &&Curve| !curve.points.is_empty() || curve.fails_at.is_some();
    let drawn = panels.iter().flat_map(|panel| &panel.curves).filter(is_drawn).unique_by(|curve| curve.label);
    let keys = drawn
        .map(|curve| (curve.label, curve.colour))
        .chain([("time limit; × marks no answer", GREY.rgb())])
        .collect_vec();
    let keys_in_row = 2 * columns;
    let legend_height = LEGEND_LINE * keys.len().div_ceil(keys_in_row) as u32 + 8;
    let size = (PANEL.0 * columns as u32, PANEL.1 * rows as u32 + legend_height);
    let root = SVGBackend::new(path, size).into_drawing_area();
    root.fill(&WHITE)?;
    let (charts, legend) = root.split_vertically(size.1 - legend_height);
    for (position, (label, (red, green, blue))) in keys.into_iter().enumerate() {
        let (x, y) =
            ((position % keys_in_row) as i32 * 215 + 20, (position / keys_in_row) as i32 * LEGEND_LINE as i32 + 10);
        legend.draw(&PathElement::new([(x, y), (x + 18, y)], RGBColor(red, green, blue).stroke_width(2)))?;
        legend.draw(&Text::new(label, (x + 24, y - 5), ("sans-serif", 14)))?;
    }
    for (area, Panel { title, curves }) in charts.split_evenly((rows, columns)).iter().zip(panels) {
        let mut chart = ChartBuilder::on(area)
            .caption(title, ("sans-serif", 20))
            .margin(12)
            .x_label_area_size(38)
            .y_label_area_size(52)
            .build_cartesian_2d(depths.clone().log_scale(), seconds.clone().log_scale())?;
        chart
            .configure_mesh()
            .light_line_style(TRANSPARENT)
            .bold_line_style(RGBColor(228, 228, 228))
            .label_style(("sans-serif", 14))
            .x_desc("modal depth")
            .x_label_formatter(&|depth| if *depth < 0.95 { String::new() } else { format!("{depth:.0}") })
            .y_label_formatter(&|seconds| {
                if *seconds < 0.9 { format!("{:.0} ms", 1000.0 * seconds) } else { format!("{seconds:.0} s") }
            })
            .draw()?;
        for Curve { colour: (red, green, blue), points, fails_at, .. } in curves {
            let colour = RGBColor(*red, *green, *blue);
            if let &Some(depth) = fails_at {
                let last_leg = points.last().copied().into_iter().chain([(depth, limit)]);
                chart.draw_series(DashedLineSeries::new(last_leg, 2, 3, colour.stroke_width(1)))?;
                chart.draw_series([Cross::new((depth, limit), 5, colour.stroke_width(2))])?;
            }
            chart
                .draw_series(LineSeries::new(points.iter().copied(), colour.filled().stroke_width(2)).point_size(3))?;
        }
        chart.draw_series(DashedLineSeries::new([(depths.start, limit), (depths.end, limit)], 5, 4, GREY.into()))?;
    }
    Ok(root.present()?)
}
