//! Time against modal depth, on log scales, as SVG.

use std::path::Path;

use plotters::prelude::*;

/// Pairs of depth and seconds, for one family.
#[derive(Default)]
pub struct Curves {
    pub title: &'static str,
    pub phi: Vec<(f64, f64)>,
    pub paper: Vec<(f64, f64)>,
    pub unrolled: Vec<(f64, f64)>,
    pub riesz: Vec<(f64, f64)>,
}

const SECONDS: std::ops::Range<f64> = 0.0005..30.0;
const DEPTHS: std::ops::Range<f64> = 0.8..15_000.0;
const GREY: RGBColor = RGBColor(130, 130, 130);

/// Draws a panel for each family, with a line at the peers' time limit.
pub fn draw(path: &Path, panels: &[Curves], limit: f64) -> anyhow::Result<()> {
    let root = SVGBackend::new(path, (900, 620)).into_drawing_area();
    root.fill(&WHITE)?;
    for (position, (area, curves)) in root.split_evenly((2, panels.len().div_ceil(2))).iter().zip(panels).enumerate() {
        let mut chart = ChartBuilder::on(area)
            .caption(curves.title, ("sans-serif", 20))
            .margin(12)
            .x_label_area_size(38)
            .y_label_area_size(52)
            .build_cartesian_2d(DEPTHS.log_scale(), SECONDS.log_scale())?;
        chart
            .configure_mesh()
            .light_line_style(TRANSPARENT)
            .bold_line_style(RGBColor(228, 228, 228))
            .label_style(("sans-serif", 14))
            .x_desc("modal depth")
            .x_label_formatter(&|depth| format!("{depth:.0}"))
            .y_label_formatter(&|seconds| {
                if *seconds < 0.9 { format!("{:.0} ms", 1000.0 * seconds) } else { format!("{seconds:.0} s") }
            })
            .draw()?;
        let series = [
            ("z3 on the paper's formula", RGBColor(213, 94, 0), &curves.phi),
            ("riesz --method paper", RGBColor(0, 158, 115), &curves.paper),
            ("best SMT solver, unrolled", RGBColor(204, 121, 167), &curves.unrolled),
            ("riesz, with checking", RGBColor(0, 114, 178), &curves.riesz),
        ];
        for (label, colour, points) in series {
            // A method is tried at each depth that riesz is, until it first fails.
            if let Some(&(depth, _)) = curves.riesz.get(points.len()) {
                let last_leg = points.last().copied().into_iter().chain([(depth, limit)]);
                chart.draw_series(DashedLineSeries::new(last_leg, 2, 3, colour.stroke_width(1)))?;
                chart.draw_series([Cross::new((depth, limit), 5, colour.stroke_width(2))])?;
            }
            let line = LineSeries::new(points.iter().copied(), colour.filled().stroke_width(2)).point_size(3);
            chart
                .draw_series(line)?
                .label(label)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2)));
        }
        let limit_line = DashedLineSeries::new([(DEPTHS.start, limit), (DEPTHS.end, limit)], 5, 4, GREY.into());
        chart
            .draw_series(limit_line)?
            .label("time limit; × marks no answer")
            .legend(|(x, y)| PathElement::new([(x, y), (x + 18, y)], GREY));
        if position == 0 {
            let mut legend = chart.configure_series_labels();
            legend
                .position(SeriesLabelPosition::Coordinate(150, 45))
                .label_font(("sans-serif", 14))
                .background_style(WHITE)
                .border_style(GREY)
                .draw()?;
        }
    }
    Ok(root.present()?)
}
