//! What `prove` does with a countermodel besides showing it: writing it for other tools.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use clap::Args;
use riesz_core::dtmc::{PrismFiles, SOURCE_HEADING, system_to_dot, to_prism};
use riesz_core::kernel::Invalid;

use crate::failure::Failure;
use crate::input::{Claims, Entry};
use crate::output::{self, OutputFile, OutputKind, Overwrite, printable};
use crate::show::{self, countermodel};

#[derive(Debug, Args)]
#[command(next_help_heading = "Countermodels")]
pub struct CountermodelOptions {
    /// Write the countermodels for Graphviz, one graph each
    #[arg(long, value_name = "OUT.dot")]
    dot: Option<PathBuf>,

    /// Write each countermodel as PRISM explicit files: STEM.tra, STEM.lab and STEM1.srew and so on, or all in one if
    /// STEM ends in .pexp, or in the PRISM language if it ends in .prism; with several claims, each one's name is added to STEM
    #[arg(long, value_name = "STEM")]
    prism: Option<PathBuf>,

    /// Keep the countermodels as search found them
    #[arg(long)]
    pub no_shrink: bool,
}

/// One countermodel, ready to be written.
pub struct Export {
    name: String,
    dot: Option<String>,
    prism: Option<PrismFiles>,
    /// The one file that stands for those, if the stem asks for that.
    combined: Option<String>,
}

pub struct Exporter<'a> {
    options: &'a CountermodelOptions,
    overwrite: Overwrite,
    dot: Option<OutputFile>,
    /// `None` if there is one claim, and nothing is added to the stem.
    tags: Option<Tags>,
    is_empty: bool,
}

/// What has been added to the stem so far, in lower case, since file names may ignore case.
#[derive(Default)]
struct Tags {
    taken: HashSet<String>,
    /// What a taken tag is before some of its last digits. The rewards `a1.srew` of `a` would seem to be those of `a1`.
    stems: HashSet<String>,
}

impl Tags {
    /// A claim's name, made safe and unique.
    fn add(&mut self, name: &str) -> String {
        let stems = |tag: &str| {
            let digits_start = tag.trim_end_matches(|last: char| last.is_ascii_digit()).len();
            (digits_start..tag.len()).map(|end| tag[..end].to_lowercase()).collect::<Vec<_>>()
        };
        let mut tag = plain_tag(name);
        if self.taken.contains(&tag.to_lowercase()) {
            tag = format!("{tag}_{}", self.taken.len() + 1);
        }
        while [&self.taken, &self.stems].iter().any(|set| set.contains(&tag.to_lowercase()))
            || stems(&tag).iter().any(|stem| self.taken.contains(stem))
        {
            tag.push('_');
        }
        self.stems.extend(stems(&tag));
        self.taken.insert(tag.to_lowercase());
        tag
    }
}

impl CountermodelOptions {
    /// `None` if no option asks for it.
    pub fn export(&self, claims: &Claims, entry: &Entry, invalid: &Invalid) -> Option<Box<Export>> {
        self.dot.as_ref().or(self.prism.as_ref())?;
        let (statement, system) = (&entry.statement, invalid.system());
        let outcome = || {
            format!("{}at s0 {}", countermodel::counts(system), countermodel::outcome(&statement.claim, invalid, true))
        };
        let prism = self.prism.as_ref().map(|_| PrismFiles::of_system(system));
        let combined =
            |(ending, files): (_, &PrismFiles)| if ending == "pexp" { files.combined() } else { to_prism(system) };
        Some(Box::new(Export {
            name: statement.name.clone(),
            dot: self.dot.as_ref().map(|_| system_to_dot(system, &[&show::title(claims, entry), &outcome()])),
            combined: self.prism.as_deref().and_then(combined_ending).zip(prism.as_ref()).map(combined),
            prism,
        }))
    }

    /// Fails at once if the files cannot be written.
    pub fn exporter<'a>(&'a self, claims: &Claims, overwrite: Overwrite) -> Result<Exporter<'a>, Failure> {
        let dot = self.dot.as_ref().map(|path| OutputFile::create(path, DOT, overwrite)).transpose()?;
        if let Some(stem) = &self.prism {
            if stem.is_dir() || stem == Path::new("-") || stem.as_os_str().as_encoded_bytes().ends_with(b"/") {
                let example = if stem.is_dir() { stem.join("chain") } else { "chain".into() };
                return Err(Failure::Usage(format!(
                    "--prism takes the start of a file name, such as {}",
                    example.display()
                )));
            }
            for Entry { statement, .. } in &claims.entries {
                let tag = if claims.entries.len() > 1 { plain_tag(&statement.name) } else { String::new() };
                let mut paths = prism_paths(stem, &tag, statement.claim.variables().len());
                paths.try_for_each(|path| overwrite.permit(&path, PRISM))?;
            }
            let first = with_ending(stem, ".tra");
            let probe = tempfile::tempfile_in(crate::identity::folder(&first));
            probe.map_err(|cause| Failure::Write { name: first.display().to_string(), cause })?;
        }
        Ok(Exporter {
            options: self,
            overwrite,
            dot,
            tags: (claims.entries.len() > 1).then(Tags::default),
            is_empty: true,
        })
    }
}

