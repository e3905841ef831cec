//! What `set-option` sets and `get-option` shows, and the logics of `set-logic`.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use super::error::Problem;

/// Where a response is to be written, as `:regular-output-channel` says.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Channel {
    /// Standard output.
    #[default]
    Stdout,
    /// Standard error.
    Stderr,
    /// The end of the file with this name.
    File(Arc<str>),
}

#[derive(Debug, Default)]
pub(super) struct Options {
    pub prints_success: bool,
    /// Whether declarations and definitions outlive `pop`.
    pub declares_globally: bool,
    /// Whether the text of each assertion is kept, for `get-assertions`.
    pub keeps_assertions: bool,
    /// Whether each objective is optimised on its own, and not among the optima of those before it.
    pub has_independent_objectives: bool,
    /// For each `check-sat`.
    pub timeout: Option<Duration>,
    pub channel: Channel,
    /// Each value as it was set.
    texts: BTreeMap<String, String>,
}

/// The value of an option that riesz has, until it is set.
fn default_of(option: &str) -> Option<&'static str> {
    Some(match option {
        // Models and cores are always at hand, and every script may be incremental.
        _ if option.starts_with(":produce-") => "false",
        ":print-success" | ":global-declarations" | ":incremental" | ":smtlib2_compliant" => "false",
        // No answer depends on a seed, and no command has diagnostic output.
        ":random-seed" | ":verbosity" | ":reproducible-resource-limit" | ":timeout" => "0",
        ":regular-output-channel" => "\"stdout\"",
        ":diagnostic-output-channel" => "\"stderr\"",
        ":opt.priority" => "lex",
        _ => return None,
    })
}

/// The name that an option has today.
fn present_name(option: &str) -> &str {
    match option {
        ":interactive-mode" => ":produce-assertions",
        ":global-decls" => ":global-declarations",
        _ => option,
    }
}

impl Options {
    pub fn get(&self, option: &str) -> Option<&str> {
        self.texts.get(present_name(option)).map(String::as_str).or(default_of(present_name(option)))
    }

    /// Says whether the option and its value are supported.
    pub fn set(&mut self, option: &str, text: &str, has_pushed: bool) -> Result<bool, Problem> {
        let option = present_name(option);
        let flag = || text.parse::<bool>().map_err(|_| Problem::Expected("true or false"));
        let is_numeral = text.bytes().all(|byte| byte.is_ascii_digit());
        // One that does not fit is as good as the largest.
        let numeral =
            || is_numeral.then(|| text.parse().unwrap_or(u32::MAX)).ok_or(Problem::Expected("a whole number"));
        match option {
            ":print-success" => self.prints_success = flag()?,
            // z3 gives it this meaning.
            ":smtlib2_compliant" if flag()? => _ = self.set(":print-success", text, has_pushed)?,
            // A global definition could otherwise mention a constant that `pop` forgets.
            ":global-declarations" if has_pushed && flag()? != self.declares_globally => {
                return Err(Problem::OptionAfterPush(option.into()));
            }
            ":global-declarations" => self.declares_globally = flag()?,
            ":produce-assertions" => self.keeps_assertions = flag()?,
            ":random-seed" | ":verbosity" => _ = numeral()?,
            ":reproducible-resource-limit" if numeral()? == 0 => {}
            ":timeout" => {
                let milliseconds = Some(numeral()?).filter(|count| ![0, u32::MAX].contains(count));
                self.timeout = milliseconds.map(|count| Duration::from_millis(count.into()));
            }
            ":regular-output-channel" => self.channel = channel(text)?,
            ":diagnostic-output-channel" if !matches!(channel(text)?, Channel::File(_)) => {}
            ":opt.priority" if ["lex", "box"].contains(&text) => self.has_independent_objectives = text == "box",
            _ if default_of(option) == Some("false") => _ = flag()?,
            _ => return Ok(false),
        }
        self.texts.insert(option.into(), text.into());
        Ok(true)
    }
}

fn channel(text: &str) -> Result<Channel, Problem> {
    match text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some("stdout") => Ok(Channel::Stdout),
        Some("stderr") => Ok(Channel::Stderr),
        Some("") | None => Err(Problem::Expected("a string: \"stdout\", \"stderr\" or the name of a file")),
        Some(name) => Ok(Channel::File(name.replace("\"\"", "\"").into())),
    }
}

/// Whether a script in this logic can be about reals or Booleans alone. What else it uses is an error in its place.
pub(super) fn is_supported_logic(name: &str) -> bool {
    ["ALL", "ALL_SUPPORTED", "QF_ALL", "QF_ALL_SUPPORTED", "QF_UF", "UF", "QF_BOOL", "QF_SAT"].contains(&name)
        || ["LRA", "RDL", "NRA", "LIRA", "NIRA"].iter().any(|arithmetic| name.ends_with(arithmetic))
}
