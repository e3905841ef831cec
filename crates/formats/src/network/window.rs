//! Convolutions and pools: a window that slides over the axes after the batch and the channel.

use riesz_core::limits::MAX_TERMS;

use super::call::Call;
use super::error::Fault;
use super::tensor::{Builder, Cell, Tensor, ZERO, misfit};

/// How a window moves along one axis.
struct Track {
    size: i64,
    kernel: i64,
    stride: i64,
    dilation: i64,
    pads: [i64; 2],
    stops: usize,
}

/// What a window covers at one stop.
struct Patch {
    /// Positions within the kernel, each with the position within a channel that it meets.
    taps: Vec<(usize, usize)>,
    /// How many positions of the kernel meet the channel or its padding.
    padded_count: usize,
}

impl Call<'_> {
    pub fn convolve(&self, builder: &mut Builder) -> Result<Tensor, Fault> {
        let (data, weights, bias) = (self.input(0)?, self.input(1)?, self.optional(2));
        let (&[batch, channels, ref plane @ ..], &[filters, depth, ref kernel @ ..]) = (data.shape(), weights.shape())
        else {
            return Err(misfit(data, weights));
        };
        let groups = usize::try_from(self.int("group", 1)?).ok().filter(|&it| it > 0 && filters % it == 0);
        let groups = groups.ok_or(Fault::BadValue("group"))?;
        if depth.checked_mul(groups) != Some(channels) || kernel.len() != plane.len() {
            return Err(misfit(data, weights));
        } else if let Some(bias) = bias.filter(|bias| bias.shape() != [filters]) {
            return Err(misfit(weights, bias));
        }
        let tracks = self.tracks(plane, Some(kernel), builder)?;
        let (area, kernel_area) = (plane.iter().product::<usize>(), kernel.iter().product::<usize>());
        let (data, weights) = (&Vec::from_iter(data), &Vec::from_iter(weights));
        slide([batch, filters], &tracks, builder, |builder, [sample, filter], patch| {
            let first = sample * channels + filter / (filters / groups) * depth;
            let sum = builder.dot((0..depth).flat_map(|channel| {
                let (kernel, plane) = ((filter * depth + channel) * kernel_area, (first + channel) * area);
                patch.taps.iter().map(move |(tap, place)| (data[plane + place], weights[kernel + tap]))
            }))?;
            builder.add(&sum, bias.map_or(&ZERO, |bias| &bias[filter]))
        })
    }

    pub fn pool(&self, builder: &mut Builder) -> Result<Tensor, Fault> {
        let data = self.input(0)?;
        let &[batch, channels, ref plane @ ..] = data.shape() else { return Err(Fault::BadValue("kernel_shape")) };
        let (tracks, area) = (self.tracks(plane, None, builder)?, plane.iter().product::<usize>());
        let (data, counts_padding) = (Vec::from_iter(data), self.int("count_include_pad", 0)? != 0);
        slide([batch, channels], &tracks, builder, |builder, [sample, channel], patch| {
            let plane = &data[(sample * channels + channel) * area..];
            let cells: Vec<_> = patch.taps.iter().map(|&(_, place)| plane[place].clone()).collect();
            match if counts_padding { patch.padded_count } else { cells.len() } {
                count if count > 0 && self.node.operator == "AveragePool" => builder.mean(cells, count),
                _ => builder.reduce(cells, Builder::max)?.ok_or(Fault::Unsupported("a window that holds only padding")),
            }
        })
    }

    /// `known` is the shape of the kernel, if the weights give it.
    fn tracks(&self, plane: &[usize], known: Option<&[usize]>, builder: &Builder) -> Result<Vec<Track>, Fault> {
        let rank = plane.len();
        let list = |name, default: Vec<i64>, count, least| {
            let list = self.ints(name)?.filter(|list| !list.is_empty()).unwrap_or(default);
            let fits = list.len() == count && list.iter().all(|it| (least..=MAX_TERMS as i64).contains(it));
            if fits { Ok(list) } else { Err(Fault::BadValue(name)) }
        };
        let known: Vec<_> = known.into_iter().flatten().map(|&size| size as i64).collect();
        let kernels = list("kernel_shape", known.clone(), rank, 1)?;
        if rank == 0 || !known.is_empty() && kernels != known {
            return Err(Fault::BadValue("kernel_shape"));
        }
        builder.reserve(&kernels.iter().map(|&size| size as usize).collect::<Vec<_>>())?;
        let (strides, dilations) =
            (list("strides", vec![1; rank], rank, 1)?, list("dilations", vec![1; rank], rank, 1)?);
        let (stated, rounds_up) = (list("pads", vec![0; 2 * rank], 2 * rank, 0)?, self.int("ceil_mode", 0)? != 0);
        let padding = self.text("auto_pad")?.filter(|mode| !mode.is_empty() && mode != b"NOTSET");
        let track = |axis: usize| {
            let (size, kernel, stride, dilation) = (plane[axis] as i64, kernels[axis], strides[axis], dilations[axis]);
            let reach = (kernel - 1) * dilation + 1;
            let same = ((size - 1) / stride * stride + reach - size).max(0);
            let pads = match padding {
                None => [stated[axis], stated[rank + axis]],
                Some(_) if stated.iter().any(|&pad| pad > 0) => return Err(Fault::BadValue("pads")),
                Some(b"SAME_UPPER") => [same / 2, same - same / 2],
                Some(b"SAME_LOWER") => [same - same / 2, same / 2],
                // With `ceil_mode`, the standard and the runtimes differ on the number of stops.
                Some(b"VALID") if !rounds_up => [0, 0],
                Some(_) => return Err(Fault::BadValue("auto_pad")),
            };
            let room = size + pads[0] + pads[1] - reach + if rounds_up { stride - 1 } else { 0 };
            // Rounding up adds no stop that starts in the padding at the end.
            let last = room / stride - i64::from(rounds_up && room / stride * stride >= size + pads[0]);
            let stops = usize::try_from(last + 1).ok().filter(|_| room >= 0).ok_or(Fault::BadValue("kernel_shape"))?;
            Ok(Track { size, kernel, stride, dilation, pads, stops })
        };
        (0..rank).map(track).collect()
    }
}

