//! How many files each solver finishes within each time, as SVG.

use std::path::Path;

use plotters::prelude::*;

const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(90, 90, 90),
];
/// Where the scale starts.
const LEAST_SECONDS: f64 = 0.001;

/// Each solver comes with its name, and the seconds of the files that it has solved.
pub fn draw(path: &Path, solvers: Vec<(&str, Vec<f64>)>, files: usize, limit: f64) -> anyhow::Result<()> {
    let root = SVGBackend::new(path, (720, 480)).into_drawing_area();
    root.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&root)
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(80)
        .build_cartesian_2d(0..files, (LEAST_SECONDS..limit).log_scale())?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .bold_line_style(RGBColor(228, 228, 228))
        .label_style(("sans-serif", 16))
        .x_desc(format!("files solved, of {files}"))
        .y_desc("processor time for each")
        .y_label_formatter(&|&seconds| {
            if seconds < 0.9 { format!("{:.0} ms", 1000.0 * seconds) } else { format!("{seconds:.0} s") }
        })
        .draw()?;
    for ((name, mut times), &colour) in solvers.into_iter().zip(COLOURS.iter().cycle()) {
        times.sort_by(f64::total_cmp);
        let points = (1..).zip(times.iter().map(|time| time.clamp(LEAST_SECONDS, limit)));
        chart
            .draw_series(LineSeries::new(points, colour.filled().stroke_width(2)).point_size(2))?
            .label(format!("{name}: {}", times.len()))
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2)));
    }
    let mut legend = chart.configure_series_labels();
    legend.position(SeriesLabelPosition::UpperLeft).label_font(("sans-serif", 16)).background_style(WHITE).draw()?;
    Ok(root.present()?)
}