impl Exporter<'_> {
    pub fn write(&mut self, export: &Export) -> Result<(), Failure> {
        self.is_empty = false;
        if let Some((mut file, dot)) = export.dot.as_ref().and_then(|dot| Some((self.dot.take()?, dot))) {
            // A file that has failed is not put back, so it is never kept.
            file.write(dot)?;
            self.dot = Some(file);
        }
        let (Some(stem), Some(files)) = (&self.options.prism, &export.prism) else { return Ok(()) };
        let tag = self.tags.as_mut().map(|tags| tags.add(&export.name)).unwrap_or_default();
        let combined = &export.combined;
        let texts = combined.iter().chain([&files.transitions, &files.labels]).chain(&files.rewards);
        // The files vouch for one another, so all are examined before any is replaced.
        let paths: Vec<_> = prism_paths(stem, &tag, files.rewards.len()).collect();
        paths.iter().try_for_each(|path| self.overwrite.permit(path, PRISM))?;
        if combined.is_none() {
            refuse_neighbours(stem, &tag, files.rewards.len())?;
        }
        for (path, text) in paths.iter().zip(texts) {
            let mut file = OutputFile::create(path, PRISM, Overwrite { force: true })?;
            file.write(text).and_then(|()| file.finish())?;
        }
        if combined.is_some() {
            return Ok(());
        }
        // An earlier export, with more variables or with the older names, has left files that would be read with these.
        let is_own = |path: &PathBuf| PrismFiles::is_own_reward_file(&output::start(path));
        let numbered = |dot: &'static str, first: usize| {
            let tag = &tag;
            (first..).map(move |number| with_ending(stem, &format!("{tag}{dot}{number}.srew"))).take_while(is_own)
        };
        let stale: Vec<_> = numbered("", files.rewards.len() + 1).chain(numbered(".", 1)).collect();
        stale.into_iter().try_for_each(|path| {
            std::fs::remove_file(&path).map_err(|cause| Failure::Write { name: path.display().to_string(), cause })
        })
    }

    pub fn finish(self, is_complete: bool) -> Result<(), Failure> {
        match self.dot {
            Some(file) if !is_complete => file.keep_partial(),
            Some(file) if !self.is_empty => return file.finish(),
            _ => {}
        }
        for path in self.options.dot.iter().chain(&self.options.prism).filter(|_| is_complete && self.is_empty) {
            let path = path.display().to_string();
            output::note(format_args!("there is no countermodel, so nothing was written to {}", printable(&path)));
        }
        Ok(())
    }
}

const DOT: OutputKind = OutputKind {
    noun: "a drawing of countermodels",
    is_earlier: |_, start| start.starts_with("digraph countermodel {"),
};

const PRISM: OutputKind = OutputKind { noun: "a countermodel that riesz exported", is_earlier: is_exported };

/// Transitions and labels may look just as PRISM writes them. They are ours if a marked file was written after them.
fn is_exported(path: &Path, start: &str) -> bool {
    let written = |path: &Path| path.metadata().and_then(|metadata| metadata.modified()).ok();
    let vouches = |ending: &str| {
        let mut sibling = path.with_extension("").into_os_string();
        sibling.push(ending);
        let sibling = PathBuf::from(sibling);
        written(&sibling) >= written(path) && PrismFiles::has_own_mark(&output::start(&sibling))
    };
    let is_vouched = || [".lab", "1.srew", ".1.srew"].into_iter().any(vouches);
    match path.extension().and_then(|ending| ending.to_str()) {
        Some("tra") => {
            ["# Transitions (DTMC)\n", "# Transitions (MDP)\n"].iter().any(|it| start.starts_with(it)) && is_vouched()
        }
        Some("lab") => start.starts_with("# Labels\n") && is_vouched(),
        Some("prism") => start.starts_with(SOURCE_HEADING),
        Some("pexp") => std::fs::read_to_string(path).is_ok_and(|text| PrismFiles::has_own_mark(&text)),
        _ => PrismFiles::is_own_reward_file(start),
    }
}

/// PRISM finds rewards by their names alone, so it would mix up those of `m.tra` and of `m1.tra`.
fn refuse_neighbours(stem: &Path, tag: &str, variables: usize) -> Result<(), Failure> {
    let chains = (1..=variables).map(|number| format!("{tag}{number}.tra"));
    let mut paths = [format!("{tag}.srew")].into_iter().chain(chains).map(|ending| with_ending(stem, &ending));
    paths.find(|path| path.exists()).map_or(Ok(()), |path| {
        let own = with_ending(stem, &format!("{tag}.tra"));
        let (path, own) = (path.display(), own.display());
        Err(Failure::Usage(format!(
            "{path} exists, and its rewards would be mixed up with those of {own}; give --prism another name"
        )))
    })
}

fn plain_tag(name: &str) -> String {
    let safe = name.chars().take(40).map(|character| if character.is_alphanumeric() { character } else { '-' });
    format!("-{}", safe.collect::<String>())
}

/// The ending of a stem that names one file for all.
fn combined_ending(stem: &Path) -> Option<&'static str> {
    ["pexp", "prism"].into_iter().find(|&ending| stem.extension().is_some_and(|extension| extension == ending))
}

/// The files of one countermodel, in the order of writing.
fn prism_paths(stem: &Path, tag: &str, variables: usize) -> impl Iterator<Item = PathBuf> {
    let endings = match combined_ending(stem) {
        Some(ending) => vec![format!(".{ending}")],
        None => {
            [".tra".into(), ".lab".into()].into_iter().chain((1..=variables).map(|it| format!("{it}.srew"))).collect()
        }
    };
    endings.into_iter().map(move |ending| with_ending(stem, &format!("{tag}{ending}")))
}

/// The stem, less a `.tra`, `.pexp` or `.prism` that it may have, and then the ending.
fn with_ending(stem: &Path, ending: &str) -> PathBuf {
    let is_file_name = stem.extension().is_some_and(|extension| extension == "tra") || combined_ending(stem).is_some();
    let mut name = if is_file_name { stem.with_extension("") } else { stem.into() }.into_os_string();
    name.push(ending);
    name.into()
}