/// The tensor that has a value for each sample, channel and stop.
fn slide(
    [batch, channels]: [usize; 2],
    tracks: &[Track],
    builder: &mut Builder,
    value: impl Fn(&mut Builder, [usize; 2], &Patch) -> Result<Cell, Fault>,
) -> Result<Tensor, Fault> {
    let plane: Vec<_> = tracks.iter().map(|track| track.stops).collect();
    let shape = [&[batch, channels], &plane[..]].concat();
    let mut cells = vec![ZERO; builder.reserve(&shape)?];
    let area: usize = plane.iter().product();
    for (number, stop) in ndarray::indices(plane).into_iter().enumerate() {
        builder.budget.poll()?;
        let patch = patch(tracks, ndarray::Dimension::slice(&stop));
        for place in 0..batch * channels {
            cells[place * area + number] = value(builder, [place / channels, place % channels], &patch)?;
        }
    }
    builder.tensor(&shape, cells)
}

fn patch(tracks: &[Track], stop: &[usize]) -> Patch {
    let mut patch = Patch { taps: vec![(0, 0)], padded_count: 1 };
    for (&Track { size, kernel, stride, dilation, pads, .. }, &stop) in tracks.iter().zip(stop) {
        let places = (0..kernel).map(|tap| (tap, stop as i64 * stride - pads[0] + tap * dilation));
        patch.padded_count *= places.clone().filter(|&(_, place)| place < size + pads[1]).count();
        let inside: Vec<_> = places.filter(|(_, place)| (0..size).contains(place)).collect();
        let extended = |&(taps, places): &(usize, usize)| {
            let (taps, places) = (taps * kernel as usize, places * size as usize);
            inside.iter().map(move |&(tap, place)| (taps + tap as usize, places + place as usize))
        };
        patch.taps = patch.taps.iter().flat_map(extended).collect();
    }
    patch
}
